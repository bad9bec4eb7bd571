"""The box optimizer: few boxes that, filled in order, make a given structure.

1. A build whose parts are far apart is cut into clusters. Each cluster becomes one array.
2. Equal neighbouring slices of that array are squeezed into one (`squeezing.py`).
3. Equal cells are joined into rows, sheets and boxes, with no overlap (`runs.py`).
4. The boxes of a solid block then grow over cells that a later box will overwrite, so that fewer
   are needed (`overpainting.py`, `growing.py`). A cell that was left alone is never covered.
5. Any box that is too big or reaches too far for one command is cut up (`cutting.py`).

Finding the very fewest boxes is NP-hard. These steps find few boxes, in a time that is in
proportion to the number of cells (`budgets.py`).

The compiler's pass for drawings does a similar job without numpy: `ir/passes/boxes.py` says why.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import prod
from typing import NamedTuple

import numpy as np

from compiler.world.geometry import Box, Cell
from compiler.world.merging.cutting import cut_at_view_distances, cut_up
from compiler.world.merging.overpainting import overpaint
from compiler.world.merging.runs import BLOCK, HIGH, LOW, Boxes, exact_boxes
from compiler.world.merging.squeezing import squeeze
from compiler.world.stages import Stage, hangs_down, stage_of
from compiler.world.structure import LEFT_ALONE, Structure, corner_of
from compiler.world.terrain import SIDE

# The most cells that the game's `fill` command takes.
FILL_LIMIT = 32_768

# A group of chunks is one cluster if its bounding box has room for at most 64 chunks, or for at
# most 6 times as many as the group has.
_ALWAYS_ONE_CLUSTER = 64
_MOST_EMPTINESS = 6


class Fill(NamedTuple):
    box: Box
    state: str


@dataclass(frozen=True, eq=False)
class Merged:
    """In the order of placing: see `Stage`."""

    palette: Sequence[str]
    # A row for each box. Its high corner is just outside it, as with a slice.
    boxes: Boxes

    def __len__(self) -> int:
        return len(self.boxes)

    def __iter__(self) -> Iterator[Fill]:
        for x0, y0, z0, x1, y1, z1, block in self.boxes.tolist():
            yield Fill(Box((x0, y0, z0), (x1 - 1, y1 - 1, z1 - 1)), self.palette[block])


def merge(
    structure: Structure,
    most_cells: int = FILL_LIMIT,
    progress: Callable[[float], object] = lambda _: None,
    *,
    cut_far: bool = True,
) -> Merged:
    """`progress` gets the share that is done. It may raise to stop the work.

    The defaults are those of the game's `fill` command.
    """
    stages = np.array([stage_of(state) for state in structure.palette])
    found = [np.empty((0, BLOCK + 1), dtype=np.int64)]
    done = 0
    for cluster, chunks in _clusters(list(structure.chunks)):
        grid, edges = squeeze(structure.dense(cluster))
        progress((done + chunks / 3) / len(structure.chunks))
        boxes = overpaint(grid, exact_boxes(grid), stages == Stage.SOLID, edges, most_cells)
        # From positions in the squeezed grid back to positions in the world.
        for corners in (boxes[:, LOW], boxes[:, HIGH]):
            for axis, edge in enumerate(edges):
                corners[:, axis] = edge[corners[:, axis]] + cluster.low[axis]
        found.append(boxes)
        done += chunks
        progress(done / len(structure.chunks))
    boxes = np.concatenate(found)
    if cut_far:
        boxes = cut_at_view_distances(boxes)
    return _in_placing_order(structure, cut_up(boxes, most_cells))


def unmerged(structure: Structure) -> Merged:
    """A box for each cell, for when the optimizer is switched off."""
    found = [np.empty((0, BLOCK + 1), dtype=np.int64)]
    for key, blocks in sorted(structure.chunks.items()):
        cells = np.argwhere(blocks) + corner_of(key)
        found.append(np.column_stack([cells, cells + 1, blocks[blocks != LEFT_ALONE]]))
    return _in_placing_order(structure, np.concatenate(found))


def _in_placing_order(structure: Structure, boxes: Boxes) -> Merged:
    # Solid boxes keep their order, because they overlap. The others go from the ground up.
    stage = np.array([stage_of(state) for state in structure.palette])[boxes[:, BLOCK]]
    height = np.where(stage == Stage.SOLID, 0, boxes[:, LOW][:, 1])
    # What hangs from the block above it comes after those, and goes from the top down.
    hangs = np.array([hangs_down(state) for state in structure.palette])[boxes[:, BLOCK]]
    height = np.where(hangs, -boxes[:, HIGH][:, 1], height)
    return Merged(structure.palette, boxes[np.lexsort((height, hangs, stage))])


def _clusters(keys: list[Cell]) -> Iterator[tuple[Box, int]]:
    """Boxes that share no cell and are not mostly empty, each with its number of chunks."""
    waiting = [np.array(sorted(keys))] if keys else []
    while waiting:
        group = waiting.pop()
        low, high = group.min(axis=0), group.max(axis=0) + 1
        if prod((high - low).tolist()) <= max(_ALWAYS_ONE_CLUSTER, _MOST_EMPTINESS * len(group)):
            (x0, y0, z0), (x1, y1, z1) = (low * SIDE).tolist(), (high * SIDE - 1).tolist()
            yield Box((x0, y0, z0), (x1, y1, z1)), len(group)
            continue
        # Cut the longest side at its widest gap, and among equal gaps near the middle.
        along = group[:, np.argmax(high - low)]
        taken = np.unique(along)
        off_centre = np.abs(np.linspace(-0.5, 0.5, len(taken) - 1))
        last_before_cut = taken[np.argmax(np.diff(taken) - off_centre)]
        waiting += [group[along > last_before_cut], group[along <= last_before_cut]]
