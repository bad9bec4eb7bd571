"""The line that chooses which function runs, and with which arguments."""

from collections.abc import Sequence
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.message import Message
from textual.widgets import Input, Label

from compiler.text.wording import printable
from tui.settings.commands import key_of


class CallBar(Horizontal):
    """While it is empty the program chooses its own call, which shows in grey."""

    BINDING_GROUP_TITLE = "Call bar"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("down", "offer", "List the functions")]

    class Changed(Message):
        """Another call has been typed or chosen."""

    def __init__(self, call: str | None) -> None:
        super().__init__()
        self._calls: Sequence[str] = ()
        self.input = Input(compact=True, select_on_focus=False)
        self.input.cursor_blink = False
        self.input.set_reactive(Input.value, call or "")

    def compose(self) -> ComposeResult:
        yield Label("Call")
        yield self.input
        yield Label(key_of("call"), classes="key")

    @property
    def call(self) -> str | None:
        return self.input.value.strip() or None

    def clear(self) -> None:
        self._calls = ()
        self.input.placeholder = ""
        with self.input.prevent(Input.Changed):
            self.input.clear()

    def suggest(self, calls: Sequence[str], default: str) -> None:
        """`calls` go into the list. `default` is what runs while the bar is empty."""
        self._calls = calls
        if not self.call:
            self.input.placeholder = printable(default)

    def action_offer(self) -> None:
        from tui.widgets.dialogs.choice import ChoiceDialog

        choices = {call: call for call in self._calls} | {"": "Let the program choose"}
        self.app.push_screen(ChoiceDialog("Which function shall I call?", choices), self._take)

    def _take(self, call: str | None) -> None:
        if call is not None:
            self.input.value = call
            # Inside the brackets, ready to change the last argument.
            self.input.cursor_position = max(len(call) - 1, 0)
            self.input.focus()

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        self.post_message(self.Changed())

    def on_click(self, event: events.Click) -> None:
        if event.widget is not self.input:
            self.action_offer()
