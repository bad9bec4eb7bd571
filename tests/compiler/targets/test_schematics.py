"""The three block files, as written by us and read by others, and the other way round."""

import litemapy
import mcschematic
import nbtlib
import pytest

from compiler.world.chunks import World
from compiler.world.formats import read_structure, sponge
from compiler.world.geometry import Box
from compiler.world.structure import Structure
from tests.compiler.targets.schematic_support import (
    ASYMMETRIC,
    FORMATS,
    cells_of,
    exported,
    from_corner,
    saved,
    scattered,
    world_of,
)
from tests.support import codes

BUILDS = pytest.mark.parametrize("cells", [ASYMMETRIC, scattered(300)], ids=["lopsided", "many"])
EACH_FORMAT = pytest.mark.parametrize("target", FORMATS)


def without_air(pairs):
    named = {cell: state.removeprefix("minecraft:") for cell, state in pairs}
    return {cell: state for cell, state in named.items() if state != "air"}


def in_region(region):
    return without_air(
        ((region.x + x, region.y + y, region.z + z), region[x, y, z].to_block_state_identifier())
        for x, y, z in region.block_positions()
    )


@BUILDS
def test_mcschematic_finds_the_same_blocks(cells, tmp_path):
    loaded = mcschematic.MCSchematic(str(saved(cells, "schem", tmp_path)))
    places = loaded.getStructure().getBlockStates()
    assert without_air((cell, loaded.getBlockDataAt(cell)) for cell in places) == cells


@BUILDS
def test_litemapy_finds_the_same_blocks_in_a_litematic(cells, tmp_path):
    loaded = litemapy.Schematic.load(str(saved(cells, "litematic", tmp_path)))
    assert in_region(loaded.regions["hut"]) == cells


@BUILDS
def test_litemapy_finds_the_same_blocks_in_a_structure_file(cells, tmp_path):
    region, _ = litemapy.Region.from_structure_nbt(nbtlib.load(saved(cells, "nbt", tmp_path)))
    assert in_region(region) == from_corner(cells)


@BUILDS
def test_we_read_what_mcschematic_writes(cells, tmp_path):
    theirs = mcschematic.MCSchematic()
    for cell, state in cells.items():
        theirs.setBlock(cell, f"minecraft:{state}")
    theirs.save(str(tmp_path), "theirs", mcschematic.Version.JE_1_20_1)
    assert cells_of(read_structure(tmp_path / "theirs.schem")) == cells


def test_we_read_regions_of_litemapy_with_negative_sizes(tmp_path):
    backwards, forwards = litemapy.Region(5, 2, 1, -3, 2, -4), litemapy.Region(3, 2, -2, 2, 1, 1)
    backwards[-2, 0, -3] = litemapy.BlockState("minecraft:stone")
    backwards[0, 1, -1] = litemapy.BlockState("minecraft:oak_log", axis="z")
    forwards[1, 0, 0] = litemapy.BlockState("minecraft:dirt")
    litemapy.Schematic(regions={"a": backwards, "b": forwards}).save(str(tmp_path / "two"))
    expected = {(3, 2, -2): "stone", (5, 3, 0): "oak_log[axis=z]", (4, 2, -2): "dirt"}
    assert cells_of(read_structure(tmp_path / "two")) == expected


@EACH_FORMAT
@pytest.mark.parametrize("kinds", [1, 3, 4, 127, 128, 600])
def test_an_export_comes_back(target, kinds, tmp_path):
    cells = scattered(kinds, seed=kinds)
    expected = from_corner(cells) if target == "nbt" else cells
    assert cells_of(read_structure(saved(cells, target, tmp_path))) == expected


@EACH_FORMAT
def test_a_build_of_several_batches_comes_back(target, tmp_path):
    cells = from_corner(scattered(200)) | {(110, 100, 105): "stone"}
    assert cells_of(read_structure(saved(cells, target, tmp_path))) == cells


