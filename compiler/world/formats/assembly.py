"""Puts the cells of a file together into a structure, within the limits of a world."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from compiler import limits
from compiler.blocks.states import block_of
from compiler.world.changes import Change, Kind
from compiler.world.chunks import CHUNK_CELLS, chunk_parts
from compiler.world.formats.palettes import Reading
from compiler.world.formats.refusals import MOST_STATES, RefusedError, damaged, too_big
from compiler.world.geometry import Box, Cell, minus, plus
from compiler.world.structure import LEFT_ALONE, Structure, corner_of
from compiler.world.terrain import SIDE, Blocks

LONGEST_SIDE = 65_535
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
        self._numbers = {Reading(""): LEFT_ALONE}
        self._readings = [Reading("")]
        self._chunks: dict[Cell, Blocks] = {}
        self._cells_claimed = 0
        self._chunks_searched = 0

    def numbers_for(self, palette: Iterable[Reading]) -> Blocks:
        """Our number for each entry of a file's palette."""
        return np.array([self._number(reading) for reading in palette], dtype=np.uint16)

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

    def change(self, cell: Cell, how: Callable[[Reading], Reading]) -> None:
        """Change what one cell holds, if it holds anything."""
        x, y, z = cell
        chunk = self._chunks.get((x // SIDE, y // SIDE, z // SIDE))
        place = x % SIDE, y % SIDE, z % SIDE
        if chunk is not None and chunk[place] != LEFT_ALONE:
            chunk[place] = self._number(how(self._readings[chunk[place]]))

    def change_halves(self, how: Callable[[Reading, Reading], tuple[Reading, Reading]]) -> None:
        """Change each upper half, such as a door's, together with the cell below it."""
        is_upper = np.array(["half=upper" in each.state for each in self._readings])
        if not is_upper.any():
            return
        # Found before anything changes, as `is_upper` does not cover new numbers.
        uppers = {key: found for key, c in self._chunks.items() if (found := is_upper[c]).any()}
        changed: dict[int, list[int]] = {}
        for (i, j, k), found in uppers.items():
            chunk = self._chunks[i, j, k]
            layers = [(chunk[:, :-1], chunk[:, 1:], found[:, 1:])]
            if (below := self._chunks.get((i, j - 1, k))) is not None:
                layers.append((below[:, -1], chunk[:, 0], found[:, 0]))
            for lower, upper, where in layers:
                codes = lower[where].astype(np.int64) * MOST_STATES + upper[where]
                pairs, places = np.unique(codes, return_inverse=True)
                for pair in sorted(set(pairs.tolist()) - changed.keys()):
                    halves = (self._readings[number] for number in divmod(pair, MOST_STATES))
                    changed[pair] = [self._number(half) for half in how(*halves)]
                new = np.array([changed[pair] for pair in pairs.tolist()], np.uint16)
                lower[where], upper[where] = new.reshape(-1, 2)[places].T

    def finish(self, entities: int, block_entities: int) -> Structure:
        states = [reading.state for reading in self._readings]
        if len(set(map(block_of, states))) > _MOST_KINDS:
            raise too_big(_MOST_KINDS, "kinds of block")
        if not any(reading.changes for reading in self._readings):
            return Structure(states, self._chunks, entities, block_entities)
        changes = self._counted_changes()
        # A jigsaw block's data has been used, so it does not count as left out.
        block_entities -= sum(change.cells for change in changes if change.kind is Kind.JIGSAW)
        # Readings that differ only in their changes become one entry.
        numbers = {state: number for number, state in enumerate(dict.fromkeys(states))}
        merged = np.array([numbers[state] for state in states], dtype=np.uint16)
        for chunk in self._chunks.values():
            chunk[:] = merged[chunk]
        chunks = {key: chunk for key, chunk in self._chunks.items() if chunk.any()}
        return Structure(list(numbers), chunks, entities, block_entities, changes)

    def _counted_changes(self) -> list[Change]:
        totals = np.zeros(len(self._readings), dtype=np.int64)
        for chunk in self._chunks.values():
            counts = np.bincount(chunk.ravel())
            totals[: len(counts)] += counts
        cells: Counter[tuple[Kind, str]] = Counter()
        for reading, total in zip(self._readings, totals.tolist(), strict=True):
            cells.update(dict.fromkeys(reading.changes, total))
        return [Change(kind, subject, total) for (kind, subject), total in cells.items() if total]

    def _number(self, reading: Reading) -> int:
        if reading.state == self._nothing:
            reading = reading._replace(state="")
        if reading not in self._numbers:
            if len(self._readings) == MOST_STATES:
                raise too_big(MOST_STATES, "block states")
            self._numbers[reading] = len(self._readings)
            self._readings.append(reading)
        return self._numbers[reading]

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
