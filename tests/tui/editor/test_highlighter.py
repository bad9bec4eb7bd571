"""Resuming a lexer after an edit must give what Pygments gives for the whole text."""

import random

import pytest
from pygments.lexer import RegexLexer
from pygments.lexers import CLexer
from pygments.token import Comment, Name, String, Text

from compiler.languages import language_named
from tui.editor.document import SourceDocument
from tui.editor.highlighter import Highlighter

SCRAPS = ["\n", "\n", "\n  ", "build(top)", "end build", "w", " ", "//", "/*", "*/", '"', "{", "}"]


class LongTokenLexer(RegexLexer):
    tokens = {  # noqa: RUF012
        "root": [
            (r"\s+", Text),
            (r'"[^"]*"?', String),
            (r"\{", Comment, "comment"),
            (r"\w+", Name),
        ],
        "comment": [(r"\{", Comment, "#push"), (r"\}", Comment, "#pop"), (r"[^{}]+", Comment)],
    }


def highlighted(lexer):
    document = SourceDocument(lambda splice: highlighter.forget_from(splice.start[0]))
    highlighter = Highlighter(document, lexer)
    return document, highlighter


@pytest.mark.parametrize(
    "lexer", [language_named("vmp").pygments_lexer(), LongTokenLexer(), CLexer()]
)
def test_random_edits_agree_with_pygments(lexer):
    chance = random.Random(2)
    document, highlighter = highlighted(lexer)
    for _ in range(150):
        start = chance.randint(0, len(document.text))
        ends = map(document.location_of, (start, start + chance.randint(0, 5)))
        document.replace_range(*ends, "".join(chance.choices(SCRAPS, k=4)))
        rows = range(chance.randint(1, document.line_count))
        kinds = [
            kind for row in rows for a, b, kind in highlighter.pieces(row) for _ in range(a, b)
        ]
        whole = lexer.get_tokens_unprocessed(document.text + "\n")
        expected = [kind for _, kind, value in whole for _ in value]
        assert kinds == expected[: document.offset_of((len(rows), 0))]


def test_an_edit_does_not_lex_distant_lines_again():
    document, highlighter = highlighted(language_named("vmp").pygments_lexer())
    document.replace_range((0, 0), (0, 0), "  up(1)\n" * 500)
    far, near = highlighter.pieces(450), highlighter.pieces(480)
    document.replace_range((480, 0), (480, 0), "//")
    assert highlighter.pieces(480) != near
    assert highlighter.pieces(450) is far
