import pytest

from tests.compiler.targets.schematic_support import cells_of
from tests.compiler.world.formats.files import column, read, schematic

AIR, STONE = (0, 0), (1, 0)


def test_cells_run_along_x_then_z_then_y_from_the_offset(tmp_path):
    cells = [AIR] * 24
    cells[1], cells[2], cells[8] = (1, 1), (35, 14), (53, 6)
    tree = schematic(cells, "{WEOffsetX: -5, WEOffsetY: 1, WEOffsetZ: 10}", size=(2, 3, 4))
    assert cells_of(read(tree, tmp_path)) == {
        (-4, 1, 10): "granite",
        (-5, 1, 11): "red_wool",
        (-5, 2, 10): "oak_stairs[facing=south,half=top]",
    }


@pytest.mark.parametrize("height", [0, 15], ids=["in one chunk", "across two chunks"])
def test_halves_complete_each_other(height, tmp_path):
    cells = [AIR] * height + [(64, 5), (64, 9), (175, 4), (175, 10)]
    structure = read(schematic(cells), tmp_path)
    assert column(structure) == [
        "oak_door[facing=south,half=lower,hinge=right,open=true,powered=false]",
        "oak_door[facing=south,half=upper,hinge=right,open=true,powered=false]",
        "rose_bush[half=lower]",
        "rose_bush[half=upper]",
    ]
    assert structure.notes() == []


@pytest.mark.parametrize(
    ("cell", "entity", "state"),
    [
        ((26, 8), "color: 11", "blue_bed[facing=south,occupied=false,part=head]"),
        ((177, 2), "Base: 1, Patterns: [{Color: 3}]", "red_wall_banner[facing=north]"),
        ((144, 1), "SkullType: 4b, Rot: 6b", "creeper_head[rotation=6]"),
        ((144, 4), "SkullType: 1b, Rot: 0b", "wither_skeleton_wall_skull[facing=west]"),
        ((140, 0), 'Item: "minecraft:red_flower", Data: 3', "potted_azure_bluet"),
        ((140, 0), "Item: 6, Data: 2", "potted_birch_sapling"),
        ((140, 15), 'Item: "minecraft:air", Data: 0', "flower_pot"),
        ((25, 0), "note: 7b", "note_block[note=7]"),
    ],
)
def test_a_block_entity_says_which_block_it_is(cell, entity, state, tmp_path):
    more = f"{{WEOffsetX: 7, TileEntities: [{{x: 0, y: 1, z: 0, {entity}}}]}}"
    structure = read(schematic([STONE, cell], more), tmp_path)
    assert (column(structure), structure.notes()) == (["stone", state], [])


def test_what_cannot_be_translated_is_named_and_counted(tmp_path):
    cells = [(253, 0), (253, 0), (1, 9), (54, 0), (176, 0), (50, 0), (0, 3)]
    structure = read(schematic(cells), tmp_path)
    assert column(structure) == ["chest", "white_banner[rotation=0]", "torch"]
    assert [note.partition(": ")[2] for note in structure.notes()] == [
        "253:0 (2), 1:9 (1).",
        "54:0 (1).",
        "banner (1).",
    ]


@pytest.mark.parametrize(
    "more",
    [
        "{AddBlocks: [B; 2b, 0b], WEOffsetX: 0}",
        "{AddBlocks: [B; 32b], SchematicaMapping: {}}",
        "{Add: [B; 2b, 0b]}",
    ],
)
def test_extra_bits_belong_to_the_right_cell(more, tmp_path):
    structure = read(schematic([STONE, (4, 0)], more), tmp_path)
    assert column(structure) == ["cobblestone"]
    assert [change.subject for change in structure.changes] == ["513:0"]


@pytest.mark.parametrize(
    "more",
    [
        '{SchematicaMapping: {"minecraft:wool": 1s, "Build|Craft:pipeBlock": 4s}}',
        '{BlockIDs: {"1": "minecraft:wool", "4": "Build|Craft:pipeBlock"}}',
    ],
)
def test_a_file_can_name_its_numbers(more, tmp_path):
    structure = read(schematic([(1, 4), (4, 0)], more), tmp_path)
    assert column(structure) == ["yellow_wool", "build_craft:pipeblock"]
