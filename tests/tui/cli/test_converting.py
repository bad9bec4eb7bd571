"""`build` with a file of blocks as FILE, and with an ending that no target has."""

from pathlib import Path

import nbtlib
import pytest
from PIL import Image

from compiler.world.formats import read_structure
from tests.compiler.targets.game_double import Game
from tests.compiler.targets.schematic_support import FORMATS, cells_of, saved

HUT = {
    (0, 0, 0): "oak_log[axis=x]",
    (0, 1, 0): "oak_stairs[facing=east,half=top]",
    (1, 0, 0): "wall_torch[facing=east]",
}
MODDED = """{DataVersion: 3955, size: [3, 1, 1], entities: [{}],
    palette: [{Name: "minecraft:chest"}, {Name: "create:cog"}, {Name: "minecraft:torch"}],
    blocks: [{state: 0, pos: [0, 0, 0], nbt: {}}, {state: 1, pos: [1, 0, 0]}]}"""


@pytest.fixture
def hut(tmp_path):
    return saved(HUT, "schem", tmp_path).name


@pytest.mark.parametrize("source", FORMATS)
def test_each_format_converts_to_each_other(craftbench, tmp_path, source):
    file = saved(HUT, source, tmp_path)
    for ending in [*FORMATS, "zip"]:
        result = craftbench("build", file, "-o", f"new.{ending}")
        assert result.status == 0 and "warning" not in result.err
    assert all(cells_of(read_structure(Path(f"new.{ending}"))) == HUT for ending in FORMATS)
    assert Game(Path("new.zip").read_bytes()).type("new:build").states == HUT


def test_a_file_becomes_a_picture_and_a_baked_command(craftbench, hut):
    assert craftbench("build", hut, "-o", "hut.png").status == 0
    assert Image.open("hut.png").format == "PNG"
    assert craftbench("build", hut, "-o", "hut.js").status == 0
    assert Path("hut.js").read_text().count(".box(") == len(HUT)


def test_a_renamed_file_is_known_by_its_content(craftbench, hut):
    Path(hut).rename("download")
    assert craftbench("build", "download", "-o", "hut.nbt").status == 0
    assert cells_of(read_structure(Path("hut.nbt"))) == HUT


def test_what_was_left_out_is_said_once(craftbench):
    nbtlib.File(nbtlib.parse_nbt(MODDED)).save("mod.nbt", gzipped=True)
    result = craftbench("build", "mod.nbt", "-o", "plain.schem")
    assert result.status == 0 and result.err.count("create:cog (1)") == 1
    assert "contents of 1 block" in result.err and "entities" in result.err
    assert cells_of(read_structure(Path("plain.schem"))) == {(0, 0, 0): "chest"}


def test_a_block_that_the_version_lacks_leaves_no_file(craftbench, tmp_path):
    file = saved({(0, 0, 0): "crafter"}, "nbt", tmp_path)
    result = craftbench("build", file, "-o", "old.zip", "--minecraft", "1.20.4")
    assert result.status == 1 and "Minecraft 1.20.4 has no CRAFTER" in result.err
    assert not Path("old.zip").exists()


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("build hut.schem -o x.zip --call main()", "--call is for a program"),
        ("build hut.schem -o x.zip --world flat", "--world is for a program"),
        ("build hut.schem -o x.lua", "craftbench import"),
        ("build hut.schem -o x --target computercraft", "craftbench import"),
        ("build hut.schem -o x.vmp", "craftbench import"),
        ("build hut.schem -o hut.schem", "the input itself"),
        ("check hut.schem", "craftbench build"),
        ("run hut.schem", "craftbench build"),
        ("show ast hut.schem", "craftbench build"),
    ],
)
def test_what_needs_a_program_says_what_to_use(craftbench, hut, arguments, advice):
    result = craftbench(*arguments.split())
    assert result.status == 2 and advice in result.err
    assert list(Path().glob("x*")) == []


@pytest.mark.parametrize(
    ("options", "warns"),
    [
        ("x.mcpack", True),
        ("x.txt", True),
        ("x.JS", False),
        ("x", False),
        ("x.y --target nbt", False),
    ],
)
def test_an_ending_that_no_target_has_is_a_warning(craftbench, options, warns):
    Path("it.vmp").write_text("function main() block b = STONE build b end function")
    result = craftbench("build", "it.vmp", "-o", *options.split())
    assert result.status == 0 and Path(options.split()[0]).exists()
    assert ("warning" in result.err and ".zip, .schem" in result.err) == warns


def test_run_says_so_when_only_a_state_of_the_starting_world_changes(craftbench, tmp_path):
    (tmp_path / "a.vmp").write_text("function main() build OAK_LOG end function")
    (tmp_path / "b.vmp").write_text("function main() build OAK_LOG[axis=x] end function")
    craftbench("build", "a.vmp", "-o", "log.schem")
    assert "No blocks were changed" in craftbench("run", "a.vmp", "--world", "log.schem").out
    assert "Only the states" in craftbench("run", "b.vmp", "--world", "log.schem").out
