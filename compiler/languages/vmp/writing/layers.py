"""Cuts a build into layers, and each layer into pieces of a good size for a drawing."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compiler.languages.vmp.writing.letters import LETTERS
from compiler.world.geometry import Box, plus
from compiler.world.structure import LEFT_ALONE, Mask, Structure, corner_of
from compiler.world.terrain import SIDE, Blocks

# A wider layer is drawn in square tiles, one after the other.
_TILE = 64
# A piece is cut at a wide gap of empty rows or columns. If it has many empty cells, a narrow gap
# is enough.
_WIDE_GAP = 24
_NARROW_GAP = 4
_MANY_EMPTY_CELLS = 400


@dataclass(frozen=True)
class Piece:
    """A rectangle of one layer, with a block on each of its four edges."""

    # Its upper left cell as seen from above, counted from that of the whole build.
    column: int
    row: int
    width: int
    # Bytes and not an array, so that equal layers can be found with a dictionary.
    data: bytes

    @property
    def cells(self) -> Blocks:
        """As [row, column]. Each is a kind of block: an index into the palette."""
        return np.frombuffer(self.data, dtype=np.uint16).reshape(-1, self.width)

    @cached_property
    def counts(self) -> dict[int, int]:
        """How many cells hold each kind of block."""
        cells = self.cells
        kinds, amounts = np.unique(cells[cells != LEFT_ALONE], return_counts=True)
        return dict(zip(kinds.tolist(), amounts.tolist(), strict=True))

    @property
    def kinds(self) -> list[int]:
        return list(self.counts)


Layer = tuple[Piece, ...]


def layers_of(structure: Structure, bounds: Box) -> dict[int, Layer]:
    """The layers that have blocks, by their y, lowest first."""
    left, _, far = bounds.low
    pieces: dict[int, list[Piece]] = defaultdict(list)
    for z, x, floor in sorted(_tiles(structure, left, far)):
        low = (x, floor, z)
        slab = structure.dense(Box(low, plus(low, (_TILE - 1, SIDE - 1, _TILE - 1))))
        for up in np.flatnonzero(slab.any(axis=(0, 2))).tolist():
            pieces[floor + up] += _cut(slab[:, up, :].T, x - left, z - far)
    return {y: tuple(pieces[y]) for y in sorted(pieces)}


def _tiles(structure: Structure, left: int, far: int) -> set[tuple[int, int, int]]:
    """The z and x of a tile and the y of a chunk, for each chunk that reaches into a tile."""
    return {
        (z - (z - far) % _TILE, x - (x - left) % _TILE, floor)
        for first_x, floor, first_z in map(corner_of, structure.chunks)
        for x in (first_x, first_x + SIDE - 1)
        for z in (first_z, first_z + SIDE - 1)
    }


def _cut(cells: Blocks, column: int, row: int) -> Iterator[Piece]:
    """Drop the empty margins. Then cut in two, again and again, until each piece is good."""
    rows, columns = (np.flatnonzero(cells.any(axis=axis)).tolist() for axis in (1, 0))
    cells = cells[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    piece = Piece(column + columns[0], row + rows[0], cells.shape[1], cells.tobytes())
    match _place_to_cut(piece):
        case None:
            yield piece
        case 0, at:
            yield from _cut(cells[:at], piece.column, piece.row)
            yield from _cut(cells[at:], piece.column, piece.row + at)
        case _, at:
            yield from _cut(cells[:, :at], piece.column, piece.row)
            yield from _cut(cells[:, at:], piece.column + at, piece.row)


def _place_to_cut(piece: Piece) -> tuple[int, int] | None:
    """An axis (0 for rows, 1 for columns), and the index at which the second part starts."""
    is_block = piece.cells != LEFT_ALONE
    empty_cells = is_block.size - np.count_nonzero(is_block)
    gap, at, axis = max((*_widest_gap(is_block.any(axis=1 - axis)), axis) for axis in (0, 1))
    if gap >= (_NARROW_GAP if empty_cells > _MANY_EMPTY_CELLS else _WIDE_GAP):
        return axis, at
    if len(piece.kinds) > len(LETTERS):
        axis = int(np.argmax(is_block.shape))
        return axis, is_block.shape[axis] // 2
    return None


def _widest_gap(is_used: Mask) -> tuple[int, int]:
    """The width of the longest run of unused places, and the place after it."""
    used = np.flatnonzero(is_used)
    gaps = np.diff(used, prepend=-1) - 1
    return int(gaps.max()), int(used[gaps.argmax()])
