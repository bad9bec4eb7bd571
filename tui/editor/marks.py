"""What the last compile found on each line, kept in place while the text is edited."""

from collections.abc import Iterable
from typing import NamedTuple

from compiler.text.diagnostics import Diagnostic, Severity
from compiler.text.source import NOWHERE, Span, Swatch
from tui.editor.document import SourceDocument, Splice


class Mark(NamedTuple):
    """Some columns of one line, which hold either a problem or a block."""

    start: int
    end: int
    severity: Severity | None
    block: str | None


class Marks:
    def __init__(self, document: SourceDocument) -> None:
        self._document = document
        self._rows: list[list[Mark]] = [[] for _ in document.lines]

    def on_row(self, row: int) -> list[Mark]:
        """In painting order: a later mark covers an earlier one."""
        return self._rows[row]

    def replace(self, diagnostics: Iterable[Diagnostic], swatches: Iterable[Swatch]) -> None:
        self._rows = [[] for _ in self._document.lines]
        for span, block in swatches:
            self._add(span, None, block)
        for each in sorted(diagnostics, key=lambda each: each.severity == "error"):
            if each.span != NOWHERE:
                self._add(each.span, each.severity, None)

    def follow(self, splice: Splice) -> None:
        """Move the marks that lie after an edit, and drop those that it cuts into."""
        (top, left), (bottom, right), (new_bottom, new_right) = splice
        shift = new_right - right
        rows: list[list[Mark]] = [[] for _ in range(top, new_bottom + 1)]
        rows[0] += [mark for mark in self._rows[top] if mark.end <= left]
        rows[-1] += [
            mark._replace(start=mark.start + shift, end=mark.end + shift)
            for mark in self._rows[bottom]
            if mark.start >= right
        ]
        self._rows[top : bottom + 1] = rows

    def _add(self, span: Span, severity: Severity | None, block: str | None) -> None:
        top, left = self._document.location_of(span.start)
        # Something missing has an empty span: the cell where it belongs gets the mark.
        bottom, last = self._document.location_of(max(span.start, span.end - 1))
        for row in range(top, bottom + 1):
            end = last + 1 if row == bottom else len(self._document.lines[row])
            self._rows[row].append(Mark(left if row == top else 0, end, severity, block))
