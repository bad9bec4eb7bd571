"""With no state given, a build gets what a player would get. What was given stays."""

import random

import pytest

from compiler.blocks.states import block_of, known_properties, properties_in, state_of
from compiler.blocks.turning import turned
from compiler.world.completion import completed
from compiler.world.starting_worlds import terrain_of
from compiler.world.structure import Structure
from compiler.world.terrain import EMPTY, FLAT
from tests.compiler.targets.schematic_support import cells_of, world_of
from tests.support.sweeps import seeds

HERE, UP, DOWN = (0, 0, 0), (0, 1, 0), (0, -1, 0)
NORTH, EAST, SOUTH, WEST = (0, 0, -1), (1, 0, 0), (0, 0, 1), (-1, 0, 0)
WALL = "brick_wall"


def complete(cells, terrain=EMPTY):
    return cells_of(completed(Structure.of(world_of(cells)), terrain))


def stairs(facing, more=""):
    return f"oak_stairs[facing={facing}{more}]"


# The cell is at a chunk's corner, so half of its neighbours are in other chunks.
@pytest.mark.parametrize(
    ("state", "neighbours", "expected"),
    [
        ("ladder", {WEST: "stone"}, "ladder[facing=east]"),
        ("ladder", {NORTH: "glass", EAST: "oak_fence"}, "ladder[facing=south]"),
        ("ladder", {WEST: "oak_leaves"}, "ladder"),
        ("ladder[facing=west]", {WEST: "stone"}, "ladder[facing=west]"),
        ("ladder[waterlogged=true]", {EAST: "melon"}, "ladder[facing=west,waterlogged=true]"),
        ("torch", {WEST: "stone"}, "wall_torch[facing=east]"),
        ("torch", {WEST: "stone", DOWN: "stone"}, "torch"),
        ("torch", {WEST: "stone", DOWN: "oak_fence"}, "torch"),
        ("torch", {WEST: "stone", DOWN: "oak_slab[type=top]"}, "torch"),
        ("torch", {WEST: "stone", DOWN: "oak_slab"}, "wall_torch[facing=east]"),
        ("torch", {WEST: stairs("east")}, "wall_torch[facing=east]"),
        ("torch", {WEST: stairs("west")}, "torch"),
        ("redstone_torch[lit=false]", {EAST: "dirt"}, "redstone_wall_torch[facing=west,lit=false]"),
        ("oak_wall_sign", {NORTH: "stone"}, "oak_wall_sign[facing=south]"),
        ("lantern", {UP: "chain"}, "lantern[hanging=true]"),
        ("lantern", {UP: "stone", DOWN: "stone"}, "lantern"),
        ("lever", {EAST: "stone", DOWN: "stone"}, "lever[facing=west]"),
        ("lever[facing=east]", {EAST: "stone", DOWN: "stone"}, "lever[face=floor,facing=east]"),
        (stairs("north"), {NORTH: stairs("west")}, stairs("north", ",shape=outer_left")),
        (stairs("north"), {NORTH: stairs("east")}, stairs("north", ",shape=outer_right")),
        ("oak_stairs", {SOUTH: stairs("west")}, "oak_stairs[shape=inner_left]"),
        (stairs("east"), {WEST: stairs("south")}, stairs("east", ",shape=inner_right")),
        (stairs("north"), {NORTH: stairs("west"), EAST: stairs("north")}, stairs("north")),
        (stairs("north"), {SOUTH: stairs("west"), WEST: stairs("north")}, stairs("north")),
        (stairs("north"), {NORTH: stairs("west", ",half=top")}, stairs("north")),
        ("oak_stairs[shape=straight]", {NORTH: stairs("west")}, "oak_stairs[shape=straight]"),
        ("oak_fence[waterlogged=true]", {EAST: "stone"}, "oak_fence[east=true,waterlogged=true]"),
        ("oak_fence[east=false]", {EAST: "dirt", WEST: "dirt"}, "oak_fence[east=false,west=true]"),
        ("oak_fence", {EAST: "pumpkin", WEST: WALL, NORTH: "glass_pane"}, "oak_fence"),
        ("oak_fence", {NORTH: "oak_fence_gate"}, "oak_fence[north=true]"),
        ("oak_fence", {NORTH: "oak_fence_gate[facing=north]"}, "oak_fence"),
        ("oak_fence_gate", {NORTH: WALL}, "oak_fence_gate[facing=east,in_wall=true]"),
        (WALL, {EAST: "iron_bars", SOUTH: "oak_fence"}, f"{WALL}[east=low]"),
        (WALL, {EAST: WALL, WEST: "stone"}, f"{WALL}[east=low,up=false,west=low]"),
        (WALL, {EAST: WALL, WEST: WALL, UP: "torch"}, f"{WALL}[east=low,west=low]"),
        (WALL, {EAST: WALL, WEST: WALL, UP: "stone"}, f"{WALL}[east=tall,up=false,west=tall]"),
        (WALL, {EAST: WALL, WEST: WALL, UP: WALL, (1, 1, 0): WALL}, f"{WALL}[east=tall,west=low]"),
        ("conduit", {}, "conduit[waterlogged=false]"),
        ("sea_pickle[pickles=2]", {}, "sea_pickle[pickles=2,waterlogged=false]"),
        ("fire_coral[waterlogged=true]", {}, "fire_coral[waterlogged=true]"),
        (
            "oak_door[facing=east]",
            {UP: "oak_door[facing=east]"},
            "oak_door[facing=east,half=lower]",
        ),
        (
            "oak_door",
            {DOWN: "oak_door[facing=west,half=lower,hinge=right]"},
            "oak_door[facing=west,half=upper,hinge=right]",
        ),
        ("oak_door[half=upper]", {UP: "oak_door"}, "oak_door[half=upper]"),
        ("red_bed[facing=south]", {NORTH: "red_bed"}, "red_bed[facing=south,part=head]"),
        ("red_bed[facing=west]", {WEST: "red_bed"}, "red_bed[facing=west,part=foot]"),
        ("red_bed[facing=west]", {NORTH: "red_bed"}, "red_bed[facing=west]"),
        ("red_bed[part=head]", {EAST: "red_bed"}, "red_bed[facing=west,part=head]"),
    ],
)
def test_one_cell(state, neighbours, expected):
    assert complete({HERE: state, **neighbours})[HERE] == expected


