"""Data packs, baked drone commands and pictures hold exactly what the simulator built."""

import re
from io import BytesIO
from itertools import product

import pytest
from PIL import Image

from compiler.blocks import block_info
from compiler.exporting import Order, produce
from compiler.languages import language_named
from compiler.targets import TARGETS, Export
from compiler.targets.exports import datapack
from compiler.world.chunks import World
from compiler.world.completion import completed
from compiler.world.geometry import Box, plus
from compiler.world.starting_worlds import terrain_of
from compiler.world.structure import Structure
from compiler.world.terrain import FLAT
from tests.compiler.targets.game_double import Game
from tests.compiler.targets.old_blocks import old_world
from tests.compiler.targets.programs_for_targets import (
    is_big_example,
    sweeping,
)
from tests.compiler.targets.scriptcraft_server import EAST, Server
from tests.random_programs.worlds import random_world, written_cells
from tests.support import codes, compile_file, compile_text, run_of
from tests.support.sweeps import seeds, swept
from tui.workspace.examples import all_examples

BUILDING = [each.path for each in all_examples() if language_named(each.language).builds]
every_example = pytest.mark.parametrize(
    "path", sweeping(BUILDING, is_big_example), ids=lambda path: path.name
)


def world_of(*boxes, world=None):
    world = world or World()
    for block, *corners in boxes:
        world.fill(Box(corners[0], corners[-1]), world.mark(block))
    return world


def exported(target, world, name="it.x", minecraft="1.21.11", optimize=True):
    export = Export(Structure.of(world), world, name, minecraft, optimize, lambda *_: None)
    return TARGETS[target].export(export)


def played(world, **options):
    return Game(exported("datapack", world, **options).data).type("it:build")


def as_in_program(blocks):
    """A torch with no floor has moved to a wall."""
    return {cell: block.replace("wall_torch", "torch") for cell, block in blocks.items()}


def assert_baked(output, world):
    command = re.search(r"/js (\S+)$", output.instructions[-1])[1]
    build = Server(output.text).chat(command)
    assert build.blocks == old_world(completed(Structure.of(world), world.terrain))
    assert build.position == (0, 0, 0)


@every_example
def test_an_example_replays_to_the_simulators_world(path):
    compilation = compile_file(path)
    output = produce(compilation, Order(TARGETS["datapack"]))
    if not (expected := written_cells(run_of(compilation).world)):
        assert codes(output.diagnostics) == ["nothing-built"]
        return
    assert output.diagnostics == []
    assert Game(output.data).type_the_build_command().blocks == expected


@every_example
def test_a_baked_example_builds_the_simulators_world(path):
    compilation = compile_file(path)
    output = produce(compilation, Order(TARGETS["scriptcraft"], bake=True))
    world = run_of(compilation).world
    if not written_cells(world):
        assert codes(output.diagnostics) == ["nothing-built"]
    elif all(block_info(block).classic for block in written_cells(world).values()):
        assert_baked(output, world)
    else:
        assert set(codes(output.diagnostics)) == {"no-classic-block"}


@pytest.mark.parametrize("seed", seeds(8, 25))
def test_a_random_world_replays_and_bakes(seed):
    world = random_world(seed)
    assert as_in_program(played(world).blocks) == written_cells(world)
    assert_baked(exported("scriptcraft", world), world)


def test_without_the_optimizer_each_block_is_a_command():
    world = random_world(3)
    game = played(world, optimize=False)
    assert as_in_program(game.blocks) == written_cells(world)
    assert len(game.fills) == len(game.blocks)


# With 41, the commands really are more than the game runs in one tick.
@pytest.mark.parametrize("side", [4, *swept([41])])
def test_a_long_function_comes_in_parts_that_keep_the_position(side, monkeypatch):
    world = world_of(("stone", (0, 0, 0), (side - 1,) * 3), ("torch", (0, side, 0)))
    if side < 41:
        monkeypatch.setattr(datapack, "PART_COMMANDS", 25)
    output = exported("datapack", world, optimize=False)
    player = (5, 64, -9)
    game = Game(output.data).type("it:build", player)
    assert game.blocks == {plus(cell, player): id for cell, id in written_cells(world).items()}
    assert game.fills[-1][1] == "torch"
    assert game.markers == []
    assert "3 parts" in output.instructions[-1]


def test_millions_of_cells_are_spread_over_several_ticks():
    game = played(world_of(("stone", (0, 0, 0), (127, 127, 127))))
    assert [len(game.functions[f"it:part_{number}"]) for number in (1, 2)] == [62, 2]
    assert len(game.fills) == 64


