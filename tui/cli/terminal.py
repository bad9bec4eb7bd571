"""Lets a program talk through standard input and output."""

import os
import shutil
import sys
import time
from contextlib import suppress
from pathlib import Path

from compiler import limits
from compiler.simulator.terminal import Terminal
from compiler.text.wording import without_controls

_CLEAR_SCREEN = "\x1b[H\x1b[2J"
# `time.sleep` refuses numbers that a program can easily make.
_LONGEST_WAIT_SECONDS = 10**8


class StandardTerminal(Terminal):
    """Waits, clearing and pictures are for a person. A pipe gets the program's text alone."""

    def __init__(self, *, silent: bool = False) -> None:
        """A silent terminal only reads, for when the output is reported in some other way."""
        self._silent = silent
        self._on_screen = not silent and sys.stdout.isatty()
        self.is_interactive = self._on_screen and sys.stdin.isatty()

    def write(self, text: str) -> None:
        """What a program prints must not be able to send control codes to the terminal."""
        if not self._silent:
            sys.stdout.write(without_controls(text) if self._on_screen else text)

    def read_line(self, prompt: str = "") -> str | None:
        """Only a person sees the prompt."""
        sys.stdout.flush()
        return _ask_person(prompt) if self.is_interactive else _read_piped_line()

    def wait(self, seconds: int) -> None:
        if self.is_interactive:
            sys.stdout.flush()
            time.sleep(min(seconds, _LONGEST_WAIT_SECONDS))

    def clear(self) -> None:
        if self.is_interactive and os.environ.get("TERM") != "dumb":
            sys.stdout.write(_CLEAR_SCREEN)

    def show_picture(self, path: Path) -> None:
        if not self.is_interactive:
            return
        from tui.cli.colours import draw_row, terminal_palette
        from tui.terminal.pictures import Picture, UnusablePictureError

        try:
            picture = Picture(path)
        except UnusablePictureError as problem:
            print(f"warning: {problem}", file=sys.stderr)
            return
        columns, rows = shutil.get_terminal_size()
        palette = terminal_palette() if sys.stdout.encoding.lower().startswith("utf") else None
        # The lower half of the screen is for the words that go with it.
        for row in picture.cells(columns, rows // 2):
            print(draw_row(row, palette))


def _ask_person(prompt: str) -> str | None:
    with suppress(ImportError):
        import readline  # noqa: F401 - importing it gives `input` line editing and history
    try:
        return input(prompt)
    except EOFError:
        return None


def _read_piped_line() -> str | None:
    try:
        # A line that never ends must meet the limit on strings, not fill the memory.
        line = sys.stdin.readline(limits.ITEMS + 2)
    except (OSError, ValueError):  # Standard input is closed.
        return None
    return line.removesuffix("\n").removesuffix("\r") if line else None
