"""What the compiler has to say about a program. Every phase returns these as plain data."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from compiler.text.source import Source, Span

Severity = Literal["error", "warning"]


class Fix(NamedTuple):
    """An edit that fixes the problem: `span` becomes `replacement`."""

    title: str
    span: Span
    replacement: str

    def applied_to(self, text: str) -> str:
        return text[: self.span.start] + self.replacement + text[self.span.end :]


class Note(NamedTuple):
    """A second place that is part of the problem, such as the opener of a missing end."""

    message: str
    span: Span


@dataclass(frozen=True)
class Diagnostic:
    severity: Severity
    code: str
    message: str
    span: Span
    hint: str | None = None
    fix: Fix | None = None
    note: Note | None = None


def error(
    code: str,
    message: str,
    span: Span,
    hint: str | None = None,
    fix: Fix | None = None,
    note: Note | None = None,
) -> Diagnostic:
    return Diagnostic("error", code, message, span, hint, fix, note)


def warning(
    code: str,
    message: str,
    span: Span,
    hint: str | None = None,
    fix: Fix | None = None,
    note: Note | None = None,
) -> Diagnostic:
    return Diagnostic("warning", code, message, span, hint, fix, note)


def change_to(replacement: str, span: Span) -> Fix:
    return Fix(f"Change to {replacement}", span, replacement)


def change_to_word(word: str, span: Span, source: Source) -> Fix:
    """Like `change_to`, with a space on each side where it would run into its neighbour."""
    before = source.text[span.start - 1 : span.start].isalnum() and word[0].isalnum()
    after = source.text[span.end : span.end + 1].isalnum() and word[-1].isalnum()
    return Fix(f"Change to {word}", span, " " * before + word + " " * after)


def in_text_order(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """Each one once: a line that was expanded has the same mistake in every copy."""
    return sorted(dict.fromkeys(diagnostics), key=lambda diagnostic: diagnostic.span.start)


def has_errors(diagnostics: Iterable[Diagnostic]) -> bool:
    return any(diagnostic.severity == "error" for diagnostic in diagnostics)
