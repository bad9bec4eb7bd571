"""What a handout does to a program that is copied from it: finer signs, and line numbers."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from compiler.text.diagnostics import Diagnostic, Fix, error
from compiler.text.source import Source, Span
from compiler.text.tidying import Tidied

# What a word processor makes of plain symbols.
LOOKALIKES = {
    "–": "-", "—": "-", "−": "-", "‐": "-", "‑": "-", "×": "*", "·": "*", "÷": "/",
    "≤": "<=", "≥": ">=", "≠": "!=", "…": "...", "（": "(", "）": ")", "，": ",", "；": ";",
    "“": '"', "”": '"', "„": '"', "‘": "'", "’": "'",
}  # fmt: skip
_TO_PLAIN = str.maketrans(LOOKALIKES)

_NUMBERED = re.compile(
    r"^[^\S\n]*+(?P<number>[0-9]{1,6})(?:[.:)](?![0-9.])|[^\S\n]*+[|│]|(?!\S))"
    r"(?P<gap>[^\S\n]*+)(?P<code>.*)",
    re.MULTILINE,
)
# A word or a comment. Not an operator: `1 + x` is a sum.
_STATEMENT = re.compile(r"(?!(and|or)\b)[^\W\d]|[#$]|/[/*]")
_SHORTEST_EXCERPT = 3

_Run = list[re.Match[str]]


def as_plain_text(text: str) -> str:
    """For guessing at text, and reading calls. It changes what strings say, too."""
    return text if text.isascii() else Tidied(text).text.translate(_TO_PLAIN)


def find_line_numbers(source: Source, slips: Sequence[Span] = ()) -> Diagnostic | None:
    """One diagnostic for all the numbers, whose fix removes them.

    In the middle of a program, lines that count up may be a list in a string or a comment.
    There they are only line numbers if one of the parser's `slips` is at the first of them.
    """
    tidied = Tidied(source.text)
    text = tidied.text
    top = len(text) - len(text.lstrip())
    slipped = {source.line_of(slip.start) for slip in slips}
    numbered: list[Span] = []
    for run in _counting_lines(text):
        line = source.line_of(tidied.as_typed(Span(*run[0].span())).start)
        is_whole = run[0].start() <= top and (len(run) > 1 or _is_only_line(run[0]))
        is_excerpt = len(run) >= _SHORTEST_EXCERPT and (numbered or slipped & {line - 1, line})
        if (is_whole or is_excerpt) and any(_STATEMENT.match(each["code"]) for each in run):
            numbered += map(tidied.as_typed, _margins(run))
    if not numbered:
        return None

    kept = "".join(source.text[before.end : after.start] for before, after in pairwise(numbered))
    fix = Fix("Remove the line numbers", numbered[0].join(numbered[-1]), kept)
    message = "These lines start with line numbers, as in a handout."
    hint = "The numbers are no part of the program. Remove them all."
    return error("line-numbers", message, numbered[0], hint, fix)


def _counting_lines(text: str) -> Iterator[_Run]:
    """Rows of lines whose numbers count up. Blank lines may have lost theirs."""
    run: _Run = []
    for found in _NUMBERED.finditer(text):
        if run:
            lines_on = text.count("\n", run[-1].end(), found.start())
            if not 0 < int(found["number"]) - int(run[-1]["number"]) <= lines_on:
                yield run
                run = []
        run.append(found)
    if run:
        yield run


def _is_only_line(line: re.Match[str]) -> bool:
    """With nothing to count, it takes more than one space to set a number apart."""
    margin = line.string[line.end("number") : line.start("code")]
    return margin != " " and not line.string[line.end() :].strip()


def _margins(run: _Run) -> Iterator[Span]:
    """Each number with the gap that all have after it, so that the indentation stays."""
    gap = min(len(each["gap"]) for each in run if each["code"])
    for each in run:
        yield Span(each.start(), min(each.start("gap") + gap, each.end()))
