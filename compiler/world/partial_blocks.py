"""Finds the stairs, fences, flowers and other partial blocks that the isometric eye's rays meet.

Such a block does not hide all that lies behind it. So each line of sight keeps several, and a
ray tries them from the front to the back. `isometric.py` explains the lines of sight.
"""

from collections.abc import Iterator, Sequence
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from compiler.blocks.shapes import CUBE, UNITS, Shape, shape_of, turned_shape
from compiler.world.geometry import Box
from compiler.world.sprites import LEFT, MISS, RIGHT, sprite_of
from compiler.world.structure import Structure
from compiler.world.terrain import SIDE

Integers = NDArray[np.int64]
Floats = NDArray[np.float64]

# On one line of sight. Those further back are left out, which bounds the work for each ray.
MOST_IN_LINE = 12
_THICKEST_STICK = 6


class Rays(NamedTuple):
    """For each ray, the square of ground that it crosses, and where in that square."""

    i: Integers
    k: Integers
    within_x: Floats
    within_z: Floats


class Hits(NamedTuple):
    """Rays that meet a partial block. A later hit of the same ray is nearer to the eye."""

    rays: Integers
    cells: Integers  # indexes into the arrays of `PartialBlocks`
    parts: NDArray[np.int8]
    faces: NDArray[np.int8]
    to_edge: Floats  # how far from the edge of its cell each ray lands


class PartialBlocks(NamedTuple):
    """Cells and their shapes, turned so that the eye is on (1, 1, 1)."""

    x: Integers
    y: Integers
    z: Integers
    blocks: NDArray[np.uint16]
    shape_numbers: Integers
    in_front: Integers  # how many of the others lie before each on its line of sight
    shapes: Sequence[Shape]

    def part_colours(self) -> Floats:
        """As [shape, part, RGB]. NaN stands for the block's own colour."""
        colours = np.full((len(self.shapes), max(map(len, self.shapes)), 3), np.nan)
        for row, shape in zip(colours, self.shapes, strict=True):
            for number, part in enumerate(shape):
                if part.colour:
                    row[number] = list(bytes.fromhex(part.colour.removeprefix("#")))
        return colours

    def hits(
        self, rays: Rays, first_line: tuple[int, int], depths: Integers, scale: float
    ) -> Iterator[Hits]:
        """`depths` says what each ray has met so far, as `depth_of` does. It is kept up to date."""
        size = rays.i.max() + 2, rays.k.max() + 2
        i, k = self.x - self.y - first_line[0], self.z - self.y - first_line[1]
        in_view = np.flatnonzero((i >= 0) & (i < size[0]) & (k >= 0) & (k < size[1]))
        if not len(in_view):
            return
        thinnest = min(ceil(UNITS / 2 / scale), _THICKEST_STICK)
        sprites = np.stack([sprite_of(shape, thinnest) for shape in self.shapes])
        tables = np.full((self.in_front[in_view].max() + 1, *size), MISS)
        tables[self.in_front[in_view], i[in_view], k[in_view]] = in_view

        right_half = rays.within_x > rays.within_z
        always = np.ones_like(right_half)
        lines = (always, always), (right_half, ~right_half), (~always, ~always)
        for which, (step_x, step_z) in enumerate(lines):
            line = (rays.i + step_x) * size[1] + rays.k + step_z
            going = np.flatnonzero((tables[0] != MISS).take(line))
            for table in tables:
                cells = table.take(line[going])
                depth = depth_of(self.y[cells], which)
                nearer = (cells != MISS) & (depth > depths[going])
                going, cells, depth = going[nearer], cells[nearer], depth[nearer]
                u, v = rays.within_x[going] - step_x[going], rays.within_z[going] - step_z[going]
                seen = sprites[self.shape_numbers[cells], *_triangle(u, v)]
                hit = seen["part"] != MISS
                seen, depths[going[hit]] = seen[hit], depth[hit]
                to_edge = _to_edge(seen["face"], seen["plane"] / UNITS, u[hit], v[hit])
                yield Hits(going[hit], cells[hit], seen["part"], seen["face"], to_edge)
                going = going[~hit]
                if not len(going):
                    break


def shapes_in(
    states: Structure, corners: Integers, turn: int
) -> tuple[list[Shape], NDArray[np.uint16]]:
    """The shapes in use, turned, and their numbers for the cells of some chunks. 0 is a cube."""
    numbers = {CUBE: 0}
    shapes = (shape_of(state) if states.counts[state] else CUBE for state in states.palette)
    number_of_state = np.array([numbers.setdefault(each, len(numbers)) for each in shapes])
    cells = np.zeros((len(corners), SIDE, SIDE, SIDE), np.uint16)
    if len(numbers) > 1:
        for chunk, (x, y, z) in zip(cells, corners.tolist(), strict=True):
            box = Box((x, y, z), (x + SIDE - 1, y + SIDE - 1, z + SIDE - 1))
            chunk[:] = number_of_state.take(states.dense(box))
    return [turned_shape(shape, turn) for shape in numbers], cells


def depth_of(y: Integers, which: Integers | int) -> Integers:
    """Greater is nearer to the eye. Within one level, a ray passes its three lines in order."""
    return 3 * y - which


def count_in_front(x: Integers, y: Integers, z: Integers) -> Integers:
    """For each cell, how many of the others lie before it on its line of sight."""
    order = np.lexsort((-y, z - y, x - y))
    i, k, places = (x - y)[order], (z - y)[order], np.arange(len(order))
    starts_line = (i != np.roll(i, 1)) | (k != np.roll(k, 1))
    counts = np.empty_like(places)
    counts[order] = places - np.maximum.accumulate(places * starts_line)
    return counts


def _triangle(u: Floats, v: Floats) -> tuple[Integers, Integers, Integers]:
    """Where rays fall in a sprite."""
    u, v = (u + 1) * UNITS, (v + 1) * UNITS
    column, row = (np.minimum(each.astype(np.int64), 2 * UNITS - 1) for each in (u, v))
    return column, row, (u - column > v - row).astype(np.int64)


def _to_edge(faces: NDArray[np.int8], planes: Floats, u: Floats, v: Floats) -> Floats:
    """As on a cube, only the two far edges of a face count, so that neighbours share one line."""
    y = planes - u * (faces == RIGHT) - v * (faces == LEFT)
    x, z = u + y, v + y
    return np.asarray(np.minimum(np.where(faces == RIGHT, y, x), np.where(faces == LEFT, y, z)))
