"""A question whose answer is typed."""

from collections.abc import Callable

from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import Input, Label

from compiler.text.wording import printable
from tui.widgets.dialogs.dialog import Dialog


class PromptDialog(Dialog[str]):
    def __init__(self, question: str, suggestion: str, objection: Callable[[str], str]) -> None:
        """`objection` says what is wrong with an answer, or gives "" for a good one."""
        super().__init__()
        self._question = Label(Content(question))
        self._field = Input(suggestion)
        self._field.cursor_blink = False
        self._complaint = Label(classes="complaint")
        self._objection = objection

    def compose(self) -> ComposeResult:
        with self.frame("", "Enter accepts · Esc cancels"):
            yield from (self._question, self._field, self._complaint)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        answer = event.value.strip()
        if objection := self._objection(answer):
            self._complaint.update(Content(printable(objection)))
        else:
            self.answer(answer)
