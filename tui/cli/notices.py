"""Shows on standard error which loop a long run is in, without spoiling what the program prints."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from compiler.simulator.progress import Progress
from compiler.text.source import Source, Span
from tui.cli.reporting import render
from tui.cli.terminal import StandardTerminal

# With wrapping off, a long line is cut at the edge, so we know how many rows to erase.
_WRAPPING_OFF, _WRAPPING_ON = "\x1b[?7l", "\x1b[?7h"
_ERASE_ROWS_ABOVE = "\r\x1b[{}A\x1b[J"


class NoticeTerminal(StandardTerminal):
    """The notice stands below the program's output, and is erased when the run ends.

    While it shows, new output is held back until the next notice, half a second later. Else a
    loop that prints would erase each notice before anyone could read it.
    """

    def __init__(self, *, silent: bool = False) -> None:
        super().__init__(silent=silent)
        # Output that goes through a pipe, as with `| tee`, may reach the screen at any moment.
        knows_the_screen = silent or sys.stdout.isatty()
        self._can_erase = knows_the_screen and os.environ.get("TERM") != "dumb"
        self._rows_shown = 0
        self._held: list[str] = []
        self._named: set[Span] = set()

    def listener(self, source: Callable[[], Source]) -> Callable[[Progress], None] | None:
        """For `Settings.on_progress`. A file or a pipe gets no notices."""
        return partial(self._show, source) if sys.stderr.isatty() else None

    @contextmanager
    def running(self) -> Iterator[None]:
        try:
            yield
        except KeyboardInterrupt:
            self._rows_shown = 0  # The notice stays, to show where the program was stopped.
            raise
        finally:
            self._erase()
            self._named.clear()

    def _show(self, source: Callable[[], Source], progress: Progress) -> None:
        self._erase()
        sys.stdout.flush()
        text = render(progress.notice, source()) + "  Ctrl+C stops the program.\n"
        if self._can_erase:
            sys.stderr.write(_WRAPPING_OFF + text + _WRAPPING_ON)
            self._rows_shown = text.count("\n")
        elif progress.span not in self._named:
            self._named.add(progress.span)
            sys.stderr.write(text)
        sys.stderr.flush()

    def _erase(self) -> None:
        if self._rows_shown:
            sys.stderr.write(_ERASE_ROWS_ABOVE.format(self._rows_shown))
            sys.stderr.flush()
            self._rows_shown = 0
        if self._held:
            text, self._held = "".join(self._held), []
            super().write(text)

    def write(self, text: str) -> None:
        if self._rows_shown:
            self._held.append(text)
        else:
            super().write(text)

    def read_line(self, prompt: str = "") -> str | None:
        if sys.stdin.isatty() or self._held:
            self._erase()
        return super().read_line(prompt)

    def wait(self, seconds: int) -> None:
        if seconds and self.is_interactive:
            self._erase()
        super().wait(seconds)

    def clear(self) -> None:
        self._erase()
        super().clear()

    def show_picture(self, path: Path) -> None:
        self._erase()
        super().show_picture(path)
