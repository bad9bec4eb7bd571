"""Draws a console's lines and pictures, wrapped to the room there is."""

from collections.abc import Sequence
from functools import lru_cache
from typing import ClassVar

from rich.cells import cell_len
from rich.color import Color
from rich.segment import Segment
from rich.style import Style
from textual.content import Content
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from compiler.text.wording import printable
from tui.terminal.display import shows_pixels
from tui.terminal.pictures import UPPER_HALF, Cell, Picture
from tui.workspace.transcript import Item, Said


class ConsoleView(ScrollView, can_focus=False):
    """Like a terminal, it jumps to the end whenever there is something new."""

    ALLOW_SELECT = False
    COMPONENT_CLASSES: ClassVar[set[str]] = {
        f"console--{role}" for role in ("output", "typed", "note", "warning", "error")
    }

    def __init__(self) -> None:
        super().__init__()
        self.items: Sequence[Item] = ()
        self._rows: list[Said | Strip] = []

    def show(self, items: Sequence[Item]) -> None:
        if items != self.items:
            self.items = items
            self._lay_out()

    def on_resize(self) -> None:
        self._lay_out()

    def _lay_out(self) -> None:
        width, height = self.scrollable_content_region.size
        if not width:
            return
        self._rows = []
        for item in self.items:
            if isinstance(item, Said):
                self._rows += _wrap(item, width)
            else:
                # The lower half is for the words that go with it.
                self._rows += _draw(item, width, (height + 1) // 2, shows_pixels(self.app))
        self.virtual_size = Size(width, len(self._rows))
        self.scroll_to(y=self.max_scroll_y, animate=False, immediate=True, force=True)
        self.refresh()

    def render_line(self, y: int) -> Strip:
        index, style = y + self.scroll_offset.y, self.rich_style
        row = self._rows[index] if index < len(self._rows) else Said("")
        if isinstance(row, Said):
            row = Strip([Segment(row.text, self.get_component_rich_style(f"console--{row.role}"))])
        return row.apply_style(style).crop_extend(0, self.size.width, style)


@lru_cache(maxsize=256)
def _wrap(said: Said, width: int) -> list[Said]:
    text = printable(said.text.expandtabs())
    if cell_len(text) <= width:
        return [Said(text, said.role)]
    return [Said(line.plain, said.role) for line in Content(text).wrap(width)]


@lru_cache(maxsize=64)
def _draw(picture: Picture, width: int, height: int, coloured: bool) -> list[Strip]:
    def segment(cell: Cell) -> Segment:
        if not coloured:
            return Segment(cell.shade)
        upper, lower = Color.from_rgb(*cell.upper), Color.from_rgb(*cell.lower)
        return Segment(UPPER_HALF, Style.from_color(upper, lower))

    return [Strip(map(segment, row)).simplify() for row in picture.cells(width, height)]
