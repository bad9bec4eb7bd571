"""Makes the grid smaller by dropping each slice that equals the one before it.

The row `a a a b b` becomes `a b`, with the edges 0, 3 and 5. A hollow cube of any size becomes
3 x 3 x 3 cells, so the later steps have much less to do.
"""

import numpy as np
from numpy.typing import NDArray

from compiler.world.terrain import Blocks

# For each axis: where each slice of a squeezed grid starts in the full one, and where all end.
Edges = list[NDArray[np.int64]]


def squeeze(grid: Blocks) -> tuple[Blocks, Edges]:
    edges = []
    for axis in range(3):
        slices = np.moveaxis(grid, axis, 0)
        differs = (slices[1:] != slices[:-1]).any(axis=(1, 2))
        starts = np.flatnonzero(np.concatenate([[True], differs]))
        edges.append(np.append(starts, len(slices)))
        grid = grid.take(starts, axis=axis)
    return grid, edges
