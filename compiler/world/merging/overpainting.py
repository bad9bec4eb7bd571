"""Saves boxes by painting over: a wall with ten windows is one box of wall, then the windows.

The kinds of block are put in order. The boxes of each kind may then grow over the cells of all
later kinds, because those will be painted on top. They never cover a cell that was left alone.
"""

import numpy as np
from numpy.typing import NDArray

from compiler.world.merging.budgets import GridBudget
from compiler.world.merging.growing import grow_boxes
from compiler.world.merging.runs import BLOCK, HIGH, LOW, Boxes
from compiler.world.merging.squeezing import Edges
from compiler.world.structure import LEFT_ALONE, Mask
from compiler.world.terrain import Blocks


def overpaint(grid: Blocks, exact: Boxes, is_solid: Mask, edges: Edges, most_cells: int) -> Boxes:
    """Takes boxes that do not overlap. Returns fewer that may overlap, in the order of painting.

    `is_solid` has an entry for each kind of block. Only solid blocks may be painted over: sand
    would fall, and water would flow, before the next box replaced it.
    """
    if not len(exact):
        return exact
    groups = _by_block(exact)
    groups.sort(key=lambda boxes: _painting_order(boxes, is_solid, edges))
    is_unpainted = np.arange(len(is_solid)) != LEFT_ALONE
    budget = GridBudget(grid.size)
    painted = []
    for boxes in groups:
        block = boxes[0, BLOCK]
        low, high = _bounds(boxes)
        region = grid[tuple(map(slice, low, high))]
        if is_solid[block] and len(boxes) > 1 and budget.allows(region.size):
            # The growing is done in `region`, so the boxes are moved to its corner and back.
            shift = np.array([*low, *low, 0])
            needed, allowed = region == block, is_unpainted[region]
            grown = grow_boxes(boxes - shift, needed, allowed, budget.boxes) + shift
            budget.spend(boxes=len(grown), cells=region.size)
            if _commands(grown, edges, most_cells) < _commands(boxes, edges, most_cells):
                boxes = grown
        is_unpainted[block] = False
        painted.append(boxes)
    return np.concatenate(painted)


def _by_block(boxes: Boxes) -> list[Boxes]:
    boxes = boxes[np.argsort(boxes[:, BLOCK], kind="stable")]
    return np.split(boxes, np.flatnonzero(np.diff(boxes[:, BLOCK])) + 1)


def _painting_order(boxes: Boxes, is_solid: Mask, edges: Edges) -> tuple[bool, int, int]:
    """Solid blocks come first. Among them, those that spread widest, then the most common.

    So the walls of a house come before the air inside it.
    """
    bounding_box = np.array([np.concatenate(_bounds(boxes))])
    spread = int(_volumes(bounding_box, edges)[0])
    cells = int(_volumes(boxes, edges).sum())
    return not is_solid[boxes[0, BLOCK]], -spread, -cells


def _bounds(boxes: Boxes) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    return boxes[:, LOW].min(axis=0), boxes[:, HIGH].max(axis=0)


def _volumes(boxes: Boxes, edges: Edges) -> NDArray[np.int64]:
    """How many cells each box has in the world. The boxes are in the squeezed grid."""
    low, high = boxes[:, LOW], boxes[:, HIGH]
    x, y, z = (edge[high[:, axis]] - edge[low[:, axis]] for axis, edge in enumerate(edges))
    volumes: NDArray[np.int64] = x * y * z
    return volumes


def _commands(boxes: Boxes, edges: Edges, most_cells: int) -> int:
    """A box that is too big for one command counts as several."""
    return int(np.ceil(_volumes(boxes, edges) / most_cells).sum())