def test_the_terrain_is_a_floor_and_a_wall():
    cells = {HERE: "torch", WEST: "stone", (5, -2, 0): "ladder", (5, -2, 1): "air"}
    found = complete(cells, FLAT)
    assert (found[HERE], found[5, -2, 0]) == ("torch", "ladder[facing=east]")


def test_a_torch_that_stood_in_a_file_still_stands():
    cells = {HERE: "torch", WEST: "stone"}
    terrain = terrain_of("a.schem", Structure.of(world_of(cells)))
    found = complete(cells | {(-2, 0, 0): "torch"}, terrain)
    assert (found[HERE], found[-2, 0, 0]) == ("torch", "wall_torch[facing=west]")


@pytest.mark.parametrize("seed", seeds(2, 20))
def test_given_properties_stay_and_a_second_pass_changes_nothing(seed):
    chance = random.Random(seed)
    blocks = ["stone", "oak_stairs", "oak_fence", WALL, "ladder", "oak_door", "red_bed", "lever"]

    def some_state():
        known = known_properties(block := chance.choice(blocks))
        names = [name for name in known if chance.random() < 0.3]
        return state_of(block, {name: chance.choice(known[name].values) for name in names})

    cells = {tuple(chance.randint(-4, 4) for _ in "xyz"): some_state() for _ in range(900)}
    found = complete(cells)
    assert found.keys() == cells.keys() and found != cells
    for cell, state in found.items():
        assert block_of(state) == block_of(cells[cell])
        assert properties_in(cells[cell]).items() <= properties_in(state).items()
    assert complete(found) == found


def test_corners_and_connections_turn_with_the_build():
    chance = random.Random(1)
    blocks = ["stone", WALL, "glass_pane", *map(stairs, ["north", "east", "south", "west"])]
    cells = {tuple(chance.randint(-3, 3) for _ in "xyz"): chance.choice(blocks) for _ in range(400)}

    def turn(build):
        return {(-z, y, x): turned(state, 1) for (x, y, z), state in build.items()}

    assert complete(turn(cells)) == turn(complete(cells))


@pytest.mark.parametrize(
    ("given", "exported"),
    [
        ("persistent=false", "distance=1,persistent=false"),
        ("distance=7,persistent=false", "distance=7,persistent=false"),
    ],
)
def test_leaves_decay_only_if_their_distance_says_so(given, exported):
    assert complete({HERE: f"oak_leaves[{given}]"}) == {HERE: f"oak_leaves[{exported}]"}
