"""The help screen: what the panes are for, and every key."""

from collections.abc import Sequence
from itertools import groupby
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from tui.commands import COMMANDS, key_of
from tui.dialogs.dialog import Dialog
from tui.keys import Action

_TOUR = {
    "Program": "Type here. It runs by itself each time you stop.",
    "World": "What your program builds, a layer at a time or in 3D.",
    "Console": "What your program says, and where you answer it.",
    "Problems": f"What is wrong, and where. {key_of('fix')} can often fix it.",
    "Tabs": "Your program as the compiler sees it, step by step.",
}
_KEYS_WIDTH, _TITLE_WIDTH = 13, 21


class HelpDialog(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding(COMMANDS["help"].keys, "cancel", "Close")]

    def __init__(self, actions: Sequence[Action], has_world: bool) -> None:
        super().__init__()
        self._absent = "Console" if has_world else "World"
        self._actions = [action for action in actions if action.keys]

    def compose(self) -> ComposeResult:
        lines = [_row(pane, text) for pane, text in _TOUR.items() if pane != self._absent]
        for group, actions in groupby(self._actions, key=lambda action: action.group):
            lines += [Content(), Content.styled(f"{group} keys", "bold $primary")]
            lines += [_row(each.keys, each.title, each.help) for each in actions]
        with self.frame("Help", "Arrows scroll · Esc closes"), VerticalScroll():
            yield Static(Content("\n").join(lines))


def _row(keys: str, title: str, help: str = "") -> Content:
    keys = f"{keys:<{_KEYS_WIDTH - 1}} "
    return Content.assemble(
        (keys, "bold $accent"),
        title.ljust(_KEYS_WIDTH + _TITLE_WIDTH - len(keys) - 1) + " ",
        (help, "$text-quiet"),
    )
