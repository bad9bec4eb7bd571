"""The builder's place, kept so that building cell by cell is quick.

Once it has set a cell, the cursor is attached to that chunk, and its place is an index into the
chunk's cells. A move is then one look-up in a table, and setting a cell is one store. When it
leaves the chunk it is detached, and has plain coordinates again.
"""

from collections.abc import MutableSequence
from functools import cache
from itertools import product

from compiler import limits
from compiler.ir import faults
from compiler.ir import nodes as ir
from compiler.simulator.errors import RunError
from compiler.world.geometry import Cell

_SIDE = 16
_LOWEST, _HIGHEST = -limits.COORDINATE, limits.COORDINATE
# The index of a cursor that is in no chunk.
DETACHED = _SIDE**3
# Where each index lies in its chunk.
_PLACES = list(product(range(_SIDE), repeat=3))
_STRIDES = (_SIDE**2, _SIDE, 1)
# For each direction, its axis of an `Offset` and which way it points along it.
WAYS: dict[str, tuple[int, int]] = {
    direction: (axis, sign)
    for axis, directions in enumerate(ir.AXES)
    for direction, sign in zip(directions, (1, -1), strict=True)
}
# For each heading, and each axis of an `Offset`: the world's axis, and the direction along it.
_WORLD_AXES = (
    ((0, 1), (1, 1), (2, -1)),
    ((2, 1), (1, 1), (0, 1)),
    ((0, -1), (1, 1), (2, 1)),
    ((2, -1), (1, 1), (0, -1)),
)


class Cursor:
    __slots__ = ("_base", "_memos_with_states", "cells", "heading", "index")

    def __init__(self) -> None:
        # The chunk's lowest corner. While detached, the place itself.
        self._base: Cell = (0, 0, 0)
        self.index = DETACHED
        self.cells: MutableSequence[int] = []
        # Right turns from north.
        self.heading = 0
        # By their `id`, as a dict cannot be in a set.
        self._memos_with_states: dict[int, dict[str, int]] = {}

    def remember(self, marks: dict[str, int], block: str, mark: int) -> None:
        """Note in a shortcut's `marks` what to write for this block."""
        marks[block] = mark
        if "[" in block:
            self._memos_with_states[id(marks)] = marks

    def forget_states(self) -> None:
        """For after a turn, as states turn with the builder."""
        while self._memos_with_states:
            self._memos_with_states.popitem()[1].clear()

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
        if _HIGHEST not in place:
            i, j, k = x & 15, y & 15, z & 15
            self._base, self.index = (x - i, y - j, z - k), i * 256 + j * 16 + k
            self.cells = cells

    def attach_if_near(self, cell: Cell, cells: MutableSequence[int]) -> None:
        """If the cursor is in the chunk of that cell, which has these cells."""
        (a, b, c), (x, y, z) = cell, self._base
        if self.index == DETACHED and (a >> 4, b >> 4, c >> 4) == (x >> 4, y >> 4, z >> 4):
            self.attach(self._base, cells)

    def index_at(self, right: int, up: int, forward: int) -> int:
        """Of the cell at this offset. `DETACHED` if that is not in the cursor's chunk."""
        if self.index == DETACHED:
            return DETACHED
        i, j, k = _PLACES[self.index]
        if self.heading & 1:
            right, forward = forward, -right
        if self.heading & 2:
            right, forward = -right, -forward
        i, j, k = i + right, j + up, k - forward
        return i * 256 + j * 16 + k if 0 <= i | j | k < _SIDE else DETACHED

    def move(self, axis: int, distance: int) -> None:
        """Along an axis of an `Offset`."""
        axis, sign = _WORLD_AXES[self.heading][axis]
        distance *= sign
        index = self.index
        if index != DETACHED and 0 <= _PLACES[index][axis] + distance < _SIDE:
            self.index = index + distance * _STRIDES[axis]
            return
        x, y, z = self._base if index == DETACHED else self.place()
        if axis == 0:
            x = reached = x + distance
        elif axis == 1:
            y = reached = y + distance
        else:
            z = reached = z + distance
        if reached < _LOWEST or reached > _HIGHEST:
            raise RunError(faults.EDGE_OF_WORLD)
        self._base, self.index = (x, y, z), DETACHED


@cache
def neighbours(direction: str) -> list[list[int]]:
    """By heading and index: the index of the next cell in that direction."""
    axis, sign = WAYS[direction]
    return [_next_cells(own, sign * way) for own, way in (axes[axis] for axes in _WORLD_AXES)]


@cache
def _next_cells(axis: int, sign: int) -> list[int]:
    inside = (
        index + sign * _STRIDES[axis] if 0 <= place[axis] + sign < _SIDE else DETACHED
        for index, place in enumerate(_PLACES)
    )
    return [*inside, DETACHED]
