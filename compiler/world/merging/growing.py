"""Grows the boxes of one block as far as they may go. A box that others then cover is dropped."""

from dataclasses import dataclass

import numpy as np

from compiler.world.merging.budgets import biggest_box
from compiler.world.merging.runs import BLOCK, HIGH, LOW, Boxes
from compiler.world.structure import Mask

_X, _Y, _Z = range(3)


@dataclass(slots=True)
class _GrowingBox:
    """As in a slice, `low` is the first cell and `high` is just past the last one."""

    low: list[int]
    high: list[int]

    def slices(self) -> tuple[slice, ...]:
        return tuple(map(slice, self.low, self.high))


def grow_boxes(seeds: Boxes, needed: Mask, allowed: Mask, most_boxes: int) -> Boxes:
    """Grow the biggest seed, then the biggest that is not yet covered, and so on.

    The boxes must cover the `needed` cells, and may cover any `allowed` cell. `needed` is
    cleared as they do. After `most_boxes`, the other seeds are kept as they are.
    """
    volumes = (seeds[:, HIGH] - seeds[:, LOW]).prod(axis=1)
    seeds = seeds[np.argsort(-volumes, kind="stable")]
    grown: list[list[int]] = []
    covered_cells = 0
    for number, seed in enumerate(seeds.tolist()):
        if len(grown) == most_boxes:
            return np.concatenate([np.array(grown), seeds[number:]])
        box = _GrowingBox(seed[LOW], seed[HIGH])
        if not needed[box.slices()].any():
            continue
        for axis in (_X, _Z, _Y):
            _grow(box, axis, allowed, biggest_box(needed.size, covered_cells))
        covered_cells += needed[box.slices()].size
        _trim(box, needed)
        needed[box.slices()] = False
        grown.append([*box.low, *box.high, seed[BLOCK]])
        if number == 0 and not needed.any():
            break  # One box often covers everything, as in a wall with windows.
    return np.array(grown)


def _grow(box: _GrowingBox, axis: int, allowed: Mask, most_cells: int) -> None:
    """Move the high side of the box outwards along one axis, and then the low side."""
    layers = _layers_along(box, axis, allowed)
    low, high = box.low[axis], box.high[axis]
    # Both lists start with the layer that touches the box.
    layers_after = layers[high:]
    layers_before = layers[:low][::-1]

    most_new_layers = max(most_cells // layers[0].size - (high - low), 0)
    gained_after = _count_allowed(layers_after[:most_new_layers])
    gained_before = _count_allowed(layers_before[: most_new_layers - gained_after])
    box.low[axis], box.high[axis] = low - gained_before, high + gained_after


def _layers_along(box: _GrowingBox, axis: int, grid: Mask) -> Mask:
    """The box's cross-section at each position on the axis, through the whole grid."""
    slices = list(box.slices())
    slices[axis] = slice(None)
    return grid[tuple(slices)].swapaxes(0, axis)


def _count_allowed(layers: Mask) -> int:
    """How many layers come before the first that has a forbidden cell.

    Most boxes cannot grow far, so this tests 2 layers, then the next 8, then the next 32...
    """
    count, batch = 0, 2
    while count < len(layers):
        is_allowed = layers[count : count + batch].all(axis=(1, 2))
        if not is_allowed.all():
            return count + int(is_allowed.argmin())
        count, batch = count + is_allowed.size, batch * 4
    return count


def _trim(box: _GrowingBox, needed: Mask) -> None:
    """Shrink the box again, by the outer layers that have no needed cell."""
    inside = needed[box.slices()]
    for axis, other_axes in ((_X, (_Y, _Z)), (_Y, (_X, _Z)), (_Z, (_X, _Y))):
        useful_layers = np.flatnonzero(inside.any(axis=other_axes))
        start = box.low[axis]
        box.low[axis] = start + int(useful_layers[0])
        box.high[axis] = start + int(useful_layers[-1]) + 1
