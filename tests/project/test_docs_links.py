"""The manual's links, pictures and source paths exist, and its index lists every page."""

import re
from collections import Counter
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

from tests.support import ROOT

DOCS = ROOT / "docs"
INDEX = DOCS / "README.md"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
# `tests/programs/NAME/` is a pattern, so a word in capitals ends the part that must exist.
SOURCE_PATH = re.compile(
    r"(?<![\w./-])(?:compiler|tui|tests|examples|themes|docs|\.ci)/(?:(?![A-Z]{3})[\w.*-]+/?)*"
)

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def blocks_of(page):
    return MarkdownIt("commonmark").enable("table").parse(page.read_text("utf-8"))


def inline_tokens_of(page):
    return [token for block in blocks_of(page) for token in block.children or []]


def links_of(page):
    """The file and the anchor of each relative link and picture."""
    addresses = (token.attrGet("href") or token.attrGet("src") for token in inline_tokens_of(page))
    return [
        ((page.parent / unquote(url.path)).resolve() if url.path else page, unquote(url.fragment))
        for url in map(urlsplit, filter(None, addresses))
        if not url.scheme
    ]


def anchors_of(page):
    """As GitHub makes them: two headings `Read me!` give `read-me` and `read-me-1`."""
    blocks = blocks_of(page)
    titles = (blocks[at + 1] for at, block in enumerate(blocks) if block.type == "heading_open")
    texts = ("".join(token.content for token in title.children) for title in titles)
    counts = Counter(re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in texts)
    repeats = {f"{anchor}-{n}" for anchor, count in counts.items() for n in range(1, count)}
    return {*counts, *repeats}


def source_paths_of(page):
    """Those in `code` and in shell commands. Other code blocks may show a user's own files."""
    code = [token.content for token in inline_tokens_of(page) if token.type == "code_inline"]
    code += [block.content for block in blocks_of(page) if block.info == "sh"]
    return [path for text in code for path in SOURCE_PATH.findall(text)]


@each_page
def test_links_and_pictures_exist(page):
    assert [file for file, _ in links_of(page) if not file.exists()] == []


@each_page
def test_anchors_exist(page):
    links = [(file, anchor) for file, anchor in links_of(page) if anchor and file.suffix == ".md"]
    assert [(file, anchor) for file, anchor in links if anchor not in anchors_of(file)] == []


@each_page
def test_source_paths_exist(page):
    # A tutorial names files that do not exist until its reader creates them.
    created = re.findall(r"^Create `(.+)`:$", page.read_text("utf-8"), re.MULTILINE)
    paths = [path for path in source_paths_of(page) if path not in created]
    assert [path for path in paths if not any(ROOT.glob(path))] == []


def test_the_index_lists_every_page():
    listed = {file for file, _ in links_of(INDEX)}
    assert listed == set(DOCS.rglob("*.md")) - {INDEX}


def test_every_picture_is_shown():
    shown = {file for page in PAGES for file, _ in links_of(page)}
    assert set((DOCS / "images").iterdir()) - shown == set()
