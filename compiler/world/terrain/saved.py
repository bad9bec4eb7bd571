"""A world that starts with the blocks of a file, and is empty around them."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from compiler.world.geometry import Cell
from compiler.world.terrain import NOTHING, Blocks, SavedBlocks, Terrain


def saved_terrain(name: str, saved: SavedBlocks, blocks: Sequence[str]) -> Terrain:
    """`blocks` has the plain block for each state in the file's palette, and starts with air."""
    indexes = {block: index for index, block in enumerate(dict.fromkeys(blocks))}
    index_of_state = np.array([indexes[block] for block in blocks], dtype=np.uint16)
    return Terrain(name, list(indexes), partial(_chunk, saved, index_of_state), saved)


def _chunk(saved: SavedBlocks, index_of_state: Blocks, key: Cell) -> Blocks:
    return index_of_state[saved.chunks[key]] if key in saved.chunks else NOTHING
