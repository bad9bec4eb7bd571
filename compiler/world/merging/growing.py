"""Painting over: a wall with ten windows is one box of wall, and then the windows."""

from math import prod

import numpy as np
from numpy.typing import NDArray

from compiler.world.merging.runs import BLOCK, HIGH, LOW, Boxes
from compiler.world.merging.squeezing import Edges
from compiler.world.structure import Mask
from compiler.world.terrain import Blocks

# Growing is done box by box in Python, so it gets an allowance that rises with the grid's size.
_BOXES_FOR_FREE = 3000
_CELLS_FOR_EACH_BOX = 1000
_SWEEPS_OF_THE_GRID = 12
_CELLS_FOR_FREE = 2_000_000
# In a ball, each box could grow right through the middle, which is slow and takes many commands.
# So once a block's boxes have covered its region this often, the others stay small.
_SWEEPS_BY_BIG_BOXES = 3
_SMALL_BOX = 32_768


def overpaint(grid: Blocks, exact: Boxes, is_solid: Mask, edges: Edges, most_cells: int) -> Boxes:
    """The boxes in painting order, with fewer of them where a block can go under later ones."""
    if not len(exact):
        return exact
    exact = exact[np.argsort(exact[:, BLOCK], kind="stable")]
    groups = np.split(exact, np.flatnonzero(np.diff(exact[:, BLOCK])) + 1)
    groups.sort(key=lambda boxes: _painting_order(boxes, is_solid, edges))
    still_to_come = np.arange(len(is_solid)) > 0
    boxes_left = _BOXES_FOR_FREE + grid.size // _CELLS_FOR_EACH_BOX
    cells_left = _CELLS_FOR_FREE + _SWEEPS_OF_THE_GRID * grid.size
    painted = []
    for boxes in groups:
        block = boxes[0, BLOCK]
        low, high = boxes[:, LOW].min(axis=0), boxes[:, HIGH].max(axis=0)
        part = grid[_slices([*low, *high])]
        if is_solid[block] and len(boxes) > 1 and boxes_left > 0 and part.size <= cells_left:
            shift = np.array([*low, *low, 0])
            grown = _grown(boxes - shift, part == block, still_to_come[part], boxes_left) + shift
            boxes_left -= len(grown)
            cells_left -= part.size
            boxes = min(boxes, grown, key=lambda each: _commands(each, edges, most_cells))
        still_to_come[block] = False
        painted.append(boxes)
    return np.concatenate(painted)


def _painting_order(boxes: Boxes, is_solid: Mask, edges: Edges) -> tuple[bool, int, int]:
    """What encloses comes before what it encloses, and then the commoner block comes first."""
    around = np.concatenate([boxes[:, LOW].min(axis=0), boxes[:, HIGH].max(axis=0)])
    reach = int(_volumes(around[None], edges)[0])
    return not is_solid[boxes[0, BLOCK]], -reach, -int(_volumes(boxes, edges).sum())


def _volumes(boxes: Boxes, edges: Edges) -> NDArray[np.int64]:
    x, y, z = (edge[boxes[:, axis + 3]] - edge[boxes[:, axis]] for axis, edge in enumerate(edges))
    volumes: NDArray[np.int64] = x * y * z
    return volumes


def _commands(boxes: Boxes, edges: Edges, most_cells: int) -> int:
    return int(np.ceil(_volumes(boxes, edges) / most_cells).sum())


def _grown(seeds: Boxes, todo: Mask, allowed: Mask, most_boxes: int) -> Boxes:
    """Grow the biggest seed as far as it goes, then the biggest that is not yet covered."""
    seeds = seeds[np.argsort(-(seeds[:, HIGH] - seeds[:, LOW]).prod(axis=1), kind="stable")]
    grown: list[list[int]] = []
    cells_left = _SWEEPS_BY_BIG_BOXES * todo.size
    for number, box in enumerate(seeds.tolist()):
        if len(grown) == most_boxes:
            return np.concatenate([np.array(grown), seeds[number:]])
        if todo[_slices(box)].any():
            for axis in (0, 2, 1):
                _grow(box, axis, allowed, max(cells_left, _SMALL_BOX))
            cells_left -= todo[_slices(box)].size
            _trim(box, todo)
            todo[_slices(box)] = False
            grown.append(box)
            if number == 0 and not todo.any():
                break
    return np.array(grown)


def _grow(box: list[int], axis: int, allowed: Mask, most_cells: int) -> None:
    across = list(_slices(box))
    across[axis] = slice(None)
    line = np.moveaxis(allowed[tuple(across)], axis, 0)
    spare = max(most_cells // prod(line.shape[1:]) - (box[axis + 3] - box[axis]), 0)
    onward = _free_layers(line[box[axis + 3] :][:spare])
    box[axis + 3] += onward
    box[axis] -= _free_layers(line[: box[axis]][::-1][: spare - onward])


def _free_layers(layers: Mask) -> int:
    """How many of the first layers are wholly allowed. Most boxes stop at once: look near first."""
    free, stride = 0, 2
    while free < len(layers):
        whole = layers[free : free + stride].all(axis=(1, 2))
        if not whole.all():
            return free + int(whole.argmin())
        free, stride = free + whole.size, stride * 4
    return free


def _trim(box: list[int], todo: Mask) -> None:
    """Give back the outer layers that gained nothing."""
    inside = todo[_slices(box)]
    for axis, others in enumerate(((1, 2), (0, 2), (0, 1))):
        useful = np.flatnonzero(inside.any(axis=others))
        box[axis], box[axis + 3] = box[axis] + int(useful[0]), box[axis] + int(useful[-1]) + 1


def _slices(box: list[int]) -> tuple[slice, slice, slice]:
    return slice(box[0], box[3]), slice(box[1], box[4]), slice(box[2], box[5])