def test_varints_of_three_bytes_come_back(tmp_path):
    cells = {(n % 200, 0, n // 200): f"mod:stone[n={n}]" for n in range(17_000)}
    structure = Structure.of(world_of(cells))
    (tmp_path / "a").write_bytes(sponge.write(structure, structure.bounds, 3700))
    assert cells_of(read_structure(tmp_path / "a")) == cells


@EACH_FORMAT
def test_equal_blocks_give_equal_bytes(target):
    cells = scattered(20)
    data = exported(world_of(cells), target).data
    assert data == exported(world_of(dict(reversed(cells.items()))), target).data
    assert data[3:8] == bytes(5)  # In the gzip header: no name, no time.


def test_a_schem_is_laid_out_as_version_2(tmp_path):
    root = nbtlib.load(saved(ASYMMETRIC, "schem", tmp_path))
    assert (root.root_name, root["Version"], root["DataVersion"]) == ("Schematic", 2, 4671)
    assert root["PaletteMax"] == len(root["Palette"]) == 5
    assert root["Metadata"] == {"WEOffsetX": -2, "WEOffsetY": 1, "WEOffsetZ": -20}


def test_a_schem_of_version_3_is_read(tmp_path):
    text = """{Schematic: {Version: 3, Width: 2s, Height: 1s, Length: 1s, Offset: [I; 4, -1, 2],
        Blocks: {Palette: {"minecraft:stone": 0, "minecraft:grass": 130}, Data: [B; -126b, 1b, 0b]}
    }}"""
    nbtlib.File(nbtlib.parse_nbt(text)).save(tmp_path / "a", gzipped=True)
    expected = {(4, -1, 2): "short_grass", (5, -1, 2): "stone"}
    assert cells_of(read_structure(tmp_path / "a")) == expected


@pytest.mark.parametrize(
    ("minecraft", "keys"), [("26.2", {"Name", "Properties"}), ("26.3", {"id", "properties"})]
)
def test_a_structure_file_keeps_air_omits_gaps_and_suits_its_version(minecraft, keys, tmp_path):
    cells = {(0, 0, 0): "air", (2, 0, 0): "oak_log[axis=x]"}
    path = saved(cells, "nbt", tmp_path, minecraft)
    root = nbtlib.load(path)
    assert set(root["palette"][1]) == keys
    assert (root["size"], len(root["blocks"])) == ([3, 1, 1], 2)
    assert cells_of(read_structure(path)) == cells


def test_a_structure_file_with_several_palettes_and_mixed_blocks_is_read(tmp_path):
    text = """{size: [4, 1, 1], palettes: [[{Name: "minecraft:chest"}], [{Name: "dirt"}]],
        blocks: [{state: 0, pos: [0, 0, 0]}, {pos: [1, 0, 0], state: 0, nbt: {}},
                 {pos: [3, 0, 0], state: 0}], entities: [{}, {}]}"""
    nbtlib.File(nbtlib.parse_nbt(text)).save(tmp_path / "a")
    structure = read_structure(tmp_path / "a")
    assert cells_of(structure) == {(x, 0, 0): "chest" for x in (0, 1, 3)}
    assert (structure.entities, structure.block_entities) == (2, 1)


@EACH_FORMAT
def test_leaves_persist_and_doors_have_both_halves(target, tmp_path):
    cells = {(0, 0, 0): "oak_door", (0, 1, 0): "oak_door", (1, 0, 0): "oak_leaves"}
    found = cells_of(read_structure(saved(cells, target, tmp_path)))
    assert "half=lower" in found[0, 0, 0] and "half=upper" in found[0, 1, 0]
    assert "persistent=true" in found[1, 0, 0]


@EACH_FORMAT
def test_fences_and_panes_join_their_own_kind_and_whole_cubes(target, tmp_path):
    cells = {
        (0, 0, 0): "oak_leaves[persistent=true]",
        (1, 0, 0): "iron_bars",
        (2, 0, 0): "oak_stairs",
        (14, 0, 0): "stone",
        (15, 0, 0): "glass_pane[east=true,west=true]",
        (16, 0, 0): "red_stained_glass_pane[west=true]",
        (17, 0, 0): "oak_fence[south=true]",
        (17, 0, 1): "birch_fence[north=true]",
        (17, 0, 2): "nether_brick_fence",
    }
    bare = {cell: state.partition("[")[0] for cell, state in cells.items()}
    stated = {(14, 0, 1): "oak_fence[east=true,north=false]"}
    assert cells_of(read_structure(saved(bare | stated, target, tmp_path))) == cells | stated


@pytest.mark.parametrize("far", [(65_535, 0, 0), (400, 400, 400), (10**7, 10**7, 10**7)])
def test_only_a_structure_file_takes_blocks_that_are_far_apart(far):
    world = world_of({(0, 0, 0): "stone", far: "stone"})
    found = [codes(exported(world, target).diagnostics) for target in FORMATS]
    assert found == [["too-big-for-file"], ["too-tall"] * (far[1] > 0), ["too-big-for-file"]]


def test_the_longest_side_comes_back(tmp_path):
    cells = {(0, 0, 0): "stone", (65_534, 0, 0): "dirt"}
    assert cells_of(read_structure(saved(cells, "schem", tmp_path))) == cells


def test_too_many_blocks_for_a_structure_file():
    world = World()
    world.fill(Box((0, 0, 0), (159, 159, 159)), world.mark("stone"))
    assert codes(exported(world, "nbt").diagnostics) == ["too-big-for-file"]


def test_an_export_reports_progress_figures_and_steps():
    shares = []
    output = exported(world_of(ASYMMETRIC), "nbt", progress=lambda _, share: shares.append(share))
    assert shares == sorted(shares) and 0 < shares[-2] < shares[-1] == 1
    assert output.summary == "4 blocks; 6 wide, 4 high, 22 deep."
    assert output.instructions[-1] == "Type: /place template minecraft:hut ~-2 ~1 ~-20"
