import litemapy
import nbtlib
import pytest

from compiler.world.changes import Change, Kind, sentences
from compiler.world.formats import read_structure
from tests.compiler.world.formats.files import column, read, structure_file

OF_1_12 = {
    "grass[snowy=false]": "grass_block",
    "stone[variant=granite]": "granite",
    "snow": "snow_block",
    "stone_stairs[facing=west,half=top,shape=straight]": "cobblestone_stairs[facing=west,half=top]",
    "oak_stairs[facing=west,shape=outer_left]": "oak_stairs[facing=west,shape=outer_left]",
    "stone_slab[half=top,variant=stone]": "smooth_stone_slab[type=top]",
    "log2[axis=none,variant=dark_oak]": "dark_oak_wood",
    "leaves[check_decay=true,decayable=false,variant=birch]": "birch_leaves[persistent=true]",
    "torch[facing=south]": "wall_torch[facing=south]",
    "lit_furnace[facing=east]": "furnace[facing=east,lit=true]",
    "lever[facing=up_x,powered=true]": "lever[face=floor,facing=west,powered=true]",
    "silver_glazed_terracotta[facing=east]": "light_gray_glazed_terracotta[facing=east]",
    "cobblestone_wall[east=true,west=false,variant=cobblestone]": "cobblestone_wall[east=low]",
    "rail[shape=north_south]": "rail[shape=north_south]",
    "melon_stem[age=7,facing=east]": "attached_melon_stem[facing=east]",
    "flower_pot[contents=rose,legacy_data=0]": "potted_poppy",
    "double_plant[facing=north,half=lower,variant=paeonia]": "peony[half=lower]",
    "double_plant[facing=north,half=upper,variant=sunflower]": "peony[half=upper]",
}


@pytest.mark.parametrize("data_version", [1343, None])
def test_the_names_of_1_12_are_translated(data_version, tmp_path):
    structure = read(structure_file(OF_1_12, data_version), tmp_path)
    assert (column(structure), structure.notes()) == (list(OF_1_12.values()), [])


def test_a_litematic_of_1_12(tmp_path):
    region = litemapy.Region(3, 0, 0, 1, 2, 1)
    region[0, 0, 0] = litemapy.BlockState("minecraft:grass")
    region[0, 1, 0] = litemapy.BlockState("minecraft:bed", facing="east", part="foot")
    region.tile_entities.append(litemapy.TileEntity(nbtlib.parse_nbt("{x:0, y:1, z:0, color:4}")))
    litemapy.Schematic(regions={"a": region}, mc_version=1343).save(str(tmp_path / "old"))
    found = column(read_structure(tmp_path / "old"))
    assert found == ["grass_block", "yellow_bed[facing=east,part=foot]"]


@pytest.mark.parametrize(
    ("data_version", "old", "new"),
    [
        (1631, "stone_slab[type=top]", "smooth_stone_slab[type=top]"),
        (1976, "stone_slab[type=top]", "stone_slab[type=top]"),
        (1631, "wall_sign[facing=east]", "oak_wall_sign[facing=east]"),
        (
            2230,
            "cobblestone_wall[east=true,up=true,west=false]",
            "cobblestone_wall[east=low,up=true,west=none]",
        ),
        (2230, "jigsaw[facing=up]", "jigsaw[orientation=up_north]"),
        (
            2230,
            "redstone_wire[east=up,north=none,south=none,west=none]",
            "redstone_wire[east=up,north=none,south=none,west=side]",
        ),
        (2586, "cauldron[level=3]", "water_cauldron[level=3]"),
        (2586, "cauldron[level=0]", "cauldron"),
        (3465, "grass", "short_grass"),
        (4189, "creaking_heart[active=true]", "creaking_heart[creaking_heart_state=awake]"),
        (4189, "chain[axis=x]", "iron_chain[axis=x]"),
        (None, "grass_path", "dirt_path"),
        (None, "snow[layers=2]", "snow[layers=2]"),
        (1343, "oak_planks", "oak_planks"),
    ],
)
def test_later_files_are_upgraded(data_version, old, new, tmp_path):
    structure = read(structure_file([old], data_version), tmp_path)
    assert (column(structure), structure.notes()) == ([new], [])


def test_what_mods_add_is_counted_and_their_blocks_stay(tmp_path):
    states = ["create:shaft[axis=x]", "create:shaft", "oak_log[axis=w]", "oak_log[axis=x,wet=true]"]
    structure = read(structure_file(states, 3700), tmp_path)
    assert column(structure) == [*states[:2], "oak_log", "oak_log[axis=x]"]
    assert set(structure.changes) == {
        (Kind.UNKNOWN_BLOCK, "create:shaft", 2),
        (Kind.UNKNOWN_PROPERTY, "oak_log[axis=w]", 1),
        (Kind.UNKNOWN_PROPERTY, "oak_log[wet=true]", 1),
    }


def test_a_long_list_of_changes_is_cut_but_still_counted():
    [sentence] = sentences(Change(Kind.UNKNOWN_BLOCK, f"m:b{n}", 100 - n) for n in range(14))
    assert sentence.endswith("m:b11 (89), and 2 more (175).")


def test_a_jigsaw_block_becomes_its_final_state(tmp_path):
    finals = ["minecraft:grass_path", "minecraft:structure_void", "oak_log[axis=x]]", "no good!"]
    entities = {y: f'{{final_state: "{state}"}}' for y, state in enumerate(finals)}
    structure = read(structure_file(["jigsaw"] * 5, 2586, entities), tmp_path)
    assert column(structure) == ["dirt_path", "oak_log[axis=x]", "jigsaw"]
    assert sum(change.cells for change in structure.changes) == 4
    assert structure.block_entities == 1  # Only the one that could not be read is lost.


@pytest.mark.parametrize(
    "text",
    [
        """{Version: 2, Width: 1s, Height: 2s, Length: 1s,
        Palette: {jigsaw: 0}, BlockData: [B; 0b, 0b],
        BlockEntities: [{Pos: [I; 0, 1, 0], final_state: "stone"}]}""",
        """{Schematic: {Version: 3, Width: 1s, Height: 2s, Length: 1s, Offset: [I; 4, 4, 4],
        Blocks: {Palette: {jigsaw: 0}, Data: [B; 0b, 0b],
        BlockEntities: [{Pos: [I; 0, 1, 0], Data: {final_state: "stone"}}]}}}""",
    ],
    ids=["version 2", "version 3"],
)
def test_a_jigsaw_block_in_a_schem(text, tmp_path):
    assert column(read(nbtlib.parse_nbt(text), tmp_path)) == ["jigsaw", "stone"]
