"""The robot: the builder, given a body. Blocks stop it, and gravel falls on it."""

from collections import Counter, deque
from collections.abc import Callable, Collection
from functools import lru_cache
from typing import TYPE_CHECKING

from compiler.blocks import find_block
from compiler.blocks.states import block_of
from compiler.blocks.written_states import StateError, read_block
from compiler.ir import faults
from compiler.ir import nodes as ir
from compiler.ir.primitives import Primitive
from compiler.simulator.builder import QUARTER_TURNS, Builder
from compiler.simulator.errors import RunError
from compiler.simulator.meter import Meter
from compiler.simulator.tables import Table
from compiler.text.source import Span
from compiler.text.wording import listing, shorten
from compiler.world.geometry import Cell, plus

if TYPE_CHECKING:
    from compiler.world.chunks import World

_HOVER_HEIGHT = 8
_LONGEST_TRAIL = 100_000
_TURNS = {"left": 3, "right": 1, "around": 2}

_AIR = "air"
_AIRS = frozenset({_AIR, "cave_air", "void_air"})
_NOT_SOLID = _AIRS | {"water", "lava"}
_FALLING = frozenset({"sand", "red_sand", "gravel"})


class Robot:
    def __init__(self, world: Callable[[], "World"], meter: Meter, body: Builder) -> None:
        self._world = world
        self._meter = meter
        self._body = body
        self._cursor = body.cursor
        self._dug: Counter[str] = Counter()
        self.trail: deque[Cell] = deque([body.cursor.place()], _LONGEST_TRAIL)
        self.cells_visited = 1

    def primitives(self) -> dict[Primitive, Callable[..., object]]:
        return {
            Primitive.ROBOT_FORWARD: self.forward,
            Primitive.ROBOT_MOVE: self.move,
            Primitive.ROBOT_TURN: self.turn,
            Primitive.ROBOT_SWING: self.swing,
            Primitive.ROBOT_DETECT: self.detect,
            Primitive.ROBOT_INSPECT: self.inspect,
            Primitive.ROBOT_PLACE: self.place,
            Primitive.ROBOT_COUNT: self.count,
            Primitive.ROBOT_POSITION: self.position,
        }

    def forward(self, span: Span, count: int) -> bool:
        return self._go(span, "forward", count)

    def move(self, span: Span, direction: str, count: int, keep_heading: bool) -> bool:
        if _checked(direction) not in QUARTER_TURNS:
            return self._go(span, direction, count)
        before = self._cursor.heading
        self._cursor.heading = (before + QUARTER_TURNS[direction]) % 4
        arrived = self._go(span, "forward", count)
        if keep_heading:
            self._cursor.heading = before
        return arrived

    def turn(self, way: str) -> bool:
        self._cursor.heading = (self._cursor.heading + _TURNS[_checked(way, _TURNS)]) % 4
        return True

    def swing(self, span: Span, direction: str) -> bool:
        cell = self._neighbour(direction)
        block = self._world().block_at(cell)
        if block in _NOT_SOLID or block == "bedrock":
            return False
        self._dug[block] += 1
        self._put(cell, _AIR, span)
        self._let_fall(plus(cell, (0, 1, 0)), span)
        return True

    def detect(self, direction: str) -> bool:
        return self._is_solid(self._neighbour(direction))

    def inspect(self, direction: str) -> str:
        return self._world().block_at(self._neighbour(direction))

    def place(self, span: Span, direction: str, name: str) -> bool:
        cell, state = self._neighbour(direction), _state_named(name, self._cursor.heading)
        if state in _AIRS or self._is_solid(cell) or not self._touches_solid(cell):
            return False
        self._put(cell, state, span)
        if state in _FALLING:
            self._let_fall(cell, span)
        return True

    def count(self, name: str | None) -> int:
        return self._dug.total() if name is None else self._dug[block_of(_state_named(name))]

    def position(self) -> Table:
        return dict(zip("xyz", self._cursor.place(), strict=True))

    def _go(self, span: Span, direction: str, count: int) -> bool:
        block_at = self._world().block_at
        for _ in range(abs(count)):
            self._meter.spend(1)
            x, y, z = start = self._cursor.place()
            target = self._body.cell_toward(direction, 1 if count > 0 else -1)
            block = block_at(target)
            if block not in _NOT_SOLID or not self._can_hover(start, target):
                return False
            self._cursor.go_to(target)
            self.trail.append(target)
            self.cells_visited += 1
            if block not in _AIRS:
                self._put(target, _AIR, span)  # Its body takes the liquid's place.
            if block_at((x, y + 1, z)) in _FALLING:
                self._let_fall((x, y + 1, z), span)
        return True

    def _can_hover(self, start: Cell, target: Cell) -> bool:
        x, y, z = start
        block_at = self._world().block_at
        if target[1] < y:
            return True
        for height in range(y - 1, y - 1 - _HOVER_HEIGHT, -1):
            if block_at((x, height, z)) not in _AIRS:
                return True
        return self._touches_solid(start) or self._touches_solid(target)

    def _let_fall(self, cell: Cell, span: Span) -> None:
        """Drop the sand or gravel in this cell, and all that rests on it."""
        x, y, z = cell
        while (block := self._world().block_at((x, y, z))) in _FALLING:
            from compiler.world.terrain import FLOOR  # At the top, this would load numpy.

            landing = y
            while landing >= FLOOR and not self._stops_a_fall((x, landing - 1, z)):
                self._meter.poll()
                landing -= 1
            if landing == y >= FLOOR:
                return
            self._put((x, y, z), _AIR, span)
            if landing >= FLOOR:  # Below the floor it has left the world.
                self._put((x, landing, z), block, span)
            y += 1

    def _stops_a_fall(self, cell: Cell) -> bool:
        return cell == self._cursor.place() or self._is_solid(cell)

    def _touches_solid(self, cell: Cell) -> bool:
        x, y, z = cell
        around = (x + 1, y, z), (x - 1, y, z), (x, y, z + 1), (x, y, z - 1)
        sides = (x, y - 1, z), (x, y + 1, z), *around
        return not _NOT_SOLID.issuperset(map(self._world().block_at, sides))

    def _is_solid(self, cell: Cell) -> bool:
        return self._world().block_at(cell) not in _NOT_SOLID

    def _neighbour(self, direction: str) -> Cell:
        return self._body.cell_toward(_checked(direction))

    def _put(self, cell: Cell, state: str, span: Span) -> None:
        world = self._world()
        world.put(*cell, world.mark_state(state, span))


def _checked(direction: str, known: Collection[str] = ir.STEPS) -> str:
    if direction not in known:
        raise RunError(faults.BAD_DIRECTION, shorten(direction), listing(list(known)))
    return direction


@lru_cache(maxsize=256)
def _state_named(name: str, heading: int = 0) -> str:
    try:
        if state := read_block(name, find_block, heading):
            return state
    except StateError as problem:
        found = problem.diagnostic
        raise RunError(faults.Fault(found.code, "%s", found.hint), found.message) from None
    raise RunError(faults.UNKNOWN_BLOCK, shorten(name))
