"""Shows plain text of any length. Only what is in view is ever drawn, and nothing is markup."""

from typing import ClassVar

from rich.segment import Segment
from textual.binding import Binding, BindingType
from textual.geometry import Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from compiler.text.wording import printable
from tui.workspace.printout import Printout


class TextView(ScrollView, can_focus=True):
    """Like a terminal it keeps the last line in view, unless the user has scrolled up."""

    ALLOW_SELECT = False
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("home", "end(0)", "First line"),
        Binding("end", "end(1)", "Last line"),
        Binding("left,a", "pan(-1)", "Scroll left", show=False),
        Binding("right,d", "pan(1)", "Scroll right", show=False),
    ]

    def __init__(self, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self.printout = Printout()
        self._at_end = True

    def show(self, printout: Printout) -> None:
        if printout.text != self.printout.text:
            self.printout = printout
            self._measure()
            self.refresh()

    def _measure(self) -> None:
        # Sideways we scroll by characters, and some take more than one cell.
        slack = 0 if self.printout.is_plain else self.size.width
        at_end = self._at_end
        self.virtual_size = Size(self.printout.longest + slack, len(self.printout))
        if at_end:
            self.call_after_refresh(self.action_end, 1)

    def on_resize(self) -> None:
        self._measure()

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        self._at_end = new_value >= self.max_scroll_y

    def render_line(self, y: int) -> Strip:
        left, top = self.scroll_offset
        width, style = self.scrollable_content_region.width, self.rich_style
        text = printable(self.printout.part_of_line(top + y, left, width + 1))
        strip = Strip([Segment(text, style)])
        if strip.cell_length > width > 0:
            strip = Strip([*strip.crop_extend(0, width - 1, style), Segment("…", style)])
        return strip.crop_extend(0, self.size.width, style)

    def action_end(self, end: int) -> None:
        self.scroll_to(y=end * self.max_scroll_y, animate=False, immediate=True, force=True)

    def action_pan(self, direction: int) -> None:
        self.scroll_relative(x=direction * self.size.width // 2, animate=False)
