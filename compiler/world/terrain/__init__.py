"""The worlds that a run can start in. Terrain is made a chunk at a time, when first looked at."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from compiler.world.geometry import Cell

SIDE = 16
AIR = "air"
FLOOR = -64

# Indexes into a palette, laid out as [x, y, z].
Blocks = NDArray[np.uint16]

# A chunk of air. Readers can skip it by identity.
NOTHING: Blocks = np.zeros((SIDE, SIDE, SIDE), dtype=np.uint16)
NOTHING.flags.writeable = False


class SavedBlocks(NamedTuple):
    """The contents of a file: block states, and chunks of indexes into them."""

    palette: Sequence[str]
    chunks: Mapping[Cell, Blocks]
    notes: Sequence[str] = ()  # about what could not be read just as it was


class Terrain(NamedTuple):
    name: str
    # Starts with air.
    palette: Sequence[str]
    # The blocks of the chunk whose lowest corner is this cell times `SIDE`. It is never a
    # lambda, as a world has to be pickled on its way from one process to another.
    chunk: Callable[[Cell], Blocks]
    # The blocks with their states, if they come from a file. An export includes them.
    saved: SavedBlocks | None = None


def _empty_chunk(_key: Cell) -> Blocks:
    return NOTHING


def _flat_chunk(key: Cell) -> Blocks:
    return _flat_level(key[1])


@lru_cache
def _flat_level(level: int) -> Blocks:
    """All the chunks at one height are alike."""
    y = np.arange(SIDE) + level * SIDE
    column = np.select([y >= 0, y == -1, y >= -4, y > FLOOR, y == FLOOR], [0, 1, 2, 3, 4])
    if not column.any():
        return NOTHING
    return np.broadcast_to(column.astype(np.uint16)[None, :, None], NOTHING.shape)


EMPTY = Terrain("empty", [AIR], _empty_chunk)
FLAT = Terrain("flat", [AIR, "grass_block", "dirt", "stone", "bedrock"], _flat_chunk)
