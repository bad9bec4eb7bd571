"""Boxes that do not overlap: runs of equal cells, joined where equal runs lie side by side."""

import numpy as np
from numpy.typing import NDArray

from compiler.world.terrain import Blocks

# A row for each box: its low corner, the corner just past its high one, and its block.
Boxes = NDArray[np.int64]
LOW, HIGH, BLOCK = slice(0, 3), slice(3, 6), 6

# The axis to join along last, second and first.
_ORDERS = ((1, 2, 0), (0, 2, 1), (1, 0, 2))


def exact_boxes(grid: Blocks) -> Boxes:
    """Each block gets the order of axes that suits it: walls and floors differ."""
    attempts = [_joined(grid, order) for order in _ORDERS]
    kinds = int(grid.max()) + 1
    best = np.argmin([np.bincount(each[:, BLOCK], minlength=kinds) for each in attempts], axis=0)
    return np.concatenate([each[best[each[:, BLOCK]] == n] for n, each in enumerate(attempts)])


def _joined(grid: Blocks, order: tuple[int, int, int]) -> Boxes:
    turned = np.ascontiguousarray(grid.transpose(order))
    starts = np.ones(turned.shape, dtype=np.bool_)
    starts[:, :, 1:] = turned[:, :, 1:] != turned[:, :, :-1]
    places = np.flatnonzero(starts)
    lengths = np.diff(places, append=turned.size)
    blocks = turned.ravel()[places]
    low = np.unravel_index(places[blocks != 0], turned.shape)
    boxes = np.empty((len(low[0]), BLOCK + 1), dtype=np.int64)
    for axis, position in zip(order, low, strict=True):
        boxes[:, axis], boxes[:, axis + 3] = position, position + 1
    boxes[:, order[2] + 3] += lengths[blocks != 0] - 1
    boxes[:, BLOCK] = blocks[blocks != 0]
    return _join_along(_join_along(boxes, order[1], grid.shape), order[0], grid.shape)


def _join_along(boxes: Boxes, axis: int, shape: tuple[int, ...]) -> Boxes:
    """Join boxes that are one cell thick on this axis, follow each other, and are else equal."""
    if not len(boxes):
        return boxes
    first, second = (other for other in range(3) if other != axis)
    # One spare place in each line keeps its end apart from the start of the next.
    line = boxes[:, first] * shape[second] + boxes[:, second]
    place = line * (shape[axis] + 1) + boxes[:, axis]
    order = np.argsort(place, kind="stable")
    boxes, place = boxes[order], place[order]
    goes_on = np.diff(place) == 1
    for column in (first + 3, second + 3, BLOCK):
        goes_on &= boxes[1:, column] == boxes[:-1, column]
    starts = np.flatnonzero(np.concatenate([[True], ~goes_on]))
    joined = boxes[starts]
    joined[:, axis + 3] += np.diff(starts, append=len(boxes)) - 1
    return joined
