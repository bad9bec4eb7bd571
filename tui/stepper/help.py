"""The stepper's keys, and what the marks in its phase bar mean."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from tui.commands import COMMANDS
from tui.dialogs.dialog import Dialog
from tui.keys import key_names

_OTHERS = {
    "1 to 9, 0": "Go straight to a phase",
    "Up or Down": "Move the cursor; the other side follows",
    "a or d": "Scroll sideways",
    "✗parse": "The program stopped in this phase",
    "ast?": "This phase worked on a mended tree",
    "(expand)": "The language does not use this phase",
}


class StepperHelp(Dialog[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding(COMMANDS["help"].keys, "cancel", "Close")]

    def __init__(self, bindings: Sequence[Binding]) -> None:
        super().__init__()
        self._rows = {key_names(each.key): each.description for each in bindings} | _OTHERS

    def compose(self) -> ComposeResult:
        lines = [
            Content.assemble((f"{keys:<13}", "bold $accent"), meaning)
            for keys, meaning in self._rows.items()
        ]
        with self.frame("Phase stepper", "Arrows scroll · Esc closes"), VerticalScroll():
            yield Static(Content("\n").join(lines))
