"""The block world: sparse chunks of 16x16x16 cells.

A cell holds the number of a `Mark`, which says both what lies there and which piece of
source put it there. So one slice assignment fills a box and records where it came from.
A cell with no mark shows the terrain.
"""

from array import array
from collections import Counter
from collections.abc import Callable, Iterator, MutableSequence, Sequence
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from compiler import limits
from compiler.blocks.states import properties_in
from compiler.text.source import Span
from compiler.world.errors import WorldIsFullError
from compiler.world.geometry import Box, Cell, minus, plus
from compiler.world.terrain import AIR, EMPTY, NOTHING, SIDE, Blocks, Terrain

CHUNK_CELLS = SIDE**3
UNTOUCHED = 0
_TERRAIN_CHUNKS_KEPT = 2048


class Mark(NamedTuple):
    block: str
    span: Span | None
    # Such as "facing=north,half=upper". Most blocks need none.
    state: str = ""


class Section(NamedTuple):
    """One chunk, for readers: its lowest corner, its blocks, and which of them are new."""

    corner: Cell
    blocks: Blocks
    changed: NDArray[np.bool_]


class Chunk:
    """The same memory seen twice: flat is quickest for one cell, the grid for a box."""

    __slots__ = ("flat", "grid", "ground")

    def __init__(self, marks: bytes = bytes(4 * CHUNK_CELLS)) -> None:
        self.flat = array("I", marks)
        self.grid = np.frombuffer(self.flat, dtype=np.uint32).reshape(SIDE, SIDE, SIDE)
        # The terrain under the marks, once it has been looked at. It is slow to make again.
        self.ground: Blocks | None = None

    def copy(self) -> "Chunk":
        return Chunk(self.flat.tobytes())

    def __reduce__(self) -> tuple[type["Chunk"], tuple[bytes]]:
        """Pickled one by one, the two views would no longer share their memory."""
        return Chunk, (self.flat.tobytes(),)


class World:
    def __init__(self, terrain: Terrain = EMPTY) -> None:
        self.terrain = terrain
        self.palette = list(terrain.palette)
        self._ground = lru_cache(_TERRAIN_CHUNKS_KEPT)(terrain.chunk)
        self._chunks: dict[Cell, Chunk] = {}
        self._marks = [Mark(AIR, None)]
        self._mark_numbers: dict[tuple[str, Span | None, str], int] = {}
        self._mark_blocks = array("H", [0])
        self._block_of_mark: Blocks = np.zeros(1, dtype=np.uint16)

    def __reduce__(self) -> tuple[type["World"], tuple[Terrain], dict[str, object]]:
        """Pickles as a plain `World`, without the cache of terrain or what a subclass adds."""
        names = vars(World(self.terrain)).keys() - {"_ground"}
        return World, (self.terrain,), {name: vars(self)[name] for name in names}

    def mark(self, block: str, span: Span | None = None, state: str = "") -> int:
        """The number to write into a cell to say that `span` put `block` there."""
        number = self._mark_numbers.get((block, span, state))
        if number is None:
            number = self._mark_numbers[block, span, state] = len(self._marks)
            self._marks.append(Mark(block, span, state))
            if block not in self.palette:
                self.palette.append(block)
            self._mark_blocks.append(self.palette.index(block))
        return number

    def mark_state(self, state: str, span: Span | None = None) -> int:
        """Like `mark`, for a whole state such as `oak_log[axis=x]`."""
        block, _, properties = state.removesuffix("]").partition("[")
        return self.mark(block, span, properties)

    def put(self, x: int, y: int, z: int, mark: int) -> MutableSequence[int] | None:
        """Gives the cells of that chunk, if further marks may be written straight into them."""
        key = (x >> 4, y >> 4, z >> 4)
        chunk = self._chunks.get(key) or self._allocate(key)
        chunk.flat[(x & 15) * 256 + (y & 15) * 16 + (z & 15)] = mark
        return chunk.flat

    def fill(self, box: Box, mark: int) -> None:
        if box.volume > limits.WORLD_CELLS:
            raise WorldIsFullError
        for key, slices in _each_part(box):
            (self._chunks.get(key) or self._allocate(key)).grid[slices] = mark

    def with_chunks(self, chunks: dict[Cell, Chunk]) -> "World":
        """A world on the same terrain, whose marks mean the same."""
        other = World(self.terrain)
        vars(other).update({name: vars(self)[name] for name in vars(other)}, _chunks=chunks)
        return other

    def _allocate(self, key: Cell) -> Chunk:
        if (len(self._chunks) + 1) * CHUNK_CELLS > limits.WORLD_CELLS:
            raise WorldIsFullError
        chunk = self._chunks[key] = Chunk()
        return chunk

    def block_at(self, cell: Cell) -> str:
        x, y, z = cell
        key, place = (x >> 4, y >> 4, z >> 4), (x & 15) * 256 + (y & 15) * 16 + (z & 15)
        if (chunk := self._chunks.get(key)) is None:
            ground = self._ground(key)
        elif number := chunk.flat[place]:
            return self._marks[number].block
        else:
            ground = self._ground_under(key) if chunk.ground is None else chunk.ground
        return AIR if ground is NOTHING else self.palette[ground.item(place)]

    def _ground_under(self, key: Cell) -> Blocks:
        """For a chunk that the program wrote to."""
        chunk = self._chunks[key]
        if chunk.ground is None:
            chunk.ground = self._ground(key)
        return chunk.ground

    def properties_at(self, cell: Cell) -> dict[str, str]:
        """Those that the program gave, or else those from the file that the world started with."""
        x, y, z = cell
        key, place = (x >> 4, y >> 4, z >> 4), (x & 15, y & 15, z & 15)
        if key in self._chunks and (number := self._chunks[key].grid[place]):
            return properties_in(f"[{self._marks[number].state}]")
        saved = self.terrain.saved
        if saved and key in saved.chunks:
            return properties_in(saved.palette[saved.chunks[key][place]])
        return {}

    def placed_by(self, cell: Cell) -> Span | None:
        """The source that last set this cell."""
        x, y, z = cell
        chunk = self._chunks.get((x >> 4, y >> 4, z >> 4))
        return self._marks[chunk.grid[x & 15, y & 15, z & 15]].span if chunk else None

    def marks_within(self, span: Span) -> list[int]:
        """The marks of all the source that lies inside `span`."""
        return [
            number
            for number, (_, own, _) in enumerate(self._marks)
            if own and span.start <= own.start < own.end <= span.end
        ]

    def _blocks_of(self, key: Cell) -> Blocks:
        """A chunk as it now is: what the program set, and the terrain everywhere else."""
        if key not in self._chunks:
            return self._ground(key)
        ground, marks = self._ground_under(key), self._chunks[key].grid
        if len(self._block_of_mark) < len(self._marks):
            self._block_of_mark = np.array(self._mark_blocks, dtype=np.uint16)
        blocks = self._block_of_mark[marks]
        return blocks if ground is NOTHING else np.where(marks == UNTOUCHED, ground, blocks)

    def sections(self) -> Iterator[Section]:
        """Every chunk that the program wrote to, in a fixed order."""
        for i, j, k in sorted(self._chunks):
            blocks = self._blocks_of((i, j, k))
            changed = blocks != self._ground_under((i, j, k))
            yield Section((i * SIDE, j * SIDE, k * SIDE), blocks, changed)

    def region(self, box: Box) -> Blocks:
        """A dense copy of part of the world. The caller keeps `box` to a sensible size."""
        return gather(box, self._blocks_of)

    def written(self) -> Iterator[tuple[Cell, NDArray[np.uint32]]]:
        """Each chunk that the program wrote to, as indexes into `marks`, in a fixed order."""
        return ((key, self._chunks[key].grid) for key in sorted(self._chunks))

    @property
    def marks(self) -> Sequence[Mark]:
        return self._marks

    def bounds(self) -> Box | None:
        """The smallest box around every changed cell."""
        boxes = [box for corner, _, changed in self.sections() if (box := extent(corner, changed))]
        return reduce(Box.union, boxes) if boxes else None

    def changes(self) -> Iterator[tuple[int, int, int, str]]:
        """Each cell that differs from the starting world, with its block."""
        for corner, blocks, changed in self.sections():
            cells = (np.argwhere(changed) + corner).tolist()
            for (x, y, z), block in zip(cells, blocks[changed].tolist(), strict=True):
                yield x, y, z, self.palette[block]

    def states(self) -> Iterator[tuple[int, int, int, str]]:
        """Each cell that holds a state from the program, with the properties that it was given."""
        texts = [mark.state for mark in self._marks]
        if not any(texts):
            return
        has_state = np.array([bool(text) for text in texts])
        for key, marks in self.written():
            chosen = has_state[marks]
            cells = (np.argwhere(chosen) + np.multiply(key, SIDE)).tolist()
            for (x, y, z), number in zip(cells, marks[chosen].tolist(), strict=True):
                yield x, y, z, texts[number]

    def materials(self) -> Counter[str]:
        """How many changed cells hold each block."""
        totals = np.zeros(len(self.palette), dtype=np.int64)
        for _, blocks, changed in self.sections():
            totals += np.bincount(blocks[changed], minlength=len(totals))
        return +Counter(dict(zip(self.palette, totals.tolist(), strict=True)))


