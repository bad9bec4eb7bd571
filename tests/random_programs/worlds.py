"""Seeded worlds of overlapping boxes and speckles, some far from the rest."""

import random
from itertools import product

from compiler.world.chunks import World
from compiler.world.geometry import Box, plus

BLOCKS = ["stone", "glass", "oak_planks", "air", "sand", "torch", "water", "red_wool", "oak_leaves"]


def random_world(seed, spread=200):
    chance, world = random.Random(seed), World()
    for _ in range(chance.randint(1, 60)):
        reach = chance.choice([8, 8, 8, 20, spread])
        low = tuple(chance.randint(-side, side) for side in (reach, 8, reach))
        size = tuple(chance.randint(0, chance.choice([0, 3, 12])) for _ in range(3))
        world.fill(Box(low, plus(low, size)), world.mark(chance.choice(BLOCKS)))
    return world


def cells_in(box):
    return product(*(range(low, high + 1) for low, high in zip(*box, strict=True)))


def written_cells(world):
    """Every cell that was set, air included."""
    return {
        (16 * i + x, 16 * j + y, 16 * k + z): world.marks[marks[x, y, z]].block
        for (i, j, k), marks in world.written()
        for x, y, z in zip(*(axis.tolist() for axis in marks.nonzero()), strict=True)
    }
