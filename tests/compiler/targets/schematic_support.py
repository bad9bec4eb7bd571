"""Builds and shortcuts for the tests of schematic files."""

import random
import re

import numpy as np

from compiler.blocks.states import default_properties
from compiler.blocks.tables import blocks_by_id
from compiler.targets import TARGETS, Export
from compiler.world.chunks import World
from compiler.world.completion.halves import PAIRINGS
from compiler.world.structure import Structure, corner_of

FORMATS = ["schem", "nbt", "litematic"]
# Blocks that an export passes on just as they are.
PLAIN = [
    id
    for id, block in blocks_by_id().items()
    if block.exists_in("1.20.4") and not block.removed
    if not id.endswith(("air", "_leaves", "structure_void"))
    if not re.search("fence|pane|bars|wall|torch|ladder|hook|lantern|lever|button", id)
    if default_properties(id).get("waterlogged") != "true"
    if not any(re.fullmatch(pairing.blocks, id) for pairing in PAIRINGS)
]
ASYMMETRIC = {
    (-2, 1, -20): "stone",
    (3, 1, -20): "gold_block",
    (-2, 4, -19): "glass",
    (0, 2, 1): "oak_log[axis=x]",
}


def scattered(kinds, seed=1):
    chance = random.Random(seed)
    cells = [(x, y, z) for x in range(-9, 10) for y in range(-2, 3) for z in range(-17, 4)]
    blocks = chance.sample(PLAIN, kinds)
    return {cell: blocks[index % kinds] for index, cell in enumerate(chance.sample(cells, 900))}


def world_of(cells):
    world = World()
    for cell, state in cells.items():
        block, _, properties = state.removesuffix("]").partition("[")
        world.put(*cell, world.mark(block, None, properties))
    return world


def cells_of(structure):
    return {
        tuple((place + corner_of(key)).tolist()): structure.palette[blocks[tuple(place)]]
        for key, blocks in structure.chunks.items()
        for place in np.argwhere(blocks)
    }


def exported(world, target, minecraft="1.21.11", progress=lambda *_: None):
    export = Export(Structure.of(world), world, f"hut.{target}", minecraft, True, progress)
    return TARGETS[target].export(export)


def saved(cells, target, folder, minecraft="1.21.11"):
    path = folder / f"hut.{target}"
    path.write_bytes(exported(world_of(cells), target, minecraft).data)
    return path


def from_corner(cells):
    low = [min(axis) for axis in zip(*cells, strict=True)]
    return {(x - low[0], y - low[1], z - low[2]): each for (x, y, z), each in cells.items()}
