"""A machine that takes notes as the program runs."""

from array import array
from collections.abc import Callable
from dataclasses import replace
from itertools import product
from typing import Any

from compiler import limits
from compiler.ir import faults
from compiler.ir import nodes as ir
from compiler.ir.primitives import Primitive
from compiler.simulator.builder import Builder
from compiler.simulator.errors import RunError
from compiler.simulator.machine import Machine
from compiler.simulator.recording.glimpses import Glimpses
from compiler.simulator.recording.history import History
from compiler.simulator.recording.terminal_log import LoggedTerminal
from compiler.simulator.recording.world_log import LoggedWorld
from compiler.simulator.settings import Settings
from compiler.text.source import Span
from compiler.world.geometry import Box, Cell
from compiler.world.terrain import Terrain

# A bigger box appears all at once.
_MOST_CELLS_ONE_BY_ONE = 2048
_STEPS_BETWEEN_POLLS = 1024

# Each of these changes the container that is its first argument.
_CHANGING = (
    Primitive.TABLE_SET,
    Primitive.LIST_SET,
    Primitive.LIST_APPEND,
    Primitive.LIST_INSERT,
    Primitive.LIST_REMOVE,
    Primitive.FIELD_SET,
)


class Frame:
    """One call of a function."""

    __slots__ = ("call_step", "caller", "depth", "function", "last_step", "outer", "variables")

    def __init__(
        self, function: ir.Function | None, caller: "Frame | None", outer: "Frame | None"
    ) -> None:
        # None in the frame that holds the globals.
        self.function = function
        self.caller = caller
        # The frame of the function that this one is written inside.
        self.outer = outer
        self.depth: int = caller.depth + 1 if caller else 0
        self.last_step = 0
        # The caller's step during which this call was made.
        self.call_step: int = caller.last_step if caller else 0
        self.variables: dict[ir.Name, History[object]] = {}


class _PatientBuilder(Builder):
    """Sets a box cell by cell, from the corner it is at, so that it can be watched growing."""

    def fill_between(self, corner: Cell, opposite: Cell, block: str, span: Span) -> None:
        if Box.between(corner, opposite).volume > _MOST_CELLS_ONE_BY_ONE:
            super().fill_between(corner, opposite, block, span)
            return
        self._meter.poll()
        xs, ys, zs = (
            range(a, b + 1) if a <= b else range(a, b - 1, -1)
            for a, b in zip(corner, opposite, strict=True)
        )
        world = self._world()
        mark = self._mark_for(block, span)
        for y, z, x in product(ys, zs, xs):
            world.put(x, y, z, mark)


class Recorder(Machine):
    """Step n is the moment just before something is done. Its effects are seen from n + 1 on."""

    def __init__(self, program: ir.Program, settings: Settings) -> None:
        self.terminal = LoggedTerminal(
            settings.terminal, lambda: len(self.spans), self._step_of_read
        )
        super().__init__(program, replace(settings, terminal=self.terminal))
        self.world()
        self.globals = Frame(None, None, None)
        self._stack = [self.globals]
        self._glimpses = Glimpses()
        self._has_written = False
        # A column for each thing that every step has.
        self.spans: list[Span] = []
        self.frames: list[Frame] = []
        self.positions: list[Cell] = []
        self.headings = array("B")
        self.output_lengths = array("I")
        self.trail_lengths = array("I")
        # Set where a step only goes on with the statement of the step before.
        self.continues = array("B")

    def make_world(self, terrain: Terrain) -> LoggedWorld:
        self.world_log = LoggedWorld(terrain, self._step_of_write)
        return self.world_log

    def make_builder(self) -> Builder:
        return _PatientBuilder(self.world, self.meter)

    def namespace(self) -> dict[str, Any]:
        plain = super().namespace()
        hooks = {"enter": self._enter, "step": self._step, "assigned": self._assigned}
        changing = {each.name: self._noting_change(plain[each.name]) for each in _CHANGING}
        changing["foreign"] = self._call_library
        return plain | hooks | changing | {"globals": self.globals}

    def _enter(self, function: ir.Function, outer: Frame, *arguments: object) -> Frame:
        del self._stack[self.meter.depth.measure() :]
        frame = Frame(function, self._stack[-1], outer)
        self._stack.append(frame)
        for parameter, argument in zip(function.parameters, arguments, strict=True):
            if not parameter.is_hidden:
                self._assigned(frame, parameter, argument)
        return frame

    def _step(self, span: Span, frame: Frame) -> None:
        if len(self.spans) % _STEPS_BETWEEN_POLLS == 0:
            self.meter.poll()  # One round of a loop may have thousands of steps.
        self._add_step(span, frame, continues=False)
        frame.last_step = len(self.spans) - 1
        self._has_written = False

    def _add_step(self, span: Span, frame: Frame, *, continues: bool) -> None:
        if len(self.spans) == limits.RECORDED_STEPS:
            raise RunError(faults.TOO_LONG_TO_RECORD)
        self.note_moment(span, frame, continues=continues)

    def note_moment(self, span: Span, frame: Frame, *, continues: bool) -> None:
        self.spans.append(span)
        self.frames.append(frame)
        self.positions.append(self.builder.cursor.place())
        self.headings.append(self.builder.cursor.heading)
        self.output_lengths.append(self.console.length)
        self.trail_lengths.append(self.robot.cells_visited)
        self.continues.append(continues)

    def _step_of_write(self, span: Span | None) -> int:
        """Each block gets a step of its own, also when one statement sets many."""
        if span and (self._has_written or not self.spans[-1].holds(span.start)):
            self._add_step(span, self.frame_holding(span), continues=True)
        self._has_written = True
        return len(self.spans)

    def _step_of_read(self) -> int:
        """Waiting is a step of its own: the question has been printed, and has no answer yet."""
        self._add_step(self.spans[-1], self.frames[-1], continues=True)
        return len(self.spans) - 1

    def frame_holding(self, span: Span) -> Frame:
        """The latest step may have been in a call that has returned since."""
        frame = self.frames[-1]
        while frame.caller and not self.spans[frame.last_step].holds(span.start):
            frame = frame.caller
        return frame if frame.function else self.frames[-1]

    def _assigned(self, frame: Frame, variable: ir.Name, value: object) -> None:
        step = len(self.spans)
        glimpse = self._glimpses.take(value, step)
        if history := frame.variables.get(variable):
            history.note(step, glimpse)
        else:
            frame.variables[variable] = History(step, glimpse)

    def _noting_change(self, primitive: Callable[..., object]) -> Callable[..., object]:
        def change(container: object, *arguments: object) -> object:
            result = primitive(container, *arguments)
            self._glimpses.take(container, len(self.spans))
            return result

        return change

    def _call_library(self, library: str, function: str, *arguments: object) -> object:
        result = self.lua.call(library, function, *arguments)
        for argument in arguments:
            self._glimpses.take(argument, len(self.spans))
        return result
