"""A program's printing and reading."""

from io import StringIO

from compiler import limits
from compiler.ir import faults
from compiler.simulator import tables
from compiler.simulator.errors import RunError
from compiler.simulator.meter import Meter
from compiler.simulator.terminal import Terminal
from compiler.simulator.text import as_text, text_of
from compiler.text.diagnostics import Diagnostic, warning
from compiler.text.picture_files import find_picture
from compiler.text.source import Span
from compiler.text.wording import shorten


class Console:
    def __init__(self, terminal: Terminal, meter: Meter) -> None:
        self._terminal = terminal
        self._meter = meter
        self._printed = StringIO()
        self._size = 0
        self.warnings: dict[Span, Diagnostic] = {}

    @property
    def text(self) -> str:
        return self._printed.getvalue()

    @property
    def length(self) -> int:
        return self._printed.tell()

    def print_line(self, line: str) -> None:
        self._meter.poll()  # One table can be millions of lines.
        self._size += 1 + (len(line) if line.isascii() else len(line.encode(errors="replace")))
        if self._size > limits.OUTPUT_SIZE:
            raise RunError(faults.TOO_MUCH_OUTPUT)
        self._printed.write(f"{line}\n")
        self._terminal.write(f"{line}\n")

    def print_values(self, *values: object) -> None:
        for value in values:
            if type(value) is dict:
                tables.print_table(value, self.print_line, set())
            else:
                self.print_line(as_text(value))

    def write(self, value: object) -> None:
        self._write_flattened(value, set())

    def _write_flattened(self, value: object, around: set[int]) -> None:
        if type(value) is not list or id(value) in around:
            text = "[...]" if type(value) is list else text_of(self._meter, value)
            self.print_line(text.removesuffix("\n"))
            return
        self._meter.descend(len(around))
        around.add(id(value))
        for element in value:
            self._write_flattened(element, around)
        around.remove(id(value))

    def read(self) -> str:
        with self._meter.reading():
            line = self._terminal.read_line()
        if line is None:
            raise RunError(faults.END_OF_INPUT)
        self._meter.make_room(len(line))
        self._meter.poll()  # A loop that reads never uses up a batch of steps.
        return line

    def wait(self, seconds: int) -> None:
        with self._meter.paused():
            self._terminal.wait(max(seconds, 0))

    def clear(self) -> None:
        self._terminal.clear()

    def show_picture(self, span: Span, folder: str | None, name: str) -> None:
        if path := find_picture(folder, name):
            self._terminal.show_picture(path)
        else:
            code, message, hint = faults.MISSING_PICTURE
            self.warnings[span] = warning(code, message % shorten(name), span, hint)
