"""Joins the compiled functions into a program, and leads from a Python frame back to the source."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from traceback import walk_tb
from types import CellType, FrameType, FunctionType

from compiler.ir import nodes as ir
from compiler.simulator.object_code import FILE_NAME, NAME_PREFIX, ObjectCode
from compiler.simulator.speed.fuel import FUEL
from compiler.text.source import Span


class Linkage:
    """Whatever functions share lives in a cell, as in any Python closure."""

    def __init__(self, operations: Mapping[str, object]) -> None:
        # These take the place of Python's built-ins.
        self._operations = operations
        self._cells: dict[ir.Name, CellType] = defaultdict(CellType)
        self._fuel = CellType(FUEL[0])

    def load(self, name: ir.Name, compiled: ObjectCode) -> None:
        globals_ = {
            "__builtins__": self._operations,
            "object_code": compiled,
            **compiled.objects,
            **{memo: {} for memo in compiled.memos},
        }
        closure = tuple(
            self._fuel if each == "fuel" else self._cells[compiled.names[each]]
            for each in compiled.code.co_freevars
        )
        self.assign(name, FunctionType(compiled.code, globals_, closure=closure))

    def assign(self, name: ir.Name, value: object) -> None:
        self._cells[name].cell_contents = value

    def function(self, name: ir.Name) -> Callable[..., object]:
        function: Callable[..., object] = self._cells[name].cell_contents
        return function

    def values(self, names: tuple[ir.Name, ...]) -> Iterator[tuple[ir.Name, object]]:
        """Of those that have one."""
        for name in names:
            with suppress(ValueError):
                yield name, self._cells[name].cell_contents

    def unload(self) -> None:
        """Functions and cells refer to each other, so Python would not free them at once."""
        for cell in self._cells.values():
            cell.cell_contents = None


def is_generated(frame: FrameType) -> bool:
    return frame.f_code.co_filename == FILE_NAME


def is_call(frame: FrameType) -> bool:
    """Whether it runs a function of the program, and not only a part of one."""
    return is_generated(frame) and frame.f_code.co_name.startswith(NAME_PREFIX)


def object_code_of(frame: FrameType) -> ObjectCode:
    compiled: ObjectCode = frame.f_globals["object_code"]
    return compiled


def spans_of(problem: Exception) -> list[Span]:
    """Where each call in progress had got to, outermost first."""
    return [
        object_code_of(frame).spans[line or frame.f_code.co_firstlineno]
        for frame, line in walk_tb(problem.__traceback__)
        if is_generated(frame)
    ]


def variable_in(problem: NameError) -> ir.Name:
    """The variable that CPython found no value for."""
    *_, (frame, _) = walk_tb(problem.__traceback__)
    names = object_code_of(frame).names
    return next(name for own, name in names.items() if f"'{own}'" in str(problem))
