"""How the commands tell of problems: as text on standard error, or as JSON."""

import json
import os
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from enum import IntEnum

from compiler.text.diagnostics import Diagnostic, has_errors
from compiler.text.source import NOWHERE, Source, Span
from compiler.text.wording import count, printable
from tui.cli.streams import until_reader_leaves

JSON_FORMAT = 1

_MOST_SHOWN = 100
_QUOTE_WIDTH = 100
_NOTHING_RUN = {"output": "", "blocks": [], "states": [], "position": [0, 0, 0]}
_COLOURS = {"error": "1;31", "warning": "1;33", "note": "36"}


class Exit(IntEnum):
    DONE = 0
    PROGRAM_ERROR = 1
    USAGE = 2
    INTERRUPTED = 130


class UsageError(Exception):
    """The command cannot be carried out as given. The message is one line."""


def tell(message: str) -> None:
    """One line from the command itself, apart from what the program prints."""
    with until_reader_leaves(sys.stderr):
        print(f"craftbench: {printable(message)}", file=sys.stderr)


def report(diagnostics: Sequence[Diagnostic], source: Source) -> None:
    with until_reader_leaves(sys.stdout):
        sys.stdout.flush()  # What the program printed comes first.
    with until_reader_leaves(sys.stderr):
        _print_diagnostics(diagnostics, source)


def _print_diagnostics(diagnostics: Sequence[Diagnostic], source: Source) -> None:
    coloured = sys.stderr.isatty() and not os.environ.get("NO_COLOR")
    coloured &= os.environ.get("TERM") != "dumb"
    # A flood of warnings must not hide the one error.
    by_weight = sorted(diagnostics, key=lambda diagnostic: diagnostic.severity != "error")
    for diagnostic in diagnostics if len(diagnostics) <= _MOST_SHOWN else by_weight[:_MOST_SHOWN]:
        print(render(diagnostic, source, coloured=coloured), file=sys.stderr)
    if len(diagnostics) > _MOST_SHOWN:
        print(f"... and {count(len(diagnostics) - _MOST_SHOWN, 'other')}.", file=sys.stderr)
    if has_errors(diagnostics) and sys.stderr.isatty():
        print(f"To learn more: craftbench explain {by_weight[0].code}", file=sys.stderr)


def render(diagnostic: Diagnostic, source: Source, *, coloured: bool = False) -> str:
    def paint(text: str, role: str) -> str:
        return f"\x1b[{_COLOURS[role]}m{text}\x1b[0m" if coloured else text

    line, column = source.locate(diagnostic.span.start)
    quotes = [(diagnostic.span, "^", "", str(diagnostic.severity))]
    if diagnostic.note and source.line_of(diagnostic.note.span.start) != line:
        quotes.append((diagnostic.note.span, "-", f" {diagnostic.note.message}", "note"))
    margin = max(len(str(source.line_of(quote[0].start))) for quote in quotes)

    heading = paint(f"{diagnostic.severity}[{diagnostic.code}]", diagnostic.severity)
    lines = [
        f"{heading}: {printable(diagnostic.message)}",
        f"  {printable(source.name)}:{line}:{column}",
    ]
    for span, underline, label, role in sorted(quotes):
        text, before, under = _quote(source, span)
        marks = paint(underline * max(under, 1) + printable(label), role)
        lines.append(f"  {source.line_of(span.start):>{margin}} | {text}".rstrip())
        lines.append(f"  {'':>{margin}} | {' ' * before}{marks}")
    if diagnostic.hint:
        lines.append(f"  {printable(diagnostic.hint)}")
    return "\n".join(lines) + "\n"


def _quote(source: Source, span: Span) -> tuple[str, int, int]:
    """The span's first line, cut to fit, and the screen columns before and under the span."""
    line, column = source.locate(span.start)
    text, start = source.lines[line - 1], column - 1
    if start > _QUOTE_WIDTH * 3 // 4:
        text, start = "..." + text[start - _QUOTE_WIDTH // 2 :], _QUOTE_WIDTH // 2 + 3
    text = printable(text[:_QUOTE_WIDTH]) + ("..." if len(text) > _QUOTE_WIDTH else "")
    return text, _width(text[:start]), _width(text[start : start + span.end - span.start])


def _width(text: str) -> int:
    wide = sum(unicodedata.east_asian_width(char) in "WF" for char in text)
    return len(text) + wide - sum(bool(unicodedata.combining(char)) for char in text)


def as_json(diagnostics: Iterable[Diagnostic], source: Source) -> list[dict[str, object]]:
    return [
        {
            "severity": diagnostic.severity,
            "code": diagnostic.code,
            "message": diagnostic.message,
            "hint": diagnostic.hint or "",
            "file": source.name,
            **source.locate(diagnostic.span.start)._asdict(),
        }
        for diagnostic in diagnostics
    ]


def wrong_usage(message: str) -> Diagnostic:
    """With `--json` even this is a diagnostic, so that a script always has an object to read."""
    return Diagnostic("error", "wrong-usage", message, NOWHERE)


def print_failure_as_json(command: str, failure: Diagnostic, file: str = "") -> None:
    nothing_run = _NOTHING_RUN if command == "run" else {}
    found = as_json([failure], Source("", file))
    with until_reader_leaves(sys.stdout):
        print(json.dumps({"format": JSON_FORMAT, "ok": False, **nothing_run, "diagnostics": found}))
