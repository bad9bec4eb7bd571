"""Puts the cells of a file together into a structure, within the limits of a world."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from compiler import limits
from compiler.blocks.states import block_of
from compiler.world.chunks import CHUNK_CELLS, chunk_parts
from compiler.world.formats.states import read_state
from compiler.world.formats.tags import RefusedError, damaged, too_big
from compiler.world.geometry import Box, Cell, minus, plus
from compiler.world.structure import LEFT_ALONE, Structure, corner_of
from compiler.world.terrain import SIDE, Blocks

LONGEST_SIDE = 65_535
MOST_STATES = 40_000
_MOST_KINDS = 5_000
_MOST_CHUNKS = limits.WORLD_CELLS // CHUNK_CELLS
# Empty chunks take no memory, but looking through them takes time.
_MOST_CHUNKS_SEARCHED = 300_000

# Between our [x, y, z] and the [y, z, x] of a file that lists every cell of its box.
TO_FILE_ORDER = (1, 2, 0)
_FROM_FILE_ORDER = (2, 0, 1)


class Assembly:
    def __init__(self, stands_for_nothing: str) -> None:
        """`stands_for_nothing` is the block that the format has for a cell that is left alone."""
        self._nothing = stands_for_nothing
        self._numbers = {"": LEFT_ALONE}
        self._chunks: dict[Cell, Blocks] = {}
        self._cells_claimed = 0
        self._chunks_searched = 0

    def numbers_for(self, palette: Iterable[object]) -> Blocks:
        """Our number for each entry of a file's palette."""
        numbers = []
        for state in map(read_state, palette):
            key = "" if state == self._nothing else state
            numbers.append(self._numbers.setdefault(key, len(self._numbers)))
            if max(len(numbers), len(self._numbers)) > MOST_STATES:
                raise too_big(MOST_STATES, "block states")
        return np.array(numbers, dtype=np.uint16)

    def claim(self, low: Cell, size: Cell) -> Box:
        """Check a box that the file declares, before any memory is spent on it."""
        box = Box(low, minus(plus(low, size), (1, 1, 1)))
        self._cells_claimed += box.volume
        if max(size) > LONGEST_SIDE:
            raise too_big(LONGEST_SIDE, "cells along one side")
        if self._cells_claimed > limits.WORLD_CELLS:
            raise too_big(limits.WORLD_CELLS, "cells")
        _check_reach(max(map(abs, box.low + box.high)))
        return box

    def add_box(self, box: Box, cells: Blocks) -> None:
        """Every cell of a claimed box, with x running fastest and y slowest."""
        if not box.volume:
            return
        width, height, depth = box.size
        grid = cells.reshape(height, depth, width).transpose(_FROM_FILE_ORDER)
        for key, (xs, ys, zs) in chunk_parts(box):
            self._chunks_searched += 1
            if self._chunks_searched > _MOST_CHUNKS_SEARCHED:
                raise too_big(_MOST_CHUNKS_SEARCHED, "chunks")
            start = minus(corner_of(key), box.low)
            part = grid[tuple(map(_shifted, (xs, ys, zs), start))]
            if part.any():
                np.copyto(self._chunk(key)[xs, ys, zs], part, where=part != LEFT_ALONE)

    def add_cells(self, positions: NDArray[np.int32], cells: Blocks) -> None:
        """Single cells in any order, with a row of x, y and z for each."""
        if not len(cells):
            return
        _check_reach(max(int(positions.max()), -int(positions.min())))
        keys = positions // SIDE
        order = np.lexsort(keys.T)
        starts = np.flatnonzero(np.diff(keys[order], axis=0).any(axis=1)) + 1
        if len(starts) >= _MOST_CHUNKS:
            raise too_big(_MOST_CHUNKS, "chunks")
        for group in np.split(order, starts):
            i, j, k = keys[group[0]].tolist()
            self._chunk((i, j, k))[tuple((positions[group] % SIDE).T)] = cells[group]

    def finish(self, entities: int, block_entities: int) -> Structure:
        if len(set(map(block_of, self._numbers))) > _MOST_KINDS:
            raise too_big(_MOST_KINDS, "kinds of block")
        return Structure(list(self._numbers), self._chunks, entities, block_entities)

    def _chunk(self, key: Cell) -> Blocks:
        if key not in self._chunks:
            if len(self._chunks) == _MOST_CHUNKS:
                raise too_big(_MOST_CHUNKS, "chunks")
            self._chunks[key] = np.zeros((SIDE, SIDE, SIDE), dtype=np.uint16)
        return self._chunks[key]


def look_up(numbers: Blocks, indexes: NDArray[np.int32]) -> Blocks:
    if indexes.size and not 0 <= indexes.min() <= indexes.max() < len(numbers):
        raise damaged("a block is not in its palette")
    return numbers[indexes]


def as_cell(values: Sequence[object]) -> Cell:
    match values:
        case [int(x), int(y), int(z)]:
            return int(x), int(y), int(z)
    raise damaged("a position is not three whole numbers")


def _check_reach(distance: int) -> None:
    if distance > limits.COORDINATE:
        raise RefusedError("its blocks lie beyond the edge of the world")


def _shifted(part: slice, by: int) -> slice:
    return slice(part.start + by, part.stop + by)
