import random

import pytest

from compiler.blocks.bedrock import from_bedrock, to_bedrock
from compiler.blocks.states import block_of, known_properties, properties_in, state_of
from compiler.blocks.tables import blocks_by_id, newest_version
from tests.compiler.targets.schematic_support import cells_of
from tests.compiler.world.formats.files import column, mcstructure, read


def read_bedrock(folder, *arguments, **options):
    return read(mcstructure(*arguments, **options), folder, "little")


@pytest.mark.parametrize(("version", "second"), [(1, [[-1] * 24]), (2, [[-1] * 24]), (2, [])])
def test_cells_run_along_z_then_y_then_x(version, second, tmp_path):
    first = [-1] * 24
    first[1], first[4], first[12], first[13] = range(4)
    states = ["stone", "air", "snow", "structure_void"]
    structure = read_bedrock(tmp_path, states, [first, *second], (2, 3, 4), version=version)
    assert cells_of(structure) == {(0, 0, 1): "stone", (0, 1, 0): "air", (1, 0, 0): "snow_block"}


@pytest.mark.parametrize(
    ("bedrock", "java"),
    [
        (
            "stone_stairs[upside_down_bit=true,weirdo_direction=3]",
            "cobblestone_stairs[facing=north,half=top]",
        ),
        ("stone[stone_type=granite]", "granite"),
        ("grass", "grass_block"),
        ("wool[color=silver]", "light_gray_wool"),
        ("log[old_log_type=birch,pillar_axis=x]", "birch_log[axis=x]"),
        ("quartz_block[chisel_type=default,pillar_axis=x]", "quartz_block"),
        ("oak_leaves[persistent_bit=true,update_bit=true]", "oak_leaves[persistent=true]"),
        ("flowing_water[liquid_depth=0]", "water[level=0]"),
        (
            "lever[lever_direction=up_east_west,open_bit=true]",
            "lever[face=floor,facing=west,powered=true]",
        ),
        ("oak_fence[minecraft:connection_east=true]", "oak_fence"),
        ("red_mushroom_block[huge_mushroom_bits=15]", "mushroom_stem[down=true,up=true]"),
        (
            "oak_hanging_sign[attached_bit=false,facing_direction=4,ground_sign_direction=0,hanging=false]",
            "oak_wall_hanging_sign[facing=west]",
        ),
    ],
)
def test_old_and_new_states_are_translated(bedrock, java):
    assert from_bedrock(block_of(bedrock), properties_in(bedrock)) == (java, ())


def test_every_block_comes_back_from_bedrock():
    chance = random.Random(1)
    # Bedrock has no block of its own for these, or rounds their states.
    merged = ("_bed", "_banner", "_air", "_plant", "lever", "mushroom_block", "mushroom_stem")
    lacking = []
    for block in blocks_by_id():
        known = known_properties(block, newest_version())
        given = {name: chance.choice(each.values) for name, each in known.items()}
        if (bedrock := to_bedrock(state_of(block, given))) is None:
            lacking.append(block)
        elif not (block.endswith(merged) or block.startswith("potted_")):
            back = from_bedrock(*bedrock).state
            assert block_of(back) == block and properties_in(back).items() <= given.items()
    assert lacking == ["chain", "test_block", "test_instance_block"]


def test_the_second_layer_waterlogs_what_can_be_waterlogged(tmp_path):
    states = ["oak_fence", "water[liquid_depth=0]", "stone", "seagrass[sea_grass_type=default]"]
    structure = read_bedrock(tmp_path, states, [[0, 0, 2, 3], [1, -1, 1, 1]])
    fences = ["oak_fence[waterlogged=true]", "oak_fence[waterlogged=false]"]
    assert column(structure) == [*fences, "stone", "seagrass"]
    [note] = structure.notes()
    assert note.endswith("share a cell with another block: water (1).")


def test_halves_and_block_entities_complete_the_states(tmp_path):
    door = "wooden_door[direction={},door_hinge_bit={},open_bit=false,upper_block_bit={}]"
    states = [door.format(1, 0, 0), door.format(0, 1, 1), "flower_pot[update_bit=false]"]
    states += [
        "bed[direction=0,head_piece_bit=true,occupied_bit=false]",
        "skull[facing_direction=1]",
    ]
    entities = {
        2: '{PlantBlock: {name: "minecraft:red_flower", states: {flower_type: "allium"}}}',
        3: "{color: 5b}",
        4: "{SkullType: 2b, Rotation: -90.0f}",
    }
    structure = read_bedrock(tmp_path, states, entities=entities)
    assert column(structure) == [
        "oak_door[facing=south,half=lower,hinge=right,open=false]",
        "oak_door[facing=south,half=upper,hinge=right,open=false]",
        "potted_allium",
        "lime_bed[facing=south,occupied=false,part=head]",
        "zombie_head[rotation=12]",
    ]
    assert (structure.notes(), structure.block_entities) == ([], 3)


def test_what_java_lacks_is_named_and_counted(tmp_path):
    states = ["camera", "wool[color=beige]", "addon:lamp[addon:on=true]", "beetroot[growth=1]"]
    structure = read_bedrock(tmp_path, states, [[0, 0, 1, 2, 3], [-1] * 5])
    assert column(structure) == ["addon:lamp", "beetroots"]
    assert [note.partition(": ")[2] for note in structure.notes()] == [
        "camera (2), wool (1).",
        "addon:lamp (1).",
        "beetroot[growth=1] (1).",
    ]
