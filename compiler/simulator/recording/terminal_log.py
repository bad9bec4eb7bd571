"""A terminal that remembers what it was asked to do, and at which step."""

from array import array
from bisect import bisect_right
from collections.abc import Callable
from pathlib import Path
from typing import Literal, NamedTuple

from compiler.simulator.terminal import Terminal


class Exchange(NamedTuple):
    kind: Literal["printed", "typed", "picture"]
    # A picture's path; else the words.
    text: str


class LoggedTerminal(Terminal):
    def __init__(
        self, terminal: Terminal, next_step: Callable[[], int], step_of_read: Callable[[], int]
    ) -> None:
        """`step_of_read` hears of each answered read, and gives the step that waited for it."""
        self._terminal = terminal
        self._next_step = next_step
        self._step_of_read = step_of_read
        self._steps = array("I")
        # None where the screen was cleared.
        self._exchanges: list[Exchange | None] = []
        # Each line that was typed, by the step that waited for it.
        self.answers: dict[int, str] = {}

    def write(self, text: str) -> None:
        self._terminal.write(text)
        self._note(Exchange("printed", text))

    def read_line(self) -> str | None:
        line = self._terminal.read_line()
        if line is not None:
            self.answers[self._step_of_read()] = line
            self._note(Exchange("typed", line))
        return line

    def wait(self, seconds: int) -> None:
        self._terminal.wait(seconds)

    def clear(self) -> None:
        self._terminal.clear()
        self._note(None)

    def show_picture(self, path: Path) -> None:
        self._terminal.show_picture(path)
        self._note(Exchange("picture", str(path)))

    def _note(self, exchange: Exchange | None) -> None:
        self._steps.append(self._next_step())
        self._exchanges.append(exchange)

    def on_screen(self, step: int, most: int) -> list[Exchange]:
        end = bisect_right(self._steps, step)
        shown: list[Exchange] = []
        for exchange in self._exchanges[max(end - most, 0) : end]:
            if exchange:
                shown.append(exchange)
            else:
                shown.clear()
        return shown
