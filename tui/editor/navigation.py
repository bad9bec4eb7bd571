"""Takes the place of Textual's two classes that map between the text and the screen.

Ours never wrap a line, so they need no tables that an edit must bring up to date. They measure
as `cells.py` does, and move the cursor over a letter and its accents in one step.
"""

from textual.geometry import Offset, clamp
from textual.widgets.text_area import DocumentNavigator, Location, WrappedDocument

from tui.editor.cells import cell_at, column_at, glyph_end, glyph_start


class UnwrappedDocument(WrappedDocument):
    def wrap(self, width: int, tab_width: int | None = None) -> None:
        pass

    def wrap_range(self, start: Location, old_end: Location, new_end: Location) -> None:
        pass

    @property
    def height(self) -> int:
        return self.document.line_count

    def get_offsets(self, line_index: int) -> list[int]:
        return []

    def offset_to_location(self, offset: Offset) -> Location:
        row = clamp(offset.y, 0, self.height - 1)
        return row, column_at(self.document[row], max(0, offset.x))

    def location_to_offset(self, location: Location) -> Offset:
        row, column = location
        row = clamp(row, 0, self.height - 1)
        return Offset(cell_at(self.document[row], column), row)


class GlyphNavigator(DocumentNavigator):
    def get_location_left(self, location: Location) -> Location:
        row, column = super().get_location_left(location)
        return row, glyph_start(self._document[row], column)

    def get_location_right(self, location: Location) -> Location:
        if self.is_end_of_document_line(location):
            return super().get_location_right(location)
        row, column = location
        return row, glyph_end(self._document[row], column)

    def get_location_above(self, location: Location) -> Location:
        return (0, 0) if self.is_first_document_line(location) else self._rows_on(location, -1)

    def get_location_below(self, location: Location) -> Location:
        if self.is_last_document_line(location):
            return self.get_location_end(location)
        return self._rows_on(location, 1)

    def _rows_on(self, location: Location, rows: int) -> Location:
        """After passing a short line, the cursor goes back to the cell that it came from."""
        x, y = self._wrapped_document.location_to_offset(location)
        wanted = Offset(max(x, self.last_x_offset), y + rows)
        return self._wrapped_document.offset_to_location(wanted)
