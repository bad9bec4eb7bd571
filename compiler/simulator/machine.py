"""All the state of one run, and the names under which the generated code reaches it."""

from collections.abc import Callable
from functools import cache, partial
from itertools import count
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

from compiler.blocks.states import block_of
from compiler.ir import faults
from compiler.ir import nodes as ir
from compiler.ir.arithmetic import truncate_divide, truncate_modulo
from compiler.ir.primitives import Primitive
from compiler.simulator import lists, tables, values
from compiler.simulator.builder import Builder
from compiler.simulator.console import Console
from compiler.simulator.errors import RunError
from compiler.simulator.lua_library import LuaLibraries
from compiler.simulator.meter import Meter
from compiler.simulator.operators import Operators
from compiler.simulator.outcome import Run, usual_terrain
from compiler.simulator.robot import Robot
from compiler.simulator.sampling.call_stack import CallStack
from compiler.simulator.sampling.endless_loops import EndlessLoops
from compiler.simulator.settings import Settings
from compiler.simulator.shapes import SHAPES
from compiler.simulator.speed import cell_shortcuts
from compiler.simulator.speed.fuel import FUEL
from compiler.simulator.text import text_of
from compiler.simulator.watches import Watch, Watches
from compiler.text.diagnostics import Diagnostic

if TYPE_CHECKING:
    from compiler.world.chunks import World
    from compiler.world.terrain import Terrain

T = TypeVar("T")

# Real time, not processor time: such a loop never ends, however fast the computer is.
_SECONDS_FOR_AN_ENDLESS_LOOP = 10
_ORDERS = (ir.Relation.LESS, ir.Relation.AT_MOST, ir.Relation.GREATER, ir.Relation.AT_LEAST)


