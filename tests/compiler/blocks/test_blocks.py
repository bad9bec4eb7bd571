import json
import math
import re
from itertools import combinations

import pytest

from compiler.blocks import assign_letters, block_info, block_names, find_block, suggest_block
from compiler.blocks.appearance import colour_for, letter_for
from compiler.blocks.derive.catalogue import derive, table_text
from compiler.blocks.tables import CLASSIC_FILE, blocks_by_id, classic_names, read_rows

COMMON = [
    *("stone", "cobblestone", "stone_bricks", "bricks", "oak_planks", "oak_log", "oak_leaves"),
    *("glass", "water", "lava", "grass_block", "dirt", "sand", "sandstone", "obsidian"),
]


@pytest.mark.parametrize(
    ("name", "id"),
    [
        ("PLANKS", "oak_planks"),
        ("Wood", "oak_planks"),
        ("SNOW", "snow_block"),
        ("stone_stairs", "cobblestone_stairs"),
        ("minecraft:Red_Wool", "red_wool"),
        ("PLANK", None),
        ("", None),
        ("other:stone", None),
    ],
)
def test_find_block(name, id):
    assert find_block(name) == id


def test_every_id_finds_itself_unless_a_classic_name_hides_it():
    hidden = {id for id in blocks_by_id() if find_block(id) != id}
    assert hidden == {"snow", "pumpkin", "stone_stairs"}


def test_names_start_with_the_classic_ones():
    names = block_names()
    assert names[:69] == list(classic_names())
    assert len(set(names)) == len(names)
    assert {find_block(name) for name in names} <= set(blocks_by_id())


@pytest.mark.parametrize(
    ("slip", "name"),
    [
        ("PLANK", "planks"),
        ("stnoe", "stone"),
        ("redwol", "red_wool"),
        ("stone_brik", "stonebrick"),
        ("red_sandston", "red_sandstone"),
        ("minecraft:diamond_blok", "diamond_block"),
        ("stone_bricks", "stone_bricks"),
        ("qqqq", None),
        ("", None),
    ],
)
def test_suggestions(slip, name):
    assert suggest_block(slip) == name


def test_the_table_is_well_formed_and_follows_the_palette():
    for id, block in blocks_by_id().items():
        assert (block.letter, block.colour) == (letter_for(id), colour_for(id))
        assert re.fullmatch(r"\." if id == "air" else "[A-Za-z]", block.letter)
        assert re.fullmatch("#[0-9a-f]{6}", block.colour)
        assert block.classic is None or re.fullmatch(r"\d+(:[1-9]\d?)?", block.classic)


def test_classic_numbers():
    expected = {id: number for _, id, number in read_rows(CLASSIC_FILE)}
    expected |= {"torch": "50:5", "red_wool": "35:14", "birch_leaves": "18:6", "tuff": None}
    expected |= {"oak_slab": "126", "redstone_torch": "76:5", "ladder": "65:2"}
    assert {id: block_info(id).classic for id in expected} == expected


@pytest.mark.parametrize(
    ("id", "has_it", "lacks_it"),
    [
        ("chain", "1.21.8", "1.21.11"),
        ("iron_chain", "1.21.11", "1.21.8"),
        ("crafter", "1.21", "1.20.6"),
        ("pale_oak_log", "1.21.4", "1.21.3"),
        ("golden_dandelion", "26.1", "1.21.11"),
    ],
)
def test_versions(id, has_it, lacks_it):
    assert block_info(id).exists_in(has_it)
    assert not block_info(id).exists_in(lacks_it)


def test_an_unknown_block_is_grey_but_cannot_enter_the_table_so():
    assert block_info("moon_cheese")[:4] == ("moon_cheese", "x", "#808080", None)
    with pytest.raises(LookupError, match="moon_cheese"):
        colour_for("moon_cheese")


def test_common_blocks_can_be_told_apart():
    for a, b in combinations(map(block_info, COMMON), 2):
        assert a.letter != b.letter
        assert math.dist(bytes.fromhex(a.colour[1:]), bytes.fromhex(b.colour[1:])) > 20, (a, b)


def test_a_stand_in_letter_never_takes_another_blocks_own():
    letters = assign_letters(["red_wool", "blue_wool", "water", "cave_air", "air", "red_wool"])
    assert letters == {"red_wool": "W", "blue_wool": "b", "water": "w", "cave_air": "c", "air": "."}


def test_letters_are_distinct_while_they_last():
    ids = [id for id in blocks_by_id() if id != "air"]
    assert len(set(assign_letters(ids[:62]).values())) == 62
    assert all(re.fullmatch("[A-Za-z0-9]", letter) for letter in assign_letters(ids).values())


def test_derive_reads_versions_and_default_states(tmp_path):
    def record(name, default=0, states=()):
        return {"name": name, "defaultState": default, "minStateId": 0, "states": states}

    lamp = record("redstone_lamp", 1, [{"name": "lit", "num_values": 2}])
    legacy = {"123:0": "redstone_lamp[lit=false]", "12:0": "redstone_lamp[lit=true]"}
    folders = {"1.21.10": "new", "1.21.9": "old", "1.20.4": "old", "25w07a": "no", "1.8": "no"}
    files = {
        "dataPaths.json": {"pc": {version: {"blocks": at} for version, at in folders.items()}},
        "old/blocks.json": [lamp, record("chain")],
        "new/blocks.json": [lamp, record("iron_chain")],
        "pc/common/legacy.json": {"blocks": legacy},
    }
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(json.dumps(content))
    rows = [line.split(",") for line in table_text(derive(tmp_path)).splitlines()[1:]]
    assert [[row[0], *row[3:]] for row in rows] == [
        ["chain", "", "", "1.21.10"],
        ["iron_chain", "", "1.21.10", ""],
        ["redstone_lamp", "123", "", ""],
    ]