@pytest.mark.parametrize(
    ("version", "folder", "keys"),
    [
        ("1.20.4", "functions", {"pack_format": 26}),
        ("1.20.6", "functions", {"pack_format": 41}),
        ("1.21", "function", {"pack_format": 48}),
        ("1.21.8", "function", {"pack_format": 81}),
        ("1.21.9", "function", {"min_format": [88, 0], "max_format": [88, 0]}),
        ("1.21.11", "function", {"min_format": [94, 1], "max_format": [94, 1]}),
        ("26.3", "function", {"min_format": [121, 0], "max_format": [121, 0]}),
    ],
)
def test_each_release_gets_its_folder_metadata_and_block_names(version, folder, keys):
    world = world_of(("chain", (0, 0, 0)), ("iron_chain", (1, 0, 0)))
    game = Game(exported("datapack", world, minecraft=version).data, folder).type("it:build")
    assert game.pack.pop("description")
    assert game.pack == keys
    assert [state for _, state in game.fills] == ["iron_chain" if "min_format" in keys else "chain"]


@pytest.mark.parametrize(
    ("name", "namespace"), [("My Café!.zip", "my_cafe"), ("'\n..zip", "build"), ("塔", "u5854")]
)
def test_any_file_name_gives_a_legal_name(name, namespace):
    world = world_of(("stone", (0, 0, 0)))
    assert list(Game(exported("datapack", world, name).data).functions) == [f"{namespace}:build"]
    assert_baked(exported("scriptcraft", world, name), world)


def test_supports_come_first_liquids_last_and_leaves_persist():
    blocks = ["water", "torch", "sand", "oak_leaves"]
    game = played(world_of(*((block, (2 * x, 0, 0)) for x, block in enumerate(blocks))))
    order = [state for _, state in game.fills]
    assert order == ["oak_leaves[persistent=true]", "sand", "torch", "water"]


def test_door_cells_pair_up_across_chunks_and_keep_a_state_of_their_own():
    world = world_of(("oak_door", (0, 15, 0), (0, 18, 0)))
    for y, half in enumerate(["lower", "upper"]):
        world.put(2, y, 0, world.mark("iron_door", None, f"facing=east,half={half}"))
    assert exported("datapack", world).diagnostics == []
    assert [state for _, state in played(world).fills] == [
        f"{door},half={half}]"
        for door in ("iron_door[facing=east", "oak_door[facing=north", "oak_door[facing=north")
        for half in ("lower", "upper")
    ]
    baked = Server(exported("scriptcraft", world).text).chat("it()", EAST).blocks
    assert [baked[0, y, 2] for y in (0, 1)] == [(71, 1), (71, 8)]


def test_a_baked_bed_turns_with_the_drone_and_a_plant_has_its_top():
    world = world_of(("red_bed", (0, 0, -1), (0, 0, 0)), ("lilac", (0, 1, 0), (0, 2, 0)))
    assert Server(exported("scriptcraft", world).text).chat("it()", EAST).blocks == {
        (0, 0, 0): (26, 3),
        (1, 0, 0): (26, 11),
        (0, 1, 0): (175, 1),
        (0, 2, 0): (175, 8),
    }


def test_beds_and_tall_plants_get_both_halves():
    double, across = ("red_bed", (0, 0, -1), (1, 0, 0)), ("blue_bed", (15, 0, 0), (16, 0, 0))
    world = world_of(double, across, ("lilac", (5, 0, 0), (5, 1, 0)))
    assert exported("datapack", world).diagnostics == []
    assert played(world).states == {
        **{(x, 0, 0): "red_bed[facing=north,part=foot]" for x in (0, 1)},
        **{(x, 0, -1): "red_bed[facing=north,part=head]" for x in (0, 1)},
        (15, 0, 0): "blue_bed[facing=east,part=foot]",
        (16, 0, 0): "blue_bed[facing=east,part=head]",
        (5, 0, 0): "lilac[half=lower]",
        (5, 1, 0): "lilac[half=upper]",
    }


@pytest.mark.parametrize(
    ("boxes", "named"),
    [
        ([("oak_door", (0, 0, 0)), ("birch_door", (0, 1, 0))], ["BIRCH_DOOR", "OAK_DOOR"]),
        ([("sunflower", (0, 0, 0), (0, 2, 0))], ["SUNFLOWER"]),
        ([("red_bed", (0, 0, 0), (0, 1, 0))], ["RED_BED"]),
    ],
)
def test_a_lone_half_is_a_warning_and_no_further_cell_is_touched(boxes, named):
    world = world_of(*boxes)
    found = exported("datapack", world).diagnostics
    assert set(codes(found)) == {"half-block"}
    assert [re.search("[A-Z_]{2,}", each.message)[0] for each in found] == named
    assert played(world).blocks == written_cells(world)


