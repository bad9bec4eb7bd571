"""The lines at which the debugger stops. They stay with their text while it is edited."""

from tui.editor.document import SourceDocument, Splice


class Breakpoints:
    def __init__(self, document: SourceDocument) -> None:
        self._document = document
        self.rows: set[int] = set()

    def follow(self, splice: Splice) -> None:
        moved = (self._row_after(row, splice) for row in self.rows)
        self.rows = {row for row in moved if row is not None}

    def _row_after(self, row: int, splice: Splice) -> int | None:
        """None if the line has been deleted."""
        (top, left), (bottom, _), (new_bottom, new_right) = splice
        lines = self._document.lines
        if row < top or (row == top and lines[top][:left].strip()):
            return row
        if row > bottom or (row == bottom and lines[new_bottom][new_right:].strip()):
            return row + new_bottom - bottom
        return row if top == bottom else None
