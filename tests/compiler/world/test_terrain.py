"""The world `mine:SEED`, and the comment that chooses a world."""

import zlib

import numpy as np
import pytest

from compiler.blocks import block_info
from compiler.world.chunks import World
from compiler.world.geometry import Box
from compiler.world.starting_worlds import UnknownWorldError, terrain_named
from compiler.world.terrain import FLAT
from tests.support import ROOT, codes, compile_file, compile_text, run_of

BOX = Box((-24, -66, -40), (23, 12, 7))


def names_in(world_name, box=BOX):
    world = World(terrain_named(world_name))
    return np.array(world.palette)[world.region(box)]


@pytest.mark.parametrize("seed", [0, 1, 2, -7, 2**63 - 1])
def test_every_mine_has_the_promised_shape(seed):
    name = f"mine:{seed}"
    blocks = names_in(name)
    assert set(blocks.flat) == set(terrain_named(name).palette)
    assert set(blocks[:, :2].flat) == {"air"}
    assert set(blocks[:, 2].flat) == {"bedrock"}
    assert "air" in blocks[:, 3:60]
    assert "diamond_ore" not in blocks[:, 19:]
    assert "air" not in blocks[:, :-1][blocks[:, 1:] == "gravel"]
    around_start = Box((-9, -4, -3), (9, 20, 9))
    assert (names_in(name, around_start) == names_in("flat", around_start)).all()
    face = names_in(name, Box((-40, 0, -4), (40, 4, -4)))
    assert set(face.flat) == {"stone", "gravel", "coal_ore", "iron_ore"}


def test_a_seed_always_gives_the_same_world():
    blocks = World(terrain_named("mine")).region(BOX)
    assert zlib.crc32(blocks.astype("<u2").tobytes()) == 1223051347
    assert (names_in("mine:1") != names_in("mine:2")).any()


def test_the_order_of_chunks_does_not_matter():
    keys = [(0, -1, 0), (-1, 0, -1), (1_000_000, -3, -1_000_000)]
    one, other = terrain_named("mine:5"), terrain_named("mine:5")
    backwards = {key: other.chunk(key).tobytes() for key in reversed(keys)}
    assert {key: one.chunk(key).tobytes() for key in keys} == backwards


def test_minecraft_1_12_has_every_block():
    for block in terrain_named("mine").palette:
        assert block_info(block).classic is not None


@pytest.mark.parametrize("name", ["", "cave", "mine:", "mine:x", "mine:1.5", "mine:" + "9" * 5000])
def test_bad_names_are_refused(name):
    with pytest.raises(UnknownWorldError, match="mine:1"):
        terrain_named(name)


def test_a_comment_chooses_the_world_unless_the_settings_do():
    compilation = compile_text("// world: mine:7\nprint(1);", "komet")
    assert compilation.world_comment == "mine:7"
    assert run_of(compilation).world.terrain.name == "mine:7"
    assert run_of(compilation, terrain=FLAT).world.terrain is FLAT


def test_a_bad_world_is_an_error_at_its_comment():
    compilation = compile_text("print(1); // world: mien:1", "komet")
    assert codes(compilation.diagnostics) == ["unknown-world"]
    assert compilation.source[compilation.diagnostics[0].span] == "// world: mien:1"


def test_prose_about_the_world_is_only_a_comment():
    compilation = compile_text("// World: a hill with a hut\nprint(1);", "komet")
    assert (compilation.world_comment, compilation.diagnostics) == (None, [])


def test_the_strip_mine_meets_falling_gravel_and_finds_ores():
    run = run_of(compile_file(ROOT / "examples/komet/strip_mine.komet"))
    lines = run.output.splitlines()
    report = dict(zip(lines[::2], map(int, lines[1::2]), strict=True))
    untouched = World(terrain_named("mine:1"))
    gone = [(y, untouched.block_at((x, y, z))) for x, y, z, _ in run.world.changes()]
    for ore in ("coal_ore", "iron_ore"):
        assert report[ore] == sum(block == ore for _, block in gone) > 0
    # The robot digs no higher than y = 1, so whatever left a higher cell fell.
    assert {block for y, block in gone if y > 1} == {"gravel"}
    assert report["Gravel that fell in the way:"] > 0
    assert run.position == (0, 0, 0)
