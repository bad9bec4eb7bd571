"""Boxes that do not overlap: runs of equal cells, joined where equal runs lie side by side."""

import numpy as np
from numpy.typing import NDArray

from compiler.world.structure import LEFT_ALONE
from compiler.world.terrain import Blocks

# A row for each box: its low corner, the corner just past its high one, and its block.
Boxes = NDArray[np.int64]
LOW, HIGH, BLOCK = slice(0, 3), slice(3, 6), 6

# Each order gives the axis to join along last, second and first. 0 is x, 1 is y and 2 is z.
_ORDERS = ((1, 2, 0), (0, 2, 1), (1, 0, 2))


def exact_boxes(grid: Blocks) -> Boxes:
    """Tries each order of axes, and keeps for each block the one that gives the fewest boxes."""
    attempts = [_joined(grid, order) for order in _ORDERS]
    kinds = int(grid.max()) + 1
    best = np.argmin([np.bincount(each[:, BLOCK], minlength=kinds) for each in attempts], axis=0)
    return np.concatenate([each[best[each[:, BLOCK]] == n] for n, each in enumerate(attempts)])


def _joined(grid: Blocks, order: tuple[int, int, int]) -> Boxes:
    """Finds the runs along one axis, joins them into sheets, and joins the sheets into boxes."""
    box_axis, sheet_axis, run_axis = order
    turned = np.ascontiguousarray(grid.transpose(order))
    starts = np.ones(turned.shape, dtype=np.bool_)
    starts[:, :, 1:] = turned[:, :, 1:] != turned[:, :, :-1]
    places = np.flatnonzero(starts)
    lengths = np.diff(places, append=turned.size)
    blocks = turned.ravel()[places]
    is_set = blocks != LEFT_ALONE

    runs = np.empty((np.count_nonzero(is_set), BLOCK + 1), dtype=np.int64)
    low, high = runs[:, LOW], runs[:, HIGH]
    for axis, position in zip(order, np.unravel_index(places[is_set], turned.shape), strict=True):
        low[:, axis], high[:, axis] = position, position + 1
    high[:, run_axis] += lengths[is_set] - 1
    runs[:, BLOCK] = blocks[is_set]
    sheets = _join_along(runs, sheet_axis, grid.shape)
    return _join_along(sheets, box_axis, grid.shape)


def _join_along(boxes: Boxes, axis: int, shape: tuple[int, ...]) -> Boxes:
    """Join boxes that are one cell thick on this axis, touch, and are equal in all else."""
    if not len(boxes):
        return boxes
    first, second = (other for other in range(3) if other != axis)
    # Number the low corners so that neighbours along the axis get numbers that differ by 1.
    # One number is skipped after each line, so that its end is no neighbour of the next line.
    low = boxes[:, LOW]
    line = low[:, first] * shape[second] + low[:, second]
    place = line * (shape[axis] + 1) + low[:, axis]
    order = np.argsort(place, kind="stable")
    boxes, place = boxes[order], place[order]
    high = boxes[:, HIGH]
    joins_previous = np.diff(place) == 1
    for column in (high[:, first], high[:, second], boxes[:, BLOCK]):
        joins_previous &= column[1:] == column[:-1]
    starts = np.flatnonzero(np.concatenate([[True], ~joins_previous]))
    joined = boxes[starts]
    joined[:, HIGH][:, axis] += np.diff(starts, append=len(boxes)) - 1
    return joined
