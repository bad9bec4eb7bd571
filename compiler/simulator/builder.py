"""The builder: a position that passes through anything and sets blocks around itself."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from compiler import limits
from compiler.blocks.states import block_of, properties_in, state_of
from compiler.blocks.turning import COMPASS, turned
from compiler.ir import faults
from compiler.ir import nodes as ir
from compiler.simulator.errors import RunError
from compiler.simulator.meter import Meter
from compiler.simulator.shapes import Boxes
from compiler.simulator.speed.cursor import DETACHED, WAYS, Cursor
from compiler.text.source import NOWHERE, Span, Swatch
from compiler.world.geometry import Box, Cell

if TYPE_CHECKING:
    from compiler.world.chunks import World

# A heading counts right turns from north.
QUARTER_TURNS = {"forward": 0, "right": 1, "back": 2, "left": 3}

_LOWEST, _HIGHEST = -limits.COORDINATE, limits.COORDINATE


class Builder:
    def __init__(self, world: Callable[[], "World"], meter: Meter) -> None:
        self._world = world
        self._meter = meter
        self.cursor = Cursor()
        self._earlier_headings: list[int] = []
        # The blocks with which each drawing was first drawn.
        self._first_inks: dict[ir.Draw, tuple[str, ...]] = {}
        # What was last set. In a loop, the next cell is likely to get the same.
        self._block, self._span, self._mark = "", NOWHERE, 0
        # Since the last turn.
        self._has_used_states = False

    def step(self, count: int, direction: str) -> None:
        axis, sign = WAYS[direction]
        self.cursor.move(axis, count * sign)

    def turn(self, direction: str) -> None:
        self._earlier_headings.append(self.cursor.heading)
        self.cursor.heading = self._heading_toward(direction)
        if self._has_used_states:
            self._forget_marks()

    def turn_back(self) -> None:
        self.cursor.heading = self._earlier_headings.pop()
        if self._has_used_states:
            self._forget_marks()

    def _forget_marks(self) -> None:
        """A remembered mark may hold a state that was turned for the old heading."""
        self._block, self._has_used_states = "", False
        self.cursor.forget_states()

    def set(self, block: str, at: ir.Offset, span: Span) -> None:
        if span is not self._span or block is not self._block:
            self._choose(block, span)
        cursor, (right, up, forward) = self.cursor, at
        if (index := cursor.index_at(right, up, forward)) != DETACHED:
            cursor.cells[index] = self._mark
            return
        x, y, z = self.cell_at(right, up, forward)
        if cells := self._world().put(x, y, z, self._mark):
            cursor.attach_if_near((x, y, z), cells)

    def set_here(self, block: str, span: Span) -> int:
        """Gives the mark that it wrote."""
        if span is not self._span or block is not self._block:
            self._choose(block, span)
        cursor = self.cursor
        if cursor.index != DETACHED:
            cursor.cells[cursor.index] = self._mark
        else:
            x, y, z = place = cursor.place()
            if cells := self._world().put(x, y, z, self._mark):
                cursor.attach(place, cells)
        return self._mark

    def _choose(self, block: str, span: Span) -> None:
        self._block, self._span, self._mark = block, span, self._mark_for(block, span)

    def _mark_for(self, block: str, span: Span) -> int:
        """A block's states are given for a builder that faces north, and turn with it."""
        if "[" in block:
            self._has_used_states = True
            return self._world().mark_state(turned(block, self.cursor.heading), span)
        return self._world().mark(block, span)

    def fill(self, block: str, at: ir.Offset, size: ir.Offset, span: Span) -> None:
        (right, up, forward), (width, height, depth) = at, size
        if width > 0 and height > 0 and depth > 0:
            far = self.cell_at(right + width - 1, up + height - 1, forward + depth - 1)
            self.fill_between(self.cell_at(right, up, forward), far, block, span)

    def shape(self, boxes: Callable[..., Boxes], span: Span, block: str, *sizes: int) -> None:
        for at, size in boxes(*sizes):
            self._meter.spend(1)
            self.fill(block, at, size, span)

    def draw(self, drawing: ir.Draw, blocks: tuple[str, ...]) -> None:
        self._first_inks.setdefault(drawing, blocks)
        for ink, at, size, span in self._meter.polling(drawing.patches):
            if size == (1, 1, 1):
                self.set(blocks[ink], at, span)
            else:
                self.fill(blocks[ink], at, size, span)

    def swatches(self) -> list[Swatch]:
        return [
            Swatch(place, block_of(block))
            for drawing, blocks in self._first_inks.items()
            for ink, block in zip(drawing.inks, blocks, strict=True)
            for place in ink.places
        ]

    def place_row(self, span: Span, count: int, block: str, direction: str) -> int | None:
        """Gives the mark that it wrote, if the row is a single cell."""
        end = self.cell_toward(direction, abs(count))
        if count == 1:
            mark = self.set_here(block, span)
            self.step(1, direction)  # Unlike `go_to`, this keeps the cursor attached.
            return mark
        if count > 0:
            last = self.cell_toward(direction, count - 1)
            self.fill_between(self.cursor.place(), last, block, span)
        elif count < 0:
            self.fill_between(self.cell_toward(direction), end, "air", span)
        self.cursor.go_to(end)
        return None

    def place_door_or_row(self, span: Span, count: int, block: str, direction: str) -> int | None:
        if count > 0 and block_of(block).endswith("_door"):
            self._hang_door(block, direction, span)
            return None
        return self.place_row(span, count, block, direction)

    def _hang_door(self, door: str, direction: str, span: Span) -> None:
        """It faces the way in which it is hung, unless the program gives it a `facing`."""
        facing = COMPASS[self._heading_toward(direction)]
        properties = {"facing": facing} | properties_in(turned(door, self.cursor.heading))
        right, _, forward = ir.STEPS[direction]
        for up, half in ((1, "lower"), (2, "upper")):
            state = state_of(block_of(door), properties | {"half": half})
            mark = self._world().mark_state(state, span)
            self._world().put(*self.cell_at(right, up, forward), mark)

    def fill_between(self, corner: Cell, opposite: Cell, block: str, span: Span) -> None:
        self._meter.poll()
        self._world().fill(Box.between(corner, opposite), self._mark_for(block, span))

    def _heading_toward(self, direction: str) -> int:
        if direction not in QUARTER_TURNS:
            raise RunError(faults.NOT_LEVEL, direction)
        return (self.cursor.heading + QUARTER_TURNS[direction]) % 4

    def cell_toward(self, direction: str, count: int = 1) -> Cell:
        right, up, forward = ir.STEPS[direction]
        return self.cell_at(right * count, up * count, forward * count)

    def cell_at(self, right: int, up: int, forward: int) -> Cell:
        heading = self.cursor.heading
        if heading & 1:
            right, forward = forward, -right
        if heading & 2:
            right, forward = -right, -forward
        x, y, z = self.cursor.place()
        x, y, z = x + right, y + up, z - forward
        if _LOWEST <= x <= _HIGHEST and _LOWEST <= y <= _HIGHEST and _LOWEST <= z <= _HIGHEST:
            return x, y, z
        raise RunError(faults.EDGE_OF_WORLD)
