"""A world that starts with the blocks of a file, and is empty around them."""

import numpy as np

from compiler.world.geometry import Cell
from compiler.world.structure import Structure, block_of
from compiler.world.terrain import AIR, NOTHING, Blocks, Terrain


def saved(name: str, structure: Structure) -> Terrain:
    blocks = [block_of(state) if state in structure.counts else AIR for state in structure.palette]
    indexes = {block: index for index, block in enumerate(dict.fromkeys(blocks))}
    index_of_state = np.array([indexes[block] for block in blocks], dtype=np.uint16)

    def chunk(key: Cell) -> Blocks:
        return index_of_state[structure.chunks[key]] if key in structure.chunks else NOTHING

    return Terrain(name, list(indexes), chunk, structure)
