"""The builder: a position that passes through anything and sets blocks around itself."""

from compiler import limits
from compiler.geometry import Box, Cell
from compiler.ir import nodes as ir
from compiler.simulator.errors import RunError
from compiler.simulator.meter import Meter
from compiler.simulator.world import World
from compiler.source import Span

_EDGE = limits.COORDINATE


class Builder:
    def __init__(self, world: World, meter: Meter) -> None:
        self._world = world
        self._meter = meter
        self.position: Cell = (0, 0, 0)
        # The blocks with which each drawing was first drawn.
        self.first_inks: dict[ir.Draw, tuple[str, ...]] = {}

    def move(self, right: int, up: int, forward: int) -> None:
        self.position = self._cell_at(right, up, forward)

    def set(self, block: str, at: ir.Offset, span: Span) -> None:
        x, y, z = self._cell_at(*at)
        self._world.put(x, y, z, self._world.mark(block, span))

    def fill(self, block: str, at: ir.Offset, size: ir.Offset, span: Span) -> None:
        (right, up, forward), (width, height, depth) = at, size
        if width <= 0 or height <= 0 or depth <= 0:
            return
        self._meter.poll()
        low = self._cell_at(right, up, forward + depth - 1)
        high = self._cell_at(right + width - 1, up + height - 1, forward)
        self._world.fill(Box(low, high), self._world.mark(block, span))

    def draw(self, drawing: ir.Draw, blocks: tuple[str, ...]) -> None:
        self._meter.poll()
        self.first_inks.setdefault(drawing, blocks)
        for ink, at, size, span in drawing.patches:
            if size == (1, 1, 1):
                self.set(blocks[ink], at, span)
            else:
                self.fill(blocks[ink], at, size, span)

    def _cell_at(self, right: int, up: int, forward: int) -> Cell:
        x, y, z = self.position
        x, y, z = x + right, y + up, z - forward
        if -_EDGE <= x <= _EDGE and -_EDGE <= y <= _EDGE and -_EDGE <= z <= _EDGE:
            return x, y, z
        raise RunError(
            "edge-of-world",
            f"This goes past the edge of the world: the limit is {_EDGE:,} blocks from the start.",
        )
