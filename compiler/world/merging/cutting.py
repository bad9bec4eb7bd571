"""Cuts boxes that are too big for one command, or that reach too far from the player."""

from functools import lru_cache
from itertools import product
from math import prod

import numpy as np

from compiler.world.geometry import Cell
from compiler.world.merging.runs import HIGH, LOW, Boxes

# How far the land around a player is loaded, at a server's usual view distance of ten chunks.
LOADED_DISTANCE = 160
# The same for other view distances, from 4 chunks to the game's most of 32.
_VIEW_DISTANCES = (64, 128, LOADED_DISTANCE, 192, 256, 384, 512)
_X, _Z = 0, 2


def cut_at_view_distances(boxes: Boxes) -> Boxes:
    """The game skips a whole `fill` if one corner is not loaded. Cut, its near part is built."""
    for axis in (_X, _Z):
        low, high = LOW.start + axis, HIGH.start + axis
        is_far = (boxes[:, low] < -LOADED_DISTANCE) | (boxes[:, high] > LOADED_DISTANCE + 1)
        for edge in (edge for far in _VIEW_DISTANCES for edge in (-far, far + 1)):
            crosses = is_far & (boxes[:, low] < edge) & (edge < boxes[:, high])
            if crosses.any():
                # Both parts take the place of the box, because the order of boxes matters.
                seconds = np.cumsum(1 + crosses)[crosses] - 1
                boxes, is_far = boxes.repeat(1 + crosses, axis=0), is_far.repeat(1 + crosses)
                boxes[seconds - 1, high] = boxes[seconds, low] = edge
    return boxes


def cut_up(boxes: Boxes, most_cells: int) -> Boxes:
    """Each box that is too big becomes as few equal parts as possible."""
    too_big = np.flatnonzero((boxes[:, HIGH] - boxes[:, LOW]).prod(axis=1) > most_cells)
    pieces, done = [], 0
    for index in too_big.tolist():
        pieces += [boxes[done:index], np.array(_parts(boxes[index].tolist(), most_cells))]
        done = index + 1
    return np.concatenate([*pieces, boxes[done:]])


def _parts(box: list[int], most_cells: int) -> list[list[int]]:
    x0, y0, z0, x1, y1, z1, block = box
    width, height, depth = _part_size((x1 - x0, y1 - y0, z1 - z0), most_cells)
    return [
        [x, y, z, min(x + width, x1), min(y + height, y1), min(z + depth, z1), block]
        for y, z, x in product(range(y0, y1, height), range(z0, z1, depth), range(x0, x1, width))
    ]


@lru_cache(maxsize=256)
def _part_size(size: Cell, most_cells: int) -> Cell:
    width, height, depth = size
    fitting = (
        (w, min(height, most_cells // (w * d)), d)
        for w in _even_shares(width)
        for d in _even_shares(depth)
        if w * d <= most_cells
    )
    return min(fitting, key=lambda part: prod(map(_how_many, size, part)))


def _even_shares(length: int) -> list[int]:
    """The lengths that result from cutting into 1, 2, 3... parts, longest first."""
    return sorted({_how_many(length, parts) for parts in range(1, length + 1)}, reverse=True)


def _how_many(length: int, share: int) -> int:
    """`length / share`, rounded up."""
    return (length + share - 1) // share
