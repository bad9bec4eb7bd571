"""A world that remembers every write, so that it can be had as it was at any step."""

from array import array
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable

from compiler.text.source import Span
from compiler.world.chunks import Chunk, World, chunk_parts
from compiler.world.geometry import Box, Cell
from compiler.world.terrain import Terrain

_WRITES_BETWEEN_COPIES = 512

# A place in a chunk: the number of one cell, or the slices of a box.
_Place = int | tuple[slice, slice, slice]


class _ChunkLog:
    """With a copy of the chunk now and then, no moment is more than a few writes away."""

    def __init__(self) -> None:
        self.steps = array("I")
        self.places: list[_Place] = []
        self.marks = array("I")
        self.copies: list[Chunk] = []

    def note(self, step: int, place: _Place, mark: int, result: Chunk) -> None:
        self.steps.append(step)
        self.places.append(place)
        self.marks.append(mark)
        if len(self.steps) % _WRITES_BETWEEN_COPIES == 0:
            self.copies.append(result.copy())

    def after(self, writes: int) -> Chunk:
        copied = writes // _WRITES_BETWEEN_COPIES
        chunk = self.copies[copied - 1].copy() if copied else Chunk()
        rest = slice(copied * _WRITES_BETWEEN_COPIES, writes)
        flat, grid = chunk.flat, chunk.grid
        for place, mark in zip(self.places[rest], self.marks[rest], strict=True):
            if isinstance(place, int):
                flat[place] = mark
            else:
                grid[place] = mark
        return chunk


class LoggedWorld(World):
    def __init__(self, terrain: Terrain, step_of_write: Callable[[Span | None], int]) -> None:
        """`step_of_write` hears of each write, and gives the first step that will see it."""
        super().__init__(terrain)
        self._step_of_write = step_of_write
        self._logs: dict[Cell, _ChunkLog] = defaultdict(_ChunkLog)
        # Every write in order: its step, and the x, y and z of its cell or its box's far corner.
        self._steps = array("I")
        self._coordinates = array("i")

    def put(self, x: int, y: int, z: int, mark: int) -> None:
        step = self._step_of_write(self._marks[mark].span)
        super().put(x, y, z, mark)
        self._note(step, (x, y, z))
        key = (x >> 4, y >> 4, z >> 4)
        place = (x & 15) * 256 + (y & 15) * 16 + (z & 15)
        self._logs[key].note(step, place, mark, self._chunks[key])

    def fill(self, box: Box, mark: int) -> None:
        step = self._step_of_write(self._marks[mark].span)
        super().fill(box, mark)
        self._note(step, box.high)
        for key, slices in chunk_parts(box):
            self._logs[key].note(step, slices, mark, self._chunks[key])

    def _note(self, step: int, cell: Cell) -> None:
        self._steps.append(step)
        self._coordinates.extend(cell)

    def newest(self, step: int) -> Cell | None:
        writes = bisect_right(self._steps, step)
        if not writes:
            return None
        x, y, z = self._coordinates[3 * writes - 3 : 3 * writes]
        return x, y, z

    def at(self, step: int) -> World:
        """For reading only: chunks that no later step changes are shared with this world."""
        chunks = {
            key: self._chunks[key] if writes == len(log.steps) else log.after(writes)
            for key, log in self._logs.items()
            if (writes := bisect_right(log.steps, step))
        }
        return self.with_chunks(chunks)

    def first_seen(self, cell: Cell, step: int) -> int | None:
        """The first step that sees what this cell holds at `step`. None if it is terrain."""
        x, y, z = cell
        log = self._logs.get((x >> 4, y >> 4, z >> 4), _ChunkLog())
        for write in reversed(range(bisect_right(log.steps, step))):
            if _covers(log.places[write], (x & 15, y & 15, z & 15)):
                return log.steps[write]
        return None


def _covers(place: _Place, cell: Cell) -> bool:
    if isinstance(place, int):
        return place == cell[0] * 256 + cell[1] * 16 + cell[2]
    return all(side.start <= n < side.stop for side, n in zip(place, cell, strict=True))
