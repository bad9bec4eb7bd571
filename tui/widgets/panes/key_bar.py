"""The footer. Unlike Textual's, it is one widget, and leaves out whole keys when space is short."""

from collections.abc import Sequence
from typing import NamedTuple

from textual.content import Content
from textual.style import Style
from textual.widget import Widget

from tui.settings.key_names import key_name


class Hint(NamedTuple):
    keys: str
    label: str
    # The higher, the sooner it is left out.
    rank: int


class KeyBar(Widget):
    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__()
        self.auto_links = False
        self._hints: Sequence[Hint] = ()

    def show(self, hints: Sequence[Hint]) -> None:
        if hints != self._hints:
            self._hints = hints
            self.refresh()

    def render(self) -> Content:
        hints = list(self._hints)
        while (bar := Content(" ").join(map(_draw, hints))).cell_length > self.size.width:
            hints.remove(max(reversed(hints), key=lambda hint: hint.rank))
        return bar


def _draw(hint: Hint) -> Content:
    key = hint.keys.split(",")[0]
    drawn = Content.assemble((f" {key_name(key)} ", "bold $accent"), hint.label)
    return drawn.stylize(Style.from_meta({"@click": f"app.simulate_key({key!r})"}))
