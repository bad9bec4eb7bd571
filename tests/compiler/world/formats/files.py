"""Small files of blocks, made with nbtlib alone. A row of cells runs upwards from (0, 0, 0)."""

import nbtlib
import numpy as np
from nbtlib import Byte, ByteArray, Compound, Int, IntArray, List, Short, String

from compiler.blocks.states import block_of, properties_in
from compiler.world.formats import read_structure
from tests.compiler.targets.schematic_support import cells_of


def read(tree, folder, byteorder="big"):
    nbtlib.File(tree).save(folder / "file", gzipped=byteorder == "big", byteorder=byteorder)
    return read_structure(folder / "file")


def column(structure):
    """The states from the bottom up, without the gaps."""
    return [state for _, state in sorted(cells_of(structure).items())]


def as_bytes(numbers):
    return ByteArray(np.array(numbers, np.uint8).view(np.int8))


def schematic(cells, more="{}", size=None):
    """`cells` are pairs of number and meta."""
    sides = zip(("Width", "Height", "Length"), map(Short, size or (1, len(cells), 1)), strict=True)
    numbers, metas = map(as_bytes, zip(*cells, strict=True))
    tree = {**dict(sides), "Materials": String("Alpha"), "Blocks": numbers, "Data": metas}
    return Compound(tree | nbtlib.parse_nbt(more))


def structure_file(states, data_version=None, entities=None):
    palette = [
        {
            "Name": String(block_of(state)),
            "Properties": Compound({k: String(v) for k, v in properties_in(state).items()}),
        }
        for state in states
    ]
    blocks = [{"pos": List[Int]([0, y, 0]), "state": Int(y)} for y in range(len(states))]
    for y, text in (entities or {}).items():
        blocks[y]["nbt"] = nbtlib.parse_nbt(text)
    tree = {
        "size": List[Int]([1, len(states), 1]),
        "palette": List[Compound](palette),
        "blocks": List[Compound](blocks),
    }
    return Compound(tree | ({"DataVersion": Int(data_version)} if data_version else {}))


def mcstructure(states, layers=None, size=None, entities=None, version=1):
    def typed(value):
        if value in ("true", "false"):
            return Byte(value == "true")
        return Int(value) if value.isdigit() else String(value)

    palette = [
        {
            "name": String(
                block_of(state) if ":" in block_of(state) else f"minecraft:{block_of(state)}"
            ),
            "states": Compound({k: typed(v) for k, v in properties_in(state).items()}),
            "version": Int(18168865),
        }
        for state in states
    ]
    layers = layers or [range(len(states)), [-1] * len(states)]
    kind = List[Int] if version == 1 else IntArray
    contents = {
        str(index): Compound(block_entity_data=nbtlib.parse_nbt(text))
        for index, text in (entities or {}).items()
    }
    tables = Compound(block_palette=List[Compound](palette), block_position_data=Compound(contents))
    structure = Compound(
        block_indices=List[kind]([kind(list(layer)) for layer in layers]),
        entities=List[Compound](),
        palette=Compound(default=tables),
    )
    size = List[Int](size or (1, len(layers[0]), 1))
    return Compound(format_version=Int(version), size=size, structure=structure)
