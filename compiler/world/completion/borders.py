"""Finds the neighbours of many cells at once. This file is only about speed.

Each chunk gets a border, one cell thick, that is copied from the chunks around it. A neighbour is
then always the same distance away in memory, also for a cell at the edge of its chunk.
"""

from collections.abc import Callable, Collection, Sequence
from itertools import product

import numpy as np

from compiler.world.geometry import Cell, plus
from compiler.world.structure import Mask
from compiler.world.terrain import SIDE, Blocks

_BORDERED = SIDE + 2
# For the chunk before, this chunk and the chunk after: which part is copied, and where it goes.
_FROM = {-1: slice(-1, None), 0: slice(None), 1: slice(1)}
_TO = {-1: slice(1), 0: slice(1, -1), 1: slice(-1, None)}


def neighbours_of(
    chosen: Mask, keys: Sequence[Cell], chunk_at: Callable[[Cell], Blocks], steps: Collection[Cell]
) -> Blocks:
    """A row for each chosen cell and a column for each step. `chosen` has a cube for each key."""
    # A step up and east can end in this chunk, the one above, the one to the east, or both.
    directions = {each for x, y, z in steps for each in product((0, x), (0, y), (0, z))}
    needed = {plus(key, direction) for key in keys for direction in directions}
    slots = {key: slot for slot, key in enumerate(needed)}
    chunks = np.array([chunk_at(key) for key in slots])

    bordered = np.zeros((len(keys), _BORDERED, _BORDERED, _BORDERED), dtype=chunks.dtype)
    for x, y, z in directions:
        beside = [slots[plus(key, (x, y, z))] for key in keys]
        bordered[:, _TO[x], _TO[y], _TO[z]] = chunks[beside, _FROM[x], _FROM[y], _FROM[z]]
    cells = np.flatnonzero(np.pad(chosen, [(0, 0), (1, 1), (1, 1), (1, 1)]))
    distances = ((x * _BORDERED + y) * _BORDERED + z for x, y, z in steps)
    return np.column_stack([bordered.take(cells + distance) for distance in distances])
