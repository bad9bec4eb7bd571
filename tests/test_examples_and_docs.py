"""Every program that we show to users has to work."""

import re

import pytest

from compiler.languages import ENDINGS, language_named, language_of
from compiler.source import Source
from tests.support import ROOT, compile_file, compile_text, run_of
from tui.examples import all_examples

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLES = [pytest.param(each, id=f"{each.language}/{each.path.name}") for each in all_examples()]


@pytest.mark.parametrize("example", EXAMPLES)
def test_example_runs_cleanly(example):
    compilation = compile_file(example.path)
    run = run_of(compilation)
    assert (compilation.diagnostics, run.failure) == ([], None)
    assert run.world.bounds() or run.output


@pytest.mark.parametrize("example", EXAMPLES)
def test_language_is_told_from_content(example):
    source = Source(example.path.read_text("utf-8"), "homework.txt")
    assert language_of(source).name == example.language


@pytest.mark.parametrize("language", ENDINGS)
def test_programs_in_the_docs_and_the_template_compile(language):
    fenced = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    programs = [program for page in PAGES for program in fenced.findall(page.read_text("utf-8"))]
    assert programs
    for program in [*programs, language_named(language).template]:
        assert compile_text(program, language).diagnostics == [], program


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(
        r"\]\((?!https?:|#)([^)#]+)", re.sub(r"(?s)```.*?```|`.*?`", "", page.read_text("utf-8"))
    )
    assert [link for link in links if not (page.parent / link).exists()] == []
