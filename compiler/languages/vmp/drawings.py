"""Drawings: the part of VMP in which every character counts, and so do the line breaks."""

import re
from typing import NamedTuple

from compiler.languages.vmp import tree
from compiler.parsing.tokens import COMMENT, NAME, Token
from compiler.text.diagnostics import Diagnostic, Fix, error
from compiler.text.source import Source, Span
from compiler.text.tidying import Tidied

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
_ENDS_LINE = re.compile(r"[^\S\n]*(//.*)?\n")
_SIGN_OF_HEADING = re.compile(r"(?i)build|front|top|side")
# No correct program has this after anything but a heading, as a heading ends in a bracket.
_ROWS_AND_END = re.compile(
    r"(?i)(?:(?!build|front|top|side)[^()=/]|//.*+)*?\bend\s+build\b(?! *\()"
)
_HEADING_TOKENS = 8
_LINE = re.compile(r"(?P<cells>(?:[^/\n]|/(?!/))*)(?P<comment>//[^\n]*)?\n?")


class Cell(NamedTuple):
    """One character of a drawing. Columns count rightward and rows upward."""

    column: int
    row: int
    name: Token


def lex_drawing(text: str, tokens: list[Token]) -> list[Token]:
    """If the tokens end in the heading of a drawing, the rows and comments that follow."""
    last = tokens[-1]
    if last.kind == "RPAR" and (rows := _after_heading(text, tokens)) is not None:
        return rows
    return _after_broken_heading(text, tokens) if _ENDS_LINE.match(text, last.end) else []


def _after_heading(text: str, tokens: list[Token]) -> list[Token] | None:
    # A quick way out for the many brackets that only close a call.
    if {"BUILD", COMMENT}.isdisjoint([token.kind for token in tokens[-4:]]):
        return None
    heading = [index for index in _recent(tokens) if tokens[index].kind != COMMENT][-4:]
    if len(heading) < 4:
        return None
    build, bracket, word, _ = (tokens[index] for index in heading)
    # One letter is a block variable, as in `build(b)`. The checker judges any longer word.
    if build.kind != "BUILD" or bracket.text != "(" or word.kind != NAME or len(word.text) == 1:
        return None
    rows, closed = _lex_rows(text, tokens[-1].end)
    if not closed and word.text not in ORIENTATIONS:
        return None
    _retag(tokens, heading[:1], "_DRAW")
    _retag(tokens, heading[2:3], "ORIENTATION")
    return rows


def _after_broken_heading(text: str, tokens: list[Token]) -> list[Token]:
    """`build front` and `biuld(top)` are wrong, but their rows must still not be read as code."""
    end = tokens[-1].end
    start = text.rfind("\n", 0, end) + 1
    if not (_SIGN_OF_HEADING.search(text, start, end) and _ROWS_AND_END.match(text, end)):
        return []
    line = [index for index in _recent(tokens) if tokens[index].start >= start]
    builds = [index for index in line if tokens[index].kind == "BUILD"][-1:]
    words = [index for index in line if tokens[index].text.lower() in ORIENTATIONS]
    _retag(tokens, builds, "_DRAW")
    _retag(tokens, words[:1], "ORIENTATION")
    return _lex_rows(text, end)[0]


def _recent(tokens: list[Token]) -> range:
    return range(max(len(tokens) - _HEADING_TOKENS, 0), len(tokens))


def _retag(tokens: list[Token], indexes: list[int], kind: str) -> None:
    for index in indexes:
        tokens[index] = tokens[index]._replace(kind=kind)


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
            found += [*blank_lines, Token("ROW", text[span.start : span.end], *span)]
            blank_lines, has_rows = [], True
        if stop:
            return _in_order(found), "build" in stop[0].lower()
        if line["comment"]:
            found.append(Token(COMMENT, line["comment"], *line.span("comment")))
        elif has_rows and not marks:
            blank_lines.append(Token("ROW", "", position, position))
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
                cells.append(Cell(column, height, Token(NAME, mark[0], at + start, at + end)))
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
