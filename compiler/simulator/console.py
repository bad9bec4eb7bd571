"""Where a program's printing goes."""

from collections.abc import Callable
from io import StringIO

from compiler import limits
from compiler.ir import faults
from compiler.simulator import tables
from compiler.simulator.errors import RunError
from compiler.simulator.values import as_text


class Console:
    def __init__(self, echo: Callable[[str], object] | None) -> None:
        self._echo = echo
        self._printed = StringIO()

    @property
    def text(self) -> str:
        return self._printed.getvalue()

    def print_line(self, line: str) -> None:
        if self._printed.tell() + len(line) >= limits.OUTPUT_SIZE:
            raise RunError(faults.TOO_MUCH_OUTPUT)
        self._printed.write(f"{line}\n")
        if self._echo:
            self._echo(f"{line}\n")

    def print_values(self, *values: object) -> None:
        for value in values:
            if type(value) is dict:
                tables.print_table(value, self.print_line, set())
            else:
                self.print_line(as_text(value))
