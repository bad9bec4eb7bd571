"""A question with a list of answers."""

from collections.abc import Mapping

from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import Label, OptionList

from compiler.text.wording import printable
from tui.widgets.dialogs.dialog import Dialog


class ChoiceDialog(Dialog[str]):
    def __init__(self, question: str, labels: Mapping[str, str], current: str = "") -> None:
        """`labels` has the words for each possible answer. `current`, or the first, is selected."""
        super().__init__()
        self._question = question
        self._labels = labels
        self._first = list(labels).index(current) if current else 0

    def compose(self) -> ComposeResult:
        with self.frame("", "Arrows choose · Enter accepts · Esc cancels"):
            yield Label(Content(printable(self._question)))
            yield OptionList(*(Content(f" {printable(each)}") for each in self._labels.values()))

    def on_mount(self) -> None:
        self.query_one(OptionList).highlighted = self._first

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.answer(list(self._labels)[event.option_index])
