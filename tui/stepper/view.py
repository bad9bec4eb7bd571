"""A framed list of rows with a cursor. Only the rows in view are ever drawn."""

from dataclasses import dataclass
from typing import ClassVar

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.geometry import clamp
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from tui.stepper.rows import Palette, PanelRows, SourceRows


class RowsView(Widget, can_focus=True):
    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1)"),
        Binding("down", "move(1)"),
        Binding("pageup", "page(-1)"),
        Binding("pagedown", "page(1)"),
        Binding("a", "pan(-1)"),
        Binding("d", "pan(1)"),
    ]

    @dataclass
    class Moved(Message):
        """The user has put the cursor on a row."""

        view: "RowsView"
        row: int

    def __init__(self, id: str) -> None:
        super().__init__(id=id)
        self.rows: SourceRows | PanelRows | None = None
        self.cursor = 0
        self._top = self._left = 0
        # What is to be kept in view: these rows, from this column on.
        self._wanted, self._column = range(0), 0
        self._palette: Palette | None = None

    def show(self, title: str, rows: SourceRows | PanelRows) -> None:
        self.rows = rows
        self.border_title = Content(title)
        self.refresh()

    def reveal(self, wanted: range, column: int = 0) -> None:
        self.cursor = clamp(wanted.start, 0, max(len(self.rows or ()) - 1, 0))
        self._wanted, self._column = wanted, column
        self._scroll_to_wanted()

    def _scroll_to_wanted(self) -> None:
        (width, height), wanted = self.size, self._wanted
        if height:
            margin = min(2, (height - 1) // 2)
            top = min(max(self._top, wanted.stop + margin - height), wanted.start - margin)
            self._top = clamp(top, 0, max(len(self.rows or ()) - height, 0))
            # Sideways only for what is out of sight, so that the text does not jump about.
            self._left = 0 if self._column < width - 12 else self._column - width // 2
        self.refresh()

    def on_resize(self) -> None:
        self._scroll_to_wanted()

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._palette = None

    def render_line(self, y: int) -> Strip:
        width, index = self.size.width, self._top + y
        if self.rows is None or index >= len(self.rows):
            return Strip.blank(width, self.rich_style)
        self._palette = self._palette or Palette(self.app.theme_variables)
        gutter, text, background = self.rows.draw(index, self._palette)
        if self.has_focus and index == self.cursor:
            gutter.stylize(Style(reverse=True))
        style, room = self.rich_style + background, max(width - len(gutter), 0)
        fixed, moving = (Strip(each.render(self.app.console)) for each in (gutter, text))
        end = self._left + room
        # Show that the line was cut, or it would look complete.
        if room and cell_len(moving.text.rstrip()) > end:
            moving = Strip([*moving.crop_extend(self._left, end - 1, None), Segment("…")])
        else:
            moving = moving.crop_extend(self._left, end, None)
        return Strip.join([fixed, moving]).apply_style(style).adjust_cell_length(width, style)

    def action_move(self, rows: int) -> None:
        if self.rows:
            row = clamp(self.cursor + rows, 0, len(self.rows) - 1)
            self.reveal(range(row, row + 1), self._column)
            self.post_message(self.Moved(self, row))

    def action_page(self, direction: int) -> None:
        self.action_move(direction * max(self.size.height - 1, 1))

    def action_pan(self, direction: int) -> None:
        self._left = max(self._left + direction * (self.size.width // 2), 0)
        self.refresh()

    def on_click(self, event: events.Click) -> None:
        if at := event.get_content_offset(self):
            self.action_move(self._top + at.y - self.cursor)

    def on_mouse_scroll_up(self) -> None:
        self.action_move(-1)

    def on_mouse_scroll_down(self) -> None:
        self.action_move(1)
