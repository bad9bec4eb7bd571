import random
from itertools import product

import pytest

from compiler.blocks.tables import blocks_by_id
from compiler.world.chunks import World
from compiler.world.geometry import Box
from compiler.world.merging import FILL_LIMIT, merge
from compiler.world.stages import Stage, stage_of
from compiler.world.structure import Structure
from tests.random_programs.worlds import cells_in, random_world, written_cells
from tests.support import compile_text, run_of
from tests.support.sweeps import seeds


def world_of(*fills):
    world = World()
    for block, low, high in fills:
        world.fill(Box(low, high), world.mark(block))
    return world


def merged(*fills):
    return merge(Structure.of(world_of(*fills)))


CHECKERBOARD = [
    (("stone", "glass")[(x + z) % 2], (x, 0, z), (x, 9, z)) for x, z in product(range(10), repeat=2)
]
WINDOWS = [("glass", (x, 1, 0), (x, 2, 0)) for x in range(1, 20, 2)]


@pytest.mark.parametrize(
    ("fills", "boxes"),
    [
        ([("stone", (-5, -5, -5), (4, 4, 4))], 1),
        ([("stone", (0, 0, -99), (99, 99, 0))], 32),
        ([("stone", (0, 0, 0), (19, 19, 19)), ("air", (1, 1, 1), (18, 18, 18))], 2),
        (CHECKERBOARD, 51),
        ([("stone", (0, 0, 0), (20, 3, 0)), *WINDOWS], 11),
        ([("stone", (-9, 0, 0), (9, 0, 0)), ("stone", (0, 0, -9), (0, 0, 9))], 2),
        ([("stone", (n, n, n), (n + 40, n + 1, n + 1)) for n in (-29_000_000, 0, 29_000_000)], 3),
        ([], 0),
    ],
    ids=["cube", "big cube", "shell", "checkerboard", "windows", "cross", "far apart", "nothing"],
)
def test_number_of_boxes(fills, boxes):
    assert len(merged(*fills)) == boxes


def test_a_big_ball_gains_from_boxes_that_overlap():
    text = "function main() block b = STONE sphere(b, 50) end function"
    structure = Structure.of(run_of(compile_text(text)).world)
    fills, replayed = merge(structure), World()
    for box, state in fills:
        replayed.fill(box, replayed.mark(state))
    assert len(fills) < 2000  # Boxes that do not overlap take over 3,000.
    assert Structure.of(replayed).counts == structure.counts
    assert (
        Structure.of(replayed).dense(structure.bounds) == structure.dense(structure.bounds)
    ).all()


@pytest.mark.parametrize("seed", seeds(10, 40))
def test_the_boxes_set_exactly_the_cells_that_the_program_set(seed):
    world = random_world(seed)
    limit = random.Random(seed).choice([7, 100, FILL_LIMIT])
    fills = list(merge(Structure.of(world), limit))
    assert {cell: state for box, state in fills for cell in cells_in(box)} == written_cells(world)
    assert max(box.volume for box, _ in fills) <= limit


@pytest.mark.parametrize("seed", range(10))
def test_fragile_blocks_come_after_their_supports_and_only_where_they_belong(seed):
    world = random_world(seed)
    final = written_cells(world)
    fills = list(merge(Structure.of(world)))
    order = [(stage_of(state), box.low[1] if stage_of(state) else 0) for box, state in fills]
    assert order == sorted(order)
    fragile = [(box, state) for box, state in fills if stage_of(state) is not Stage.SOLID]
    assert fragile
    for box, state in fragile:
        assert {final[cell] for cell in cells_in(box)} == {state}


@pytest.mark.parametrize(
    ("stage", "blocks"),
    [
        (Stage.SOLID, "air sandstone soul_sand sea_lantern crimson_stem oak_trapdoor bedrock"),
        (Stage.ACTIVE, "redstone_block carved_pumpkin"),
        (Stage.ATTACHED, "golden_dandelion red_candle_cake"),
        (Stage.FALLING, "sand red_sand gravel anvil blue_concrete_powder"),
        (Stage.ATTACHED, "torch wall_torch oak_door cactus redstone_wire red_carpet poppy rail"),
        (Stage.LIQUID, "water lava"),
    ],
)
def test_stages(stage, blocks):
    assert set(blocks.split()) <= set(blocks_by_id())
    assert {stage_of(block) for block in blocks.split()} == {stage}
