"""How a feature talks to the user: with notices and with dialogs."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from textual.app import App
from textual.notifications import SeverityLevel
from textual.screen import Screen

from compiler.text.diagnostics import Diagnostic
from compiler.text.wording import printable

Answer = TypeVar("Answer")
_NOTICE_SECONDS = {"information": 2.5, "warning": 5, "error": 10}


class Messenger:
    def __init__(self, app: App[Any]) -> None:
        self._app = app

    def say(self, message: str, severity: SeverityLevel = "information") -> None:
        """The notice replaces any earlier one."""
        self.clear_notices()
        seconds = _NOTICE_SECONDS[severity]
        self._app.notify(printable(message), severity=severity, timeout=seconds, markup=False)

    def warn_from_any_thread(self, message: str) -> None:
        self._app.call_later(self.say, message, "warning")

    def report(self, fault: Diagnostic) -> None:
        self.say(f"{fault.message} {fault.hint or ''}", "error")

    def clear_notices(self) -> None:
        self._app.clear_notifications()

    @property
    def has_dialog(self) -> bool:
        """Whether something covers the main screen."""
        return len(self._app.screen_stack) > 1

    def show(
        self, dialog: Screen[Answer], on_answer: Callable[[Answer | None], None] | None = None
    ) -> None:
        self._app.push_screen(dialog, on_answer)

    async def ask(self, dialog: Screen[Answer]) -> Answer:
        return await self._app.push_screen_wait(dialog)

    async def choose(
        self, question: str, answers: Mapping[str, str], current: str = ""
    ) -> str | None:
        """Gives the key of the chosen answer, or None if the user cancels."""
        from tui.widgets.dialogs.choice import ChoiceDialog  # not needed for the first paint

        return await self.ask(ChoiceDialog(question, answers, current))