def extent(corner: Cell, chosen: NDArray[np.bool_]) -> Box | None:
    """The smallest box around the chosen cells of an array that starts at `corner`."""
    xs, ys, zs = (
        np.flatnonzero(chosen.any(axis=others)).tolist() for others in ((1, 2), (0, 2), (0, 1))
    )
    if not xs:
        return None
    return Box(plus(corner, (xs[0], ys[0], zs[0])), plus(corner, (xs[-1], ys[-1], zs[-1])))


def gather(box: Box, chunk_at: Callable[[Cell], Blocks | None]) -> Blocks:
    """One array for a box, from the chunks that it reaches into."""
    blocks = np.zeros(box.size, dtype=np.uint16)
    for (i, j, k), (xs, ys, zs) in chunk_parts(box):
        chunk = chunk_at((i, j, k))
        if chunk is not None and chunk is not NOTHING:
            part = chunk[xs, ys, zs]
            x, y, z = minus(
                (i * SIDE + xs.start, j * SIDE + ys.start, k * SIDE + zs.start), box.low
            )
            width, height, depth = part.shape
            blocks[x : x + width, y : y + height, z : z + depth] = part
    return blocks


def chunk_parts(box: Box) -> list[tuple[Cell, tuple[slice, slice, slice]]]:
    """Each chunk that a box reaches into, with the part of it that the box covers."""
    return list(_each_part(box))


def _each_part(box: Box) -> Iterator[tuple[Cell, tuple[slice, slice, slice]]]:
    """One at a time, so that a line of millions of cells meets the world's limit at once."""
    (x0, y0, z0), (x1, y1, z1) = box
    for i, xs in _cuts(x0, x1):
        for j, ys in _cuts(y0, y1):
            for k, zs in _cuts(z0, z1):
                yield (i, j, k), (xs, ys, zs)


def _cuts(low: int, high: int) -> Iterator[tuple[int, slice]]:
    """Cut one side of a box at chunk borders: each chunk's number, and the slice within it."""
    first, last = low >> 4, high >> 4
    for n in range(first, last + 1):
        yield n, slice(low & 15 if n == first else 0, (high & 15) + 1 if n == last else SIDE)
