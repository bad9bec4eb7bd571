"""Works out how each line should look, from the state of the editor at one moment."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Offset
from textual.widgets.text_area import Location, Selection

from tui.editor.cells import cell_at, column_at, glyph_end
from tui.editor.highlighter import Highlighter
from tui.editor.marks import Marks
from tui.editor.painting import BREAKPOINT, SIGNS, STEP_ARROW, Look, Palette, Run, block_style

_UNDERLINE = Style(underline=True)


@dataclass(frozen=True)
class Frame:
    """Asking a widget for its size or its cursor is slow, so it is asked once for all lines."""

    lines: list[str]
    highlighter: Highlighter
    marks: Marks
    breakpoints: set[int]
    palette: Palette
    scroll: Offset
    width: int
    gutter_width: int
    has_focus: bool
    selection: Selection
    matching_bracket: Location | None
    spotlight: Selection | None
    sought: re.Pattern[str] | None
    # Where the debugger stands.
    step: Selection | None
    step_failed: bool

    def look(self, y: int) -> Look:
        palette, (left, top) = self.palette, self.scroll
        row = top + y
        if row >= len(self.lines):
            return Look((), "", palette.text, (), 0, self.width)
        # However long a line is, only the columns in view are styled.
        line = self.lines[row]
        seen = range(column_at(line, left), glyph_end(line, column_at(line, left + self.width)))
        first, last = seen.start, seen.stop
        background = palette.cursor_line if row == self.selection.end[0] else palette.text
        if self._is_step_on(row):
            background = palette.failed_line if self.step_failed else palette.step_line
        runs = tuple(
            (max(start, first) - first, min(end, last) - first, style)
            for start, end, style in (*self._meanings(row, seen), *self._pointers(row, seen))
            if start < last and end > first
        )
        gutter, text = self._gutter(row), line[first:last]
        return Look(gutter, text, background, runs, left, self.width, cell_at(line, first))

    def _gutter(self, row: int) -> tuple[Segment, ...]:
        palette, sign = self.palette, " "
        style = palette.cursor_number if row == self.selection.end[0] else palette.number
        severities = {mark.severity for mark in self.marks.on_row(row)}
        if severity := next((each for each in SIGNS if each in severities), None):
            sign, style = SIGNS[severity], palette.text + palette.signs[severity]
        if row in self.breakpoints:
            sign, style = BREAKPOINT, palette.text + palette.signs["error"]
        label = f"{sign}{row + 1:>{self.gutter_width - 2}}"
        if self._is_step_on(row):
            return Segment(label, style), Segment(STEP_ARROW, palette.cursor_number)
        return (Segment(label + " ", style),)

    def _is_step_on(self, row: int) -> bool:
        return self.step is not None and self.step.start[0] == row

    def _meanings(self, row: int, seen: range) -> Iterator[Run]:
        """What the lexer and the compiler make of a line."""
        palette, length = self.palette, len(self.lines[row])
        for start, end, kind in self.highlighter.pieces_in(row, seen):
            if style := palette.syntax[kind]:
                yield start, min(end, length), style
        for start, end, severity, block in self.marks.on_row(row):
            if block:
                yield start, end, block_style(block)
            elif severity:
                yield start, end, palette.text + palette.signs[severity] + _UNDERLINE

    def _pointers(self, row: int, seen: range) -> Iterator[Run]:
        """What the user is pointing at on a line."""
        palette, text = self.palette, self.lines[row]
        if self.sought:
            # A match may reach into view from either side.
            reach = len(self.sought.pattern)
            for match in self.sought.finditer(text, seen.start - reach, seen.stop + reach):
                yield match.start(), match.end(), palette.found
        if self.step and self._is_step_on(row) and not self.step_failed:
            (_, left), (bottom, right) = self.step
            # A letter in a drawing has its block's colour, on which a tint would be lost.
            is_block = any(mark.block and mark.start == left for mark in self.marks.on_row(row))
            style = palette.step_block if is_block else palette.step
            yield left, right if bottom == row else len(text), style
        for stretch, style in (
            (self.spotlight, palette.spotlight),
            (self.selection, palette.selection),
        ):
            if stretch and not stretch.is_empty and stretch.contains_line(row):
                (top, left), (bottom, right) = sorted(stretch)
                yield left if row == top else 0, right if row == bottom else len(text) + 1, style
        if self.has_focus:
            for place, style in (
                (self.matching_bracket, palette.bracket),
                (self.selection.end, palette.cursor),
            ):
                if place and place[0] == row:
                    yield place[1], place[1] + 1, style
