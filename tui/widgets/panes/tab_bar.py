"""One line that names the tabs."""

from dataclasses import dataclass

from textual.content import Content
from textual.message import Message
from textual.style import Style
from textual.widget import Widget

_SHORT_TITLE = 3


class TabBar(Widget):
    ALLOW_SELECT = False

    @dataclass
    class Chosen(Message):
        tab: str

    def __init__(self) -> None:
        super().__init__()
        self.auto_links = False
        self._titles: dict[str, str] = {}
        self._active = ""

    def show(self, titles: dict[str, str], active: str) -> None:
        if (titles, active) != (self._titles, self._active):
            self._titles, self._active = titles, active
            self.refresh()

    def render(self) -> Content:
        titles, width = dict(self._titles), self.size.width
        if (roomy := self._draw(titles, " ")).cell_length <= width:
            return roomy
        for tab in sorted(titles, key=lambda tab: -len(titles[tab])):
            if tab != self._active and self._draw(titles, "").cell_length > width:
                titles[tab] = titles[tab][:_SHORT_TITLE]
        # Where even this is too wide, the first tabs make way for the active one.
        for tab in list(titles):
            if tab == self._active or self._draw(titles, "").cell_length <= width:
                break
            del titles[tab]
        return self._draw(titles, "")

    def _draw(self, titles: dict[str, str], gap: str) -> Content:
        """The active tab's colour spreads into a `gap`, but never up to its neighbour's name."""
        bar = Content("".join(f"{gap} {title}" for title in titles.values()) + " ")
        start = 0
        for tab, title in titles.items():
            start += len(gap) + 1
            end = start + len(title)
            bar = bar.stylize(Style.from_meta({"@click": f"choose({tab!r})"}), start, end)
            if tab == self._active:
                bar = bar.stylize("bold reverse $primary", start - len(gap), end + len(gap))
            start = end
        return bar

    def action_choose(self, tab: str) -> None:
        self.post_message(self.Chosen(tab))
