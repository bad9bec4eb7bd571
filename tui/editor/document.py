"""The editor's text, cut into lines exactly where the compiler cuts it."""

from collections.abc import Callable
from typing import NamedTuple

from textual.geometry import Size
from textual.widgets.text_area import Document, EditResult, Location

from compiler.text.source import Source
from tui.editor.cells import cell_at

# A new width makes Textual lay the screen out again, so the width grows in large steps.
_WIDTH_STEP = 32


class Splice(NamedTuple):
    """An edit: what lay between `start` and `old_end` now ends at `new_end`."""

    start: Location
    old_end: Location
    new_end: Location


class SourceDocument(Document):
    """Textual's own document also ends lines at form feeds and the like, and loses them."""

    def __init__(self, on_splice: Callable[[Splice], None]) -> None:
        super().__init__("")
        self.source = Source("")
        self._widths = [0]
        self._on_splice = on_splice

    @property
    def text(self) -> str:
        return self.source.text

    def replace_range(self, start: Location, end: Location, text: str) -> EditResult:
        start, end = sorted((self._clamp(start), self._clamp(end)))
        (top, left), (bottom, right) = start, end
        replaced = self.get_text_range(start, end)
        lines = (self.lines[top][:left] + text).split("\n")
        new_end = (top + len(lines) - 1, len(lines[-1]))
        lines[-1] += self.lines[bottom][right:]
        self.lines[top : bottom + 1] = lines
        self._widths[top : bottom + 1] = [cell_at(line, len(line)) for line in lines]
        self.source = Source("\n".join(self.lines))
        self._on_splice(Splice(start, end, new_end))
        return EditResult(new_end, replaced)

    def get_size(self, tab_width: int) -> Size:
        return Size((max(self._widths) // _WIDTH_STEP + 1) * _WIDTH_STEP, self.line_count)

    def offset_of(self, location: Location) -> int:
        row, column = location
        return sum(map(len, self.lines[:row])) + row + column

    def location_of(self, offset: int) -> Location:
        line, column = self.source.locate(max(0, min(offset, len(self.text))))
        return line - 1, column - 1

    def _clamp(self, location: Location) -> Location:
        row, column = min(location, self.end)
        return row, min(column, len(self.lines[row]))
