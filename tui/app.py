"""Starts the workbench. Read on in `screen.py` and `commands.py`."""

import sys
from pathlib import Path

from textual.app import App
from textual.theme import BUILTIN_THEMES

from compiler.languages import language_named
from tui.commands import key_of
from tui.document import Document
from tui.driver import SturdyDriver
from tui.examples import WELCOME
from tui.screen import Workbench
from tui.themes import DEFAULT_THEME, shipped_themes

# How long a running program may keep the interpreter while a key press waits for it.
_SWITCH_SECONDS = 0.001


class WorkbenchApp(App[None]):
    TITLE = "craftbench"
    CSS_PATH = ["workbench.tcss", "dialogs/dialogs.tcss"]  # noqa: RUF012
    ENABLE_COMMAND_PALETTE = False  # the command table opens it, with our own entries

    def __init__(self, document: Document, call: str | None = None) -> None:
        super().__init__(driver_class=SturdyDriver)
        self._start_with = document, call
        self.animation_level = "none"
        for theme in shipped_themes():
            self.register_theme(theme)
        self.theme = DEFAULT_THEME
        # Textual's own themes lack our syntax colours.
        for name in BUILTIN_THEMES:
            self.unregister_theme(name)

    def get_default_screen(self) -> Workbench:
        self.bench = Workbench(*self._start_with)
        return self.bench

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "quit" or self.screen is not self.bench

    def action_help_quit(self) -> None:
        self.bench.say(f"To leave, press {key_of('quit')}.")

    async def action_quit(self) -> None:
        """For Textual's own quit key, while a dialog hides the command table's."""
        self.workers.cancel_group(self.bench, "questions")
        while self.screen is not self.bench:
            await self.pop_screen()
        self.bench.action_command("quit")


def run_workbench(path: Path | None, language: str | None = None, call: str | None = None) -> int:
    """Give the exit status. Raises `UnreadableError` before the terminal is touched."""
    document = Document.open_or_start(path, language) if path else Document.open(WELCOME)
    if path is None and language and language != document.language.name:
        document = Document.new(language_named(language))
    app = WorkbenchApp(document, call)
    sys.setswitchinterval(_SWITCH_SECONDS)
    app.run()
    return app.return_code or 0
