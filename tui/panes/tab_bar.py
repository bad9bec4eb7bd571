"""One line that names the tabs."""

from dataclasses import dataclass

from textual.content import Content
from textual.message import Message
from textual.style import Style
from textual.widget import Widget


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
        tabs = list(self._titles)
        if (roomy := self._draw(tabs, " ")).cell_length <= self.size.width:
            return roomy
        # Where even this is too wide, the first tabs make way for the active one.
        while self._draw(tabs[: tabs.index(self._active) + 1], "").cell_length > self.size.width:
            if tabs[0] == self._active:
                break
            del tabs[0]
        return self._draw(tabs, "")

    def _draw(self, tabs: list[str], gap: str) -> Content:
        """Neighbours share the space between them, and the active tab's colour covers it."""
        bar = Content("".join(f"{gap} {self._titles[tab]}" for tab in tabs) + " ")
        start = 0
        for tab in tabs:
            start += len(gap) + 1
            end = start + len(self._titles[tab])
            bar = bar.stylize(Style.from_meta({"@click": f"choose({tab!r})"}), start, end)
            if tab == self._active:
                bar = bar.stylize("bold reverse $primary", start - 1, end + 1)
            start = end
        return bar

    def action_choose(self, tab: str) -> None:
        self.post_message(self.Chosen(tab))