def test_a_redstone_block_never_touches_tnt_that_it_is_kept_apart_from():
    sizes = {"redstone_block": 4, "stone": 3, "tnt": 1}
    boxes = ((block, (-half,) * 3, (half,) * 3) for block, half in sizes.items())
    fills = played(world_of(*boxes)).fills
    lit = {cell for sides, state in fills if state == "redstone_block" for cell in product(*sides)}
    assert len(lit) == 9**3 - 7**3


def test_the_steps_ask_for_a_name_that_the_game_can_use():
    compilation = compile_text("function main() block b = STONE build b end function")

    def steps(target, name):
        return "\n".join(produce(compilation, Order(TARGETS[target], file_name=name)).instructions)

    assert steps("datapack", "hut").startswith("Rename hut to hut.zip,")
    assert "Put hut.zip in" in steps("datapack", "hut")
    assert "Rename" not in steps("datapack", "hut.zip")
    assert "to my_hut.schem.\nIn the game, type: //schem load my_hut.schem\n" in steps(
        "schem", "My hut.schem"
    )


@pytest.mark.parametrize(
    ("target", "code"), [("datapack", "block-not-in-version"), ("scriptcraft", "no-classic-block")]
)
def test_a_block_that_is_too_new_is_an_error_only_where_it_still_stands(target, code):
    text = "function main()\nblock b = CRAFTER\nblock s = STONE\nbuild b\nbuild s\nup(1)\nbuild b\n"
    order = Order(TARGETS[target], bake=True, minecraft="1.20.4")
    [found] = produce(compile_text(text + "end function", optimize=False), order).diagnostics
    assert (found.code, text.count("\n", 0, found.span.start) + 1) == (code, 7)


def test_baked_boxes_and_functions_stay_within_the_servers_limits():
    dots = [("glass", (2 * x, 1, 2 * z)) for x, z in product(range(25), repeat=2)]
    world = world_of(("stone", (0, 0, 0), (2100, 0, 1)), *dots)
    output = exported("scriptcraft", world, "box.js")
    assert_baked(output, world)
    assert max(body.count(".box(") for body in output.text.split("function")) == 200
    cube = exported("scriptcraft", world_of(("stone", (0, 0, 0), (99, 99, 99))))
    assert [box["id"] for box in Server(cube.text).chat("it()").boxes] == [1, 1]


def picture_of(world):
    return Image.open(BytesIO(exported("png", world).data))


def has_colour(picture, is_wanted):
    return any(
        is_wanted(*colour) for _, colour in picture.getcolors(picture.width * picture.height)
    )


def is_red(red, green, blue):
    return red > 2 * green and red > 2 * blue


@pytest.mark.parametrize("far", [0, 150, *swept([2_000_000])])
def test_a_picture_has_a_sensible_size_and_shows_its_blocks(far):
    picture = picture_of(world_of(("stone", (0, 0, 0)), ("red_wool", (far, 0, 0))))
    assert all(320 <= side <= 1300 for side in picture.size)
    assert has_colour(picture, is_red)


def test_a_picture_is_not_mirrored():
    picture = picture_of(world_of(("stone", (0, 0, 0), (8, 0, 0)), ("red_wool", (8, 0, 0))))
    middle = picture.width // 2
    assert has_colour(picture.crop((middle, 0, *picture.size)), is_red)
    assert not has_colour(picture.crop((0, 0, middle, picture.height)), is_red)


def test_a_picture_of_a_dig_shows_the_hole_and_the_ground():
    picture = picture_of(world_of(("air", (0, -3, 0), (2, -2, 2)), world=World(FLAT)))
    assert has_colour(picture, lambda red, green, blue: red > 240 and blue < 140)
    assert has_colour(picture, lambda red, green, blue: green > 1.3 * max(red, blue))


@pytest.mark.sweep
def test_a_picture_shows_all_of_the_file_that_the_program_started_in():
    start = Structure.of(world_of(("red_wool", (20, 0, 0))))
    world = world_of(("stone", (0, 0, 0)), world=World(terrain_of("a.schem", start)))
    assert has_colour(picture_of(world), is_red)
    assert exported("png", world).summary.startswith("2 blocks")
