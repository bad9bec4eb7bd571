"""A file that cannot be used is refused with one line, whatever is in it."""

import gzip
import random

import nbtlib
import pytest

from compiler.text.textfile import UnreadableError
from compiler.world.formats import read_structure, tags
from tests.compiler.targets.programs_for_targets import (
    sweeping,
)
from tests.compiler.targets.schematic_support import ASYMMETRIC, FORMATS, exported, world_of
from tests.support.sweeps import seeds

ROOT = b"\x0a\x00\x00"
HUGE = b"\x7f\xff\xff\xff"


def refusal(data, folder):
    (folder / "file").write_bytes(data)
    with pytest.raises(UnreadableError) as caught:
        read_structure(folder / "file")
    assert str(caught.value).isprintable()
    return str(caught.value)


def schem(size=(1, 1, 1), name="stone", data="0b", more=""):
    sides = "Width: {}s, Height: {}s, Length: {}s".format(*size)
    return f'{{Version: 2, {sides}, Palette: {{"{name}": 0}}, BlockData: [B; {data}]{more}}}'


def structure(entry='{Name: "stone"}', block="{pos: [0, 0, 0], state: 0}"):
    return f"{{size: [1, 1, 1], palette: [{entry}], blocks: [{block}]}}"


BYTES = {
    "empty": (b"", "is not a .schem"),
    "text": (b"hello", "is not a .schem"),
    "bad gzip": (b"\x1f\x8b" + bytes(30), "cannot be unpacked"),
    "other data": (ROOT + b"\x00", "no schematic"),
    "long array": (ROOT + b"\x0c\x00\x00" + HUGE, "ends too soon"),
    "negative array": (ROOT + b"\x07\x00\x00\xff\xff\xff\xff\x00", "ends too soon"),
    "long list": (ROOT + b"\x09\x00\x00\x0a" + HUGE, "ends too soon"),
    "list of ends": (ROOT + b"\x09\x00\x00\x00\x00\x00\x00\x01\x00", "no known kind"),
    "deep compounds": (ROOT * 100_000, "nested"),
    "deep lists": (ROOT + b"\x09\x00\x00" + b"\x09\x00\x00\x00\x01" * 100_000, "nested"),
    "many tags": (ROOT + b"\x09\x00\x00\x0a\x00\x20\x00\x00" + bytes(2**21 + 1), "tags"),
}
TREES = [
    (schem(size=(-1, -1, -1)), "too big"),
    (schem(size=(2, 1, 1)), "do not match"),
    (schem(data="1b"), "not in its palette"),
    (schem(data="-1b, -1b, -1b, -1b, 1b"), "not in its palette"),
    (schem(more=", Metadata: {WEOffsetX: 2000000000}"), "edge of the world"),
    (schem(name="stone\nop me"), "name of a block"),
    (schem(name="chest{Items:[]}"), "name of a block"),
    (schem(name="\x1b[2J"), "name of a block"),
    ('{Width: 1s, Materials: "Pocket"}', "not of Java Edition"),
    ("{Schematic: {Version: 4}}", "version 4"),
    (structure(entry='{Name: "stone", Properties: {a: "b] run"}}'), "name of a block"),
    (structure(entry="{Name: 3}"), "wrong kind"),
    (structure(block="{pos: [0, 1, 0], state: 0}"), "outside its size"),
    (structure(block="{pos: [0, 0, 0], state: -1}"), "not in its palette"),
    (structure(block="{pos: [0, 0], state: 0}"), "three whole numbers"),
    ("{Regions: {a: {Position: {x: 0, y: 0, z: 0}, Size: {x: 1, y: -99999, z: 1}}}}", "too big"),
]


@pytest.mark.parametrize("case", sweeping(BYTES, lambda case: case == "many tags"))
def test_bad_bytes(case, tmp_path):
    data, reason = BYTES[case]
    assert reason in refusal(data, tmp_path)


@pytest.mark.parametrize(("text", "reason"), TREES)
def test_bad_trees(text, reason, tmp_path):
    assert reason in refusal(tags.pack(nbtlib.parse_nbt(text)), tmp_path)


def test_a_gzip_bomb_is_not_unpacked_to_its_end(tmp_path):
    bomb = gzip.compress(ROOT + bytes(tags.MOST_BYTES + 2**20), compresslevel=1)
    # With its checksum spoilt, it would be called damaged by a reader that got that far.
    assert "too big" in refusal(bomb[:-8] + bytes(8), tmp_path)


@pytest.mark.parametrize("target", FORMATS)
def test_a_file_that_is_cut_short(target, tmp_path):
    packed = exported(world_of(ASYMMETRIC), target).data
    for data in (packed, gzip.decompress(packed)):
        for length in range(2, len(data), 5):
            assert "ends too soon" in refusal(data[:length], tmp_path)


@pytest.mark.parametrize("target", FORMATS)
@pytest.mark.parametrize("seed", seeds(1, 6))
def test_changed_bytes_are_read_or_refused_but_never_crash(seed, target, tmp_path):
    chance, path, refused = random.Random(seed), tmp_path / "file", 0
    good = gzip.decompress(exported(world_of(ASYMMETRIC), target).data)
    for _ in range(100):
        data = bytearray(good)
        data[chance.randrange(len(data))] = chance.choice([*range(13), 127, 128, 255])
        path.write_bytes(data)
        try:
            read_structure(path).as_world()
        except UnreadableError:
            refused += 1
    assert 0 < refused < 100
