"""The builder's place, kept so that building cell by cell is quick.

Once it has set a cell, the cursor is attached to that chunk, and its place is an index into the
chunk's cells. A move is then one look-up in a table, and setting a cell is one store. When it
leaves the chunk it is detached, and has plain coordinates again.
"""

from collections.abc import MutableSequence
from functools import cache
from itertools import product

from compiler import limits
from compiler.world.geometry import Cell

_SIDE = 16
# The index of a cursor that is in no chunk.
DETACHED = _SIDE**3
# Where each index lies in its chunk.
_PLACES = list(product(range(_SIDE), repeat=3))
_STRIDES = (_SIDE**2, _SIDE, 1)
# For each heading, and each axis of an `Offset`: the world's axis, and the direction along it.
WORLD_AXES = (
    ((0, 1), (1, 1), (2, -1)),
    ((2, 1), (1, 1), (0, 1)),
    ((0, -1), (1, 1), (2, 1)),
    ((2, -1), (1, 1), (0, -1)),
)


class Cursor:
    __slots__ = ("_base", "cells", "heading", "index")

    def __init__(self) -> None:
        # The chunk's lowest corner. While detached, the place itself.
        self._base: Cell = (0, 0, 0)
        self.index = DETACHED
        self.cells: MutableSequence[int] = []
        # Right turns from north.
        self.heading = 0

    def place(self) -> Cell:
        if self.index == DETACHED:
            return self._base
        (x, y, z), (i, j, k) = self._base, _PLACES[self.index]
        return x + i, y + j, z + k

    def go_to(self, place: Cell) -> None:
        self._base, self.index = place, DETACHED

    def attach(self, place: Cell, cells: MutableSequence[int]) -> None:
        """`cells` are those of the chunk that holds the place."""
        x, y, z = place
        # The highest coordinate is the first of its chunk. Each move there has to be checked.
        if limits.COORDINATE not in place:
            i, j, k = x & 15, y & 15, z & 15
            self._base, self.index = (x - i, y - j, z - k), i * 256 + j * 16 + k
            self.cells = cells

    def slide(self, axis: int, distance: int) -> bool:
        """Move along one of the world's axes, if that stays within the chunk."""
        index = self.index
        if index != DETACHED and 0 <= _PLACES[index][axis] + distance < _SIDE:
            self.index = index + distance * _STRIDES[axis]
            return True
        return False


@cache
def neighbours(axis: int, sign: int) -> list[list[int]]:
    """By heading and index: the index of the next cell along an axis of an `Offset`."""
    return [_next_cells(own, sign * way) for own, way in (axes[axis] for axes in WORLD_AXES)]


@cache
def _next_cells(axis: int, sign: int) -> list[int]:
    inside = (
        index + sign * _STRIDES[axis] if 0 <= place[axis] + sign < _SIDE else DETACHED
        for index, place in enumerate(_PLACES)
    )
    return [*inside, DETACHED]
