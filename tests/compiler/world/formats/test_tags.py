import gzip
import random
from io import BytesIO

import nbtlib
import pytest

from compiler.text.textfile import UnreadableError
from compiler.world.formats import read_structure, skipping, tags
from compiler.world.formats.refusals import RefusedError
from tests.compiler.world.formats.files import mcstructure, read, schematic, structure_file
from tests.support.sweeps import seeds

CHEST = """{Items: [{id: "a", n: 1b, tag: {l: [1L, 2L], a: [I; 1], b: [B; 1b], c: [L; 1L], d: 0.5d,
    s: ["x", "y"], e: [], f: [[1s]]}}], x: 0, y: 2, z: 0, color: 3, Lock: ""}"""
SAMPLES = {
    "schematic": schematic(
        [(64, 1), (64, 8), (26, 0)],
        f'{{TileEntities: [{CHEST}], AddBlocks: [B; 0b, 0b], BlockIDs: {{"1": "a:b"}}}}',
    ),
    "old structure": structure_file(["stone[variant=granite]", "jigsaw", "bed"], 1343, {2: CHEST}),
    **{
        f"mcstructure {version}": mcstructure(
            ["oak_fence", "water[liquid_depth=0]", "flower_pot"],
            [[0, 1, 2], [1, -1, -1]],
            entities={0: CHEST, 2: '{PlantBlock: {name: "minecraft:poppy"}}'},
            version=version,
        )
        for version in (1, 2)
    },
}


def bytes_of(tree, byteorder="big"):
    file = BytesIO()
    nbtlib.File(tree).write(file, byteorder)
    return file.getvalue()


def sample(name):
    return bytes_of(SAMPLES[name], "little" if name.startswith("mcstructure") else "big")


def test_text_is_written_and_read_as_java_does():
    text = "ø\0😀"
    packed = tags.pack({text: nbtlib.List([nbtlib.String(text)])})
    assert gzip.decompress(packed).count(b"\x00\x0a\xc3\xb8\xc0\x80\xed\xa0\xbd\xed\xb8\x80") == 2
    assert tags.unpack(packed) == {text: [text]}


def test_ordinary_utf8_is_read_too():
    assert tags.unpack(bytes_of({"😀": nbtlib.String("😀")})) == {"😀": "😀"}


def test_the_contents_of_chests_have_a_limit_of_their_own(monkeypatch):
    data = bytes_of({"BlockEntities": nbtlib.List([nbtlib.parse_nbt(CHEST)] * 10)})
    monkeypatch.setattr(tags, "MOST_TAGS", 60)
    assert tags.unpack(data) == {"BlockEntities": [{"x": 0, "y": 2, "z": 0, "color": 3}] * 10}
    monkeypatch.setattr(skipping, "MOST_SKIPPED_TAGS", 60)
    with pytest.raises(RefusedError, match="too big"):
        tags.unpack(data)


def test_contents_that_are_skipped_may_not_be_nested_without_end():
    entities = b"\x0a\x00\x00\x09\x00\x08Entities\x0a\x00\x00\x00\x01"
    with pytest.raises(RefusedError, match="nested"):
        tags.unpack(entities + b"\x0a\x00\x00" * 100_000)


@pytest.mark.parametrize(
    ("tree", "reason"),
    [
        (schematic([(1, 0)], size=(2, 1, 1)), "do not match"),
        (schematic([(1, 0)], size=(-1, -1, -1)), "too big"),
        (mcstructure(["stone"], size=(2, 1, 1)), "do not match"),
        (mcstructure(["stone"], size=(-1, -1, 1)), "negative"),
        (mcstructure(["stone"], size=(9999, 9999, 9999)), "too big"),
        (mcstructure(["stone"], [[1], [-1]]), "not in its palette"),
        (mcstructure(["stone"], [[0], [-2]]), "not in its palette"),
        (mcstructure(["stone"], version=3), "format 3"),
    ],
)
def test_bad_trees_are_refused_with_the_reason(tree, reason, tmp_path):
    with pytest.raises(UnreadableError, match=reason):
        read(tree, tmp_path, "little" if "structure" in tree else "big")


@pytest.mark.parametrize("name", SAMPLES)
def test_a_file_that_is_cut_short(name, tmp_path):
    data = sample(name)
    for length in range(6, len(data), 7):
        (tmp_path / "file").write_bytes(data[:length])
        with pytest.raises(UnreadableError, match="ends too soon"):
            read_structure(tmp_path / "file")


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("seed", seeds(1, 10))
def test_changed_bytes_are_read_or_refused_but_never_crash(seed, name, tmp_path):
    chance, good, refused = random.Random(seed), sample(name), 0
    for _ in range(150):
        data = bytearray(good)
        data[chance.randrange(len(data))] = chance.choice([*range(13), 27, 127, 128, 255])
        (tmp_path / "file").write_bytes(data)
        try:
            structure = read_structure(tmp_path / "file")
        except UnreadableError as refusal:
            assert str(refusal).isprintable()
            refused += 1
        else:
            assert all(text.isprintable() for text in [*structure.notes(), *structure.palette])
    assert 0 < refused < 150