class Machine:
    def __init__(self, program: ir.Program, settings: Settings) -> None:
        self.program = program
        self.settings = settings
        self.meter = Meter(settings)
        self._world: World | None = None
        self.builder = self.make_builder()
        self.robot = Robot(self.world, self.meter, self.builder)
        self.console = Console(settings.terminal, self.meter)
        self.operators = Operators(self.meter)
        self.memory = {} if settings.memory is None else settings.memory
        self.watches = Watches(self.meter)
        self.lua = LuaLibraries(program.libraries, self.meter, self.console, settings.max_steps)
        self._endless_loops = EndlessLoops(program, settings.max_steps)
        self.meter.on_tick.append(self._stop_if_endless)
        if settings.terrain:
            self.world()

    def world(self) -> "World":
        """It is made when it is first needed, as loading numpy takes longer than most runs."""
        if self._world is None:
            with self.meter.loading():
                terrain = self.settings.terrain or usual_terrain(self.program.has_robot)
                self._world = self.make_world(terrain)
        return self._world

    def make_world(self, terrain: "Terrain") -> "World":
        from compiler.world.chunks import World

        return World(terrain)

    def make_builder(self) -> Builder:
        return Builder(self.world, self.meter)

    def _stop_if_endless(self) -> None:
        patience = _SECONDS_FOR_AN_ENDLESS_LOOP * self.meter.time_factor
        # Inside a watch, one of its rules can leave any loop.
        if self.meter.seconds_running() < patience or self.watches.entered:
            return
        if span := self._endless_loops.find(CallStack.now()):
            raise RunError(faults.ENDLESS_LOOP, f"{self.settings.max_steps:,}", span=span)

    def close(self) -> None:
        self.lua.close()
        self.meter.on_tick.clear()
        self.meter.depth.forget()

    def outcome(
        self, failure: Diagnostic | None = None, result: object = None, awaits_input: bool = False
    ) -> Run:
        """What the run has done up to now."""
        return Run(
            self._world,
            self.builder.cursor.place(),
            self.builder.cursor.heading,
            list(self.robot.trail) if self.program.has_robot else [],
            self.console.text,
            failure,
            self.builder.swatches(),
            list(self.console.warnings.values()),
            result,
            awaits_input,
        )

    def namespace(self) -> dict[str, Any]:
        """All that the generated code can reach. Python's own built-ins are not among it."""
        return {
            # No generated code names this, but CPython looks it up here to divide huge numbers.
            "__import__": __import__,
            "type": type,
            **{python_type.__name__: python_type for python_type in values.TYPES.values()},
            "range": range,
            "count": count,
            "enumerate": enumerate,
            "counting": tables.counting,
            "refuel": self.meter.refuel,
            "take": self.meter.take,
            "no_fuel": FUEL[0],
            "poll": self.meter.poll,
            "polled": self._polled,
            "fail": _fail,
            "within": self.operators.within,
            "truncate_divide": truncate_divide,
            "truncate_modulo": truncate_modulo,
            "unexpected": values.unexpected,
            "block_of": cache(block_of),
            "move": self.builder.cursor.move,
            "set": self.builder.set,
            "set_here": self.builder.set_here,
            "fill": self.builder.fill,
            "draw": self.builder.draw,
            **cell_shortcuts.namespace(self.builder.cursor),
            "turn": self._turn,
            "turn_back": self._turn_back,
            "watch": partial(Watch, self.watches),
            "foreign": self.lua.call,
            "notify": self.watches.notify,
            **{primitive.name: function for primitive, function in self._primitives().items()},
        }

    def _primitives(self) -> dict[Primitive, Callable[..., object]]:
        return {
            Primitive.STEP: self.builder.step,
            Primitive.PLACE_ROW: self.builder.place_row,
            Primitive.PLACE_DOOR_OR_ROW: self.builder.place_door_or_row,
            Primitive.HERE: self.builder.cursor.place,
            Primitive.GO_TO: self.builder.cursor.go_to,
            **{name: partial(self.builder.shape, boxes) for name, boxes in SHAPES.items()},
            Primitive.TABLE: tables.table,
            Primitive.TABLE_OF_RANGE: partial(tables.of_range, self.meter),
            Primitive.TABLE_JOIN: partial(tables.join, self.meter),
            Primitive.TABLE_WITH_KEYS: tables.with_keys,
            Primitive.TABLE_GET: tables.get,
            Primitive.TABLE_SET: tables.put,
            Primitive.TABLE_SIZE: len,
            Primitive.TABLE_ITEMS: partial(tables.items, self.meter),
            Primitive.COMBINATIONS: tables.combinations,
            Primitive.RANGE_STEP: tables.range_step,
            Primitive.SAME: self.operators.same,
            Primitive.IS_AMONG: values.is_among,
            Primitive.PRINT_VALUES: self.console.print_values,
            Primitive.NEW_TAG: object,
            **self.robot.primitives(),
            Primitive.ADD_ANY: self.operators.add,
            Primitive.SUBTRACT_ANY: self.operators.subtract,
            Primitive.MULTIPLY_ANY: self.operators.multiply,
            **{Primitive[f"{sign.name}_ANY"]: self.operators.ordering(sign) for sign in _ORDERS},
            Primitive.IS_TRUE: values.is_true,
            Primitive.MATCHES_CASE: self.operators.matches_case,
            Primitive.LIST: lists.new,
            Primitive.NUMBERS_BETWEEN: lists.numbers_between,
            Primitive.LIST_OF_RANGE: partial(lists.of_range, self.meter),
            Primitive.LIST_ITEMS: lists.checked,
            Primitive.LIST_GET: lists.get,
            Primitive.LIST_SET: lists.put,
            Primitive.LIST_APPEND: partial(lists.append, self.meter),
            Primitive.LIST_INSERT: partial(lists.insert, self.meter),
            Primitive.LIST_REMOVE: partial(lists.remove, self.meter),
            Primitive.LENGTH: lists.length,
            Primitive.RECORD: values.Record,
            Primitive.FIELD_GET: values.get_field,
            Primitive.FIELD_SET: values.set_field,
            Primitive.TEXT_OF: partial(text_of, self.meter),
            Primitive.WRITE: self.console.write,
            Primitive.READ: self.console.read,
            Primitive.WAIT: self.console.wait,
            Primitive.CLEAR_SCREEN: self.console.clear,
            Primitive.SHOW_PICTURE: self.console.show_picture,
            Primitive.FIRST_TIME: self._first_time,
        }

    def _first_time(self, key: str) -> bool:
        marker = f"seen {key}"  # No variable has a space in its name.
        is_new = marker not in self.memory
        self.memory[marker] = True
        return is_new

    # These pass a value through, so that they can stand inside an expression.

    def _polled(self, value: T) -> T:
        self.meter.poll()
        return value

    def _turn(self, value: T, direction: str) -> T:
        self.builder.turn(direction)
        return value

    def _turn_back(self, result: T) -> T:
        self.builder.turn_back()
        return result


def _fail(fault: tuple[str, str, str | None], *details: str) -> NoReturn:
    raise RunError(faults.Fault._make(fault), *details)
