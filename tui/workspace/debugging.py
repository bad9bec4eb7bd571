"""Whether the debugger is open. While it is, the panes show its moment and not the last build."""

from tui.settings.commands import key_of
from tui.widgets.messenger import Messenger
from tui.workspace.choices import Choices
from tui.workspace.open_document import OpenDocument
from tui.workspace.signal import Signal


class Debugging:
    """A recording is of one text and one call, so a change to either closes the debugger."""

    def __init__(self, document: OpenDocument, choices: Choices, messenger: Messenger) -> None:
        self._document = document
        self._messenger = messenger
        self.is_open = False
        self._text = ""

        # The debugger gives the panes back.
        self.closing: Signal[[]] = Signal()
        # The panes are free to show the last build again.
        self.closed: Signal[[]] = Signal()
        document.closing.subscribe(self.close)
        document.edited.subscribe(self._on_edited)
        choices.call_edited.subscribe(self._on_call_edited)

    def open(self) -> None:
        self.is_open, self._text = True, self._document.text

    def close(self) -> None:
        if self.is_open:
            self.is_open = False
            self.closing.emit()
            self.closed.emit()

    def _on_edited(self) -> None:
        if self.is_open and self._text != self._document.text:
            self._close_after_change("program")

    def _on_call_edited(self) -> None:
        if self.is_open:
            self._close_after_change("call")

    def _close_after_change(self, what: str) -> None:
        self.close()
        again = f"{key_of('debug')} opens it again."
        self._messenger.say(f"You changed the {what}, so the debugger closed. {again}")
