"""How fast the box optimizer is, on a building with few equal slices to squeeze away."""

import random

from compiler.blocks.states import block_of, properties_in, properties_text
from compiler.world.chunks import World
from compiler.world.geometry import Box
from compiler.world.merging import merge
from compiler.world.structure import Structure
from tests.benchmarks.measuring import cells_into_dict, ratio


def building(storeys):
    """100x100 on the ground and five blocks to a storey, with random rooms, windows and lamps.

    Each room has a beam, a wall torch, and a bench of stairs that goes around a corner.
    """
    chance, world = random.Random(1), World()

    def fill(state, x, y, z, width=1, height=1, depth=1):
        box = Box((x, y, z), (x + width - 1, y + height - 1, z + depth - 1))
        world.fill(box, world.mark(block_of(state), None, properties_text(properties_in(state))))

    for y in range(0, 5 * storeys, 5):
        fill("stone_bricks", 0, y, 0, 100, 5, 100)
        for x in range(1, 90, 11):
            for z in range(1, 90, 11):
                width, depth = chance.randint(6, 10), chance.randint(6, 10)
                fill(chance.choice(["oak_planks", "red_wool"]), x, y, z, width, 1, depth)
                fill("air", x, y + 1, z, width, 4, depth)
                fill("glass", x + chance.randint(0, 4), y + 2, z - 1, 2, 2)
                fill("torch", x + chance.randint(0, 5), y + 1, z + chance.randint(0, 5))
                fill("oak_log[axis=x]", x, y + 4, z + chance.randint(0, 5), width)
                fill("wall_torch[facing=east]", x, y + 3, z + chance.randint(0, 5))
                fill("oak_stairs[facing=north]", x, y + 1, z, 3)
                fill("oak_stairs[facing=west]", x, y + 1, z + 1, 1, 1, 2)
    return world


def figures():
    small, million, large = (building(storeys) for storeys in (2, 20, 200))

    def merging(world):
        return lambda: merge(Structure.of(world))

    figure = ratio(
        "Merge a million-block building, against filling a dict",
        merging(million),
        lambda: cells_into_dict(100),
        at_most=3,
    )
    yield figure._replace(details=f"{figure.details}; {len(merging(million)()):,} boxes")
    yield ratio("Merge 1,000,000 blocks, against 100,000", merging(million), merging(small), 12)
    yield ratio(
        "Merge 10,000,000 blocks, against 1,000,000", merging(large), merging(million), 12, 3
    )
