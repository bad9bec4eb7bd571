"""Places in the world, in Minecraft's own axes: right is +x, up is +y, forward is -z."""

from typing import NamedTuple

Cell = tuple[int, int, int]


class Box(NamedTuple):
    """All the cells from `low` to `high`, both included."""

    low: Cell
    high: Cell

    @staticmethod
    def between(corner: Cell, opposite: Cell) -> "Box":
        return Box(_least(corner, opposite), _most(corner, opposite))

    @property
    def size(self) -> Cell:
        (x0, y0, z0), (x1, y1, z1) = self
        return x1 - x0 + 1, y1 - y0 + 1, z1 - z0 + 1

    @property
    def volume(self) -> int:
        width, height, depth = self.size
        return width * height * depth

    def union(self, other: "Box") -> "Box":
        return Box(_least(self.low, other.low), _most(self.high, other.high))

    def overlap(self, other: "Box") -> "Box | None":
        shared = Box(_most(self.low, other.low), _least(self.high, other.high))
        return shared if min(shared.size) > 0 else None


def plus(a: Cell, b: Cell) -> Cell:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


def minus(a: Cell, b: Cell) -> Cell:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def _least(a: Cell, b: Cell) -> Cell:
    return min(a[0], b[0]), min(a[1], b[1]), min(a[2], b[2])


def _most(a: Cell, b: Cell) -> Cell:
    return max(a[0], b[0]), max(a[1], b[1]), max(a[2], b[2])
