"""Drawings: the part of VMP in which every character counts, and so do the line breaks."""

import re
from typing import NamedTuple

from compiler.diagnostics import Diagnostic, Fix, error
from compiler.languages.vmp import tree
from compiler.parsing.tokens import COMMENT, NAME, Token
from compiler.source import Source, Span
from compiler.tidying import Tidied
from compiler.wording import nearest

ORIENTATIONS = ("front", "top", "side")
SKIPPED = "-_"
# What a word processor makes of skipped cells, or of dots that were meant as such.
FANCY_DASHES = {**dict.fromkeys("–—−‐‑", "-"), "…": "---"}

_CELL = re.compile(r"[^\s\u200c\u200d]")
# A drawing stops at its end, however that is spelt, or at the first line that is plainly code.
_STOP = re.compile(
    r"""(?i: \bend[\s_-]* (?:build|function|repeat|if|else) \b ) | end\s+build\b
      | ^[^\S\n]* (?: end [^\S\n]+ b\w{3,5} [^\S\n]* $ | \w{2,} [^\S\n]* \( | function\b )""",
    re.VERBOSE | re.MULTILINE,
)
# A row may spell "end" too, but not if a word follows that could never be another row.
_LONE_END = re.compile(
    r"[^\S\n]*end[^\S\n]*\n\s*(?:build\b|end\s+(?:function|repeat|if|else)\b|\w+\s*\()"
)
_ENDS_HEADING = re.compile(r"(?!\s*\))[^\S\n]*(//.*)?\n")
_HEADING_TOKENS = 8
_LINE = re.compile(r"(?P<cells>(?:[^/\n]|/(?!/))*)(?P<comment>//[^\n]*)?\n?")


class Cell(NamedTuple):
    """One character of a drawing. Columns count rightward and rows upward."""

    column: int
    row: int
    name: Token


def lex_drawing(text: str, tokens: list[Token]) -> list[Token]:
    """If the tokens end in `build(front)` or its like, the rows and comments that follow."""
    recent = range(max(len(tokens) - _HEADING_TOKENS, 0), len(tokens))
    heading = [index for index in recent if tokens[index].kind != COMMENT][-4:]
    if len(heading) < 4:
        return []
    build, bracket, word, _ = (tokens[index] for index in heading)
    # One letter is a block variable, as in `build(b)`. The checker judges any longer word.
    if bracket.text != "(" or word.kind != NAME or len(word.text) == 1:
        return []
    if build.kind != "BUILD" and not (word.text in ORIENTATIONS and _is_like_build(build)):
        return []
    rows, closed = _lex_rows(text, tokens[-1].span.end)
    if not closed and (build.kind != "BUILD" or word.text not in ORIENTATIONS):
        return []
    _mark_heading(tokens, heading[0], heading[2])
    return rows


def lex_drawing_after_slip(text: str, tokens: list[Token]) -> list[Token]:
    """`build front` lacks its brackets, but its rows must still not be read as code."""
    word = tokens[-1]
    if word.text not in ORIENTATIONS or not _ENDS_HEADING.match(text, word.span.end):
        return []
    build = -3 if len(tokens) > 2 and tokens[-2].text == "(" else -2
    if len(tokens) < 2 or tokens[build].kind != "BUILD":
        return []
    _mark_heading(tokens, build, -1)
    return _lex_rows(text, word.span.end)[0]


def _is_like_build(token: Token) -> bool:
    return nearest(token.text, ["build"], cutoff=0.8) is not None


def _mark_heading(tokens: list[Token], build: int, orientation: int) -> None:
    if tokens[build].kind == "BUILD":
        tokens[build] = tokens[build]._replace(kind="_DRAW")
    tokens[orientation] = tokens[orientation]._replace(kind="ORIENTATION")


def _lex_rows(text: str, position: int) -> tuple[list[Token], bool]:
    """The tokens up to the drawing's end, and whether that is a proper `end build`."""
    found: list[Token] = []
    blank_lines: list[Token] = []
    has_rows = False
    while position < len(text):
        line = _LINE.match(text, position)
        assert line
        stop = _STOP.search(text, position, line.end("cells")) or _LONE_END.match(text, position)
        marks = list(_CELL.finditer(text, position, stop.start() if stop else line.end("cells")))
        if marks:
            span = Span(marks[0].start(), marks[-1].end())
            found += [*blank_lines, Token("ROW", text[span.start : span.end], span)]
            blank_lines, has_rows = [], True
        if stop:
            return _in_order(found), "build" in stop[0].lower()
        if line["comment"]:
            found.append(Token(COMMENT, line["comment"], Span(*line.span("comment"))))
        elif has_rows and not marks:
            blank_lines.append(Token("ROW", "", Span(position, position)))
        position = line.end()
    return _in_order(found), False


def _in_order(tokens: list[Token]) -> list[Token]:
    return sorted(tokens, key=lambda token: token.span)


def cells_of(drawing: tree.Drawing, source: Source) -> list[Cell]:
    """The cells that place something, in reading order."""
    cells = []
    for height, row in zip(range(len(drawing.rows) - 1, -1, -1), drawing.rows, strict=True):
        at, typed = row.cells.span.start, Tidied(source[row.cells.span])
        for column, mark in enumerate(_CELL.finditer(row.cells.text)):
            if mark[0] not in SKIPPED:
                start, end = typed.as_typed(Span(*mark.span()))
                cells.append(Cell(column, height, Token(NAME, mark[0], Span(at + start, at + end))))
    return cells


def complain_of_dashes(dashes: list[Token], source: Source) -> Diagnostic:
    """They are not simply taken as `-`, because one long dash may once have been two short."""
    first, span = dashes[0], dashes[0].span.join(dashes[-1].span)
    cuts = [0, *(at - span.start for dash in dashes for at in dash.span)]
    typed = source[span]
    plain = "".join(
        typed[start:end] + FANCY_DASHES[dash.text]
        for start, end, dash in zip(cuts[::2], cuts[1::2], dashes, strict=False)
    )
    message = f"'{first.text}' is a word processor's sign. A skipped cell is a plain dash: -"
    hint = "Use plain dashes, and then check that each row has as many cells as it should."
    fix = Fix("Change to plain dashes", span, plain)
    return error("unknown-character", message, first.span, hint, fix)
