"""The help screen: what the panes are for, and every key."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from textwrap import wrap
from typing import ClassVar, NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from tui.settings.commands import COMMANDS, key_of
from tui.widgets.bindings import Action
from tui.widgets.dialogs.dialog import Dialog

_TOUR = {
    "Program": "Type here. It runs by itself each time you stop.",
    "World": "What your program builds, a layer at a time or in 3D.",
    "Console": "What your program says, and where you answer it.",
    "Problems": f"What is wrong, and where. {key_of('fix')} can often fix it.",
    "Tabs": "Your program as the compiler sees it, step by step.",
}
# With their gaps, the frame and the scroll bar, these fill 80 columns.
_KEYS_WIDTH, _TITLE_WIDTH, _HELP_WIDTH = 12, 20, 40


class Row(NamedTuple):
    keys: str
    title: str
    help: str = ""


class HelpDialog(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding(COMMANDS["help"].keys, "cancel", "Close")]

    def __init__(self, title: str, sections: Mapping[str, Sequence[Row]]) -> None:
        """`sections` has the rows under each heading. The first needs no heading."""
        super().__init__()
        self._title = title
        self._sections = sections

    def compose(self) -> ComposeResult:
        lines = []
        for heading, rows in self._sections.items():
            lines += [Content(), Content.styled(heading, "bold $primary")] if heading else []
            lines += [line for row in rows for line in _draw(row)]
        with self.frame(self._title, "Arrows scroll · Esc closes"), VerticalScroll():
            yield Static(Content("\n").join(lines))


def workbench_help(actions: Sequence[Action], has_world: bool) -> HelpDialog:
    absent = "Console" if has_world else "World"
    sections = {"": [Row(pane, text) for pane, text in _TOUR.items() if pane != absent]}
    for each in actions:
        if each.keys:
            row = Row(each.keys, each.title, each.help)
            sections.setdefault(f"{each.group} keys", []).append(row)
    return HelpDialog("Help", sections)


def _draw(row: Row) -> Iterator[Content]:
    """What is too long for its column goes on in the next line, so the columns stay straight."""
    title_width = _TITLE_WIDTH if row.help else _TITLE_WIDTH + 1 + _HELP_WIDTH
    columns = wrap(row.keys, _KEYS_WIDTH), wrap(row.title, title_width), wrap(row.help, _HELP_WIDTH)
    for keys, title, help in zip_longest(*columns, fillvalue=""):
        yield Content.assemble(
            (f"{keys:<{_KEYS_WIDTH}} ", "bold $accent"),
            f"{title:<{_TITLE_WIDTH}} ",
            (help, "$text-quiet"),
        )
