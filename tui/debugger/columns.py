"""The lists in the debugger's pane. Only the rows in view are made, however long a list is."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from math import ceil
from typing import TYPE_CHECKING

from textual.content import Content

from compiler.text.wording import printable

if TYPE_CHECKING:
    from compiler.simulator.recording.recording import Variable
    from tui.debugger.snapshot import Snapshot

_QUIET = "$text-quiet"


class Column(ABC):
    title: str
    # Its part of the pane's width.
    share: int
    when_empty = ""

    def __init__(self) -> None:
        self.top = 0

    @abstractmethod
    def length(self, snapshot: Snapshot) -> int: ...

    @abstractmethod
    def rows(self, snapshot: Snapshot, rows: range, width: int) -> Iterator[Content]: ...

    @abstractmethod
    def news(self, snapshot: Snapshot) -> int:
        """The row to bring into view at a new moment."""

    def arrange(self, snapshot: Snapshot, width: int, height: int) -> None:  # noqa: B027
        """A subclass can fit its rows to the width here."""

    def reveal(self, snapshot: Snapshot, height: int) -> None:
        row = self.news(snapshot)
        self.top = max(min(self.top, row), row - height + 1)

    def draw(self, snapshot: Snapshot, width: int, height: int, active: bool) -> list[Content]:
        """A heading, and `height` rows."""
        length = self.length(snapshot)
        self.top = max(min(self.top, length - height), 0)
        shown = range(self.top, min(self.top + height, length))
        hidden = (("↑", shown.start), ("↓", length - shown.stop))
        heading = Content.assemble(
            (self.title, "bold underline $primary" if active else f"bold {_QUIET}"),
            *((f" {arrow}{amount:,}", _QUIET) for arrow, amount in hidden if amount),
        )
        rows = list(self.rows(snapshot, shown, width)) or [Content.styled(self.when_empty, _QUIET)]
        lines = [heading, *rows, *[Content()] * height][: height + 1]
        return [line.truncate(width, ellipsis=True, pad=True) for line in lines]


class Calls(Column):
    title, share = "Calls", 4

    def length(self, snapshot: Snapshot) -> int:
        return len(snapshot.calls)

    def news(self, snapshot: Snapshot) -> int:
        return snapshot.place.call

    def rows(self, snapshot: Snapshot, rows: range, width: int) -> Iterator[Content]:
        calls = snapshot.calls[rows.start : rows.stop]
        for index, call in enumerate(calls, rows.start):
            chosen = index == snapshot.place.call
            line = f" line {snapshot.source.line_of(call.span.start)}"
            name = Content.styled(printable(call.function), "$syntax-function")
            name = name.truncate(max(width - len(line) - 2, 1), ellipsis=True)
            row = Content.assemble("▶ " if chosen else "  ", name, (line, _QUIET))
            yield row.stylize("bold") if chosen else row


class Variables(Column):
    """If they are too many to stand one below another, short ones share a row."""

    title, share, when_empty = "Variables", 7, "None here yet"
    _across = 1

    def arrange(self, snapshot: Snapshot, width: int, height: int) -> None:
        widest = max((_entry(each).cell_length for each in snapshot.variables), default=0)
        wanted = ceil(len(snapshot.variables) / height)
        self._across = max(min(wanted, width // (widest + 1)), 1)

    def length(self, snapshot: Snapshot) -> int:
        return ceil(len(snapshot.variables) / self._across)

    def news(self, snapshot: Snapshot) -> int:
        new = (index for index, variable in enumerate(snapshot.variables) if variable.is_new)
        return next((index // self._across for index in new), self.top)

    def rows(self, snapshot: Snapshot, rows: range, width: int) -> Iterator[Content]:
        across = self._across
        for row in rows:
            entries = map(_entry, snapshot.variables[row * across : (row + 1) * across])
            yield Content("").join(
                entry.truncate(width // across, ellipsis=True, pad=True) for entry in entries
            )


def _entry(variable: Variable) -> Content:
    style = "bold $text-accent" if variable.is_new else ""
    return Content.assemble(
        ("* " if variable.is_new else "  ", style),
        (printable(variable.name), style),
        (" = ", _QUIET),
        (printable(variable.value), style or "$syntax-string"),
        (f" ({printable(variable.owner)})" if variable.owner else "", _QUIET),
    )


class Output(Column):
    title, share, when_empty = "Output", 5, "Nothing yet"

    def length(self, snapshot: Snapshot) -> int:
        return len(snapshot.printout or ())

    def news(self, snapshot: Snapshot) -> int:
        return self.length(snapshot) - 1

    def rows(self, snapshot: Snapshot, rows: range, width: int) -> Iterator[Content]:
        if printout := snapshot.printout:
            yield from (Content(printable(printout.part_of_line(y, 0, width + 1))) for y in rows)
