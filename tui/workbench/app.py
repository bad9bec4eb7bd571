"""Starts the workbench. Read on in `screen.py`."""

import io
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from textual.app import App
from textual.binding import Binding
from textual.color import Color
from textual.filter import LineFilter, Monochrome
from textual.theme import BUILTIN_THEMES

from compiler.languages import language_named
from compiler.runner.client import Runner
from tui.settings.commands import COMMANDS, DEFAULT_COMMANDS, key_of
from tui.settings.config import current_config
from tui.settings.keymap import rebound
from tui.settings.themes import all_themes, chosen_theme
from tui.terminal.clipboard import copy_sequence
from tui.terminal.display import Display
from tui.terminal.driver import SturdyDriver
from tui.widgets.bindings import add_bindings
from tui.workbench.screen import Workbench
from tui.workspace.document import Document
from tui.workspace.examples import WELCOME

_MISTAKES_SHOWN, _MISTAKE_SECONDS = 4, 20


class WorkbenchApp(App[None], inherit_bindings=False):
    TITLE = "craftbench"
    CSS_PATH = ["workbench.tcss", "../widgets/dialogs/dialogs.tcss"]  # noqa: RUF012
    ENABLE_COMMAND_PALETTE = False  # the command table opens it, with our own entries
    BINDINGS = [Binding("ctrl+c", "help_quit", show=False, system=True)]  # noqa: RUF012

    def __init__(
        self,
        document: Document,
        runner: Runner,
        call: str | None = None,
        terminal: Display | None = None,
    ) -> None:
        super().__init__(driver_class=SturdyDriver)
        self._start_with = document, call, runner
        self.animation_level = "none"
        self.terminal = terminal or Display()
        self.no_color = bool(os.environ.get("NO_COLOR"))
        self._filters_by_theme: dict[str, list[LineFilter]] = {}
        self._configure()

    def _configure(self) -> None:
        config = current_config()
        self.mistakes = list(config.mistakes)
        COMMANDS.update(rebound(DEFAULT_COMMANDS, config.keys, self.mistakes))
        add_bindings(self, [Binding(COMMANDS["quit"].keys, "quit", priority=True)])
        themes = all_themes(self.mistakes)
        for theme in themes.values():
            self.register_theme(theme)
        self.theme = chosen_theme(config.themes, themes, self.mistakes)
        self.stylesheet.set_variables(self.get_css_variables())
        self._theme_of_styles = self.theme
        # Textual's own themes lack our syntax colours.
        for name in BUILTIN_THEMES.keys() - themes.keys():
            self.unregister_theme(name)

    def refresh_css(self, animate: bool = True) -> None:
        """Choosing the first theme would have every stylesheet read a second time."""
        if self.theme != self._theme_of_styles:
            self._theme_of_styles = self.theme
            super().refresh_css(animate)

    def on_ready(self) -> None:
        if self.mistakes:
            lines = [str(mistake) for mistake in self.mistakes[:_MISTAKES_SHOWN]]
            if more := len(self.mistakes) - len(lines):
                lines.append(f"And {more} more, which are listed when you quit.")
            self.notify(
                "\n".join(lines),
                title="Mistakes in the settings; defaults are used for these",
                severity="warning",
                timeout=_MISTAKE_SECONDS,
                markup=False,
            )

    def get_line_filters(self) -> Sequence[LineFilter]:
        if self.theme not in self._filters_by_theme:
            page = Color.parse(self.current_theme.background or "black")
            # Textual's answer to NO_COLOR is greys, which are colours all the same.
            stock = [each for each in super().get_line_filters() if type(each) is not Monochrome]
            self._filters_by_theme[self.theme] = stock + self.terminal.filters(page, self.no_color)
        return self._filters_by_theme[self.theme]

    def copy_to_clipboard(self, text: str) -> None:
        self._clipboard = text
        if self._driver:
            self._driver.write(copy_sequence(text))

    def get_default_screen(self) -> Workbench:
        self.bench = Workbench(*self._start_with)
        return self.bench

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "quit" or self.screen is not self.bench

    def action_help_quit(self) -> None:
        self.bench.messenger.say(f"To leave, press {key_of('quit')}.")

    async def action_quit(self) -> None:
        """For the quit key, while a dialog hides the command table."""
        self.workers.cancel_group(self.bench, "questions")
        while self.screen is not self.bench:
            await self.pop_screen()
        self.bench.action_command("quit")


def run_workbench(
    path: Path | None,
    language: str | None = None,
    call: str | None = None,
    ascii: bool | None = None,
) -> int:
    """Give the exit status. Raises `UnreadableError` before the terminal is touched."""
    document = Document.open_or_start(path, language) if path else Document.open(WELCOME)
    if path is None and language and language != document.language.name:
        document = Document.new(language_named(language))
    terminal = Display.detect(current_config().ascii if ascii is None else ascii)
    # Textual draws on standard error, whose encoding follows the locale.
    if not terminal.ascii and isinstance(sys.__stderr__, io.TextIOWrapper):
        sys.__stderr__.reconfigure(encoding="utf-8", errors="replace")
    with Runner() as runner:
        app = WorkbenchApp(document, runner, call, terminal)
        app.run()
    with suppress(OSError):  # The terminal may be gone.
        for mistake in app.mistakes:
            print(f"craftbench: {mistake}", file=sys.stderr)
    return app.return_code or 0
