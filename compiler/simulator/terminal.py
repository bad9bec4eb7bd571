"""The outside world, as a program that prints and reads sees it."""

from collections.abc import Iterable
from pathlib import Path


class AwaitingInput(Exception):
    """Raised by a terminal that has no line yet and will not wait. It ends the run quietly."""


class Terminal:
    """Shows nothing and has no input. Those who run a program override what they can offer."""

    def write(self, text: str) -> None:
        """Gets the output as it is printed. `Run.output` has all of it in any case."""

    def read_line(self) -> str | None:
        """Without its line end. None when the input has ended."""
        return None

    def wait(self, seconds: int) -> None:
        pass

    def clear(self) -> None:
        pass

    def show_picture(self, path: Path) -> None:
        pass


class ScriptedTerminal(Terminal):
    """Answers with the given lines. After them the input has ended, or is yet to come."""

    def __init__(self, lines: Iterable[str] = (), *, more_to_come: bool = False) -> None:
        self._lines = iter(lines)
        self._more_to_come = more_to_come

    def read_line(self) -> str | None:
        line = next(self._lines, None)
        if line is None and self._more_to_come:
            raise AwaitingInput
        return line
