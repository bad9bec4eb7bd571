"""`.schem`: the Sponge schematic of WorldEdit. Versions 1 to 3 are read, and 2 is written."""

import numpy as np
from nbtlib import ByteArray, Compound, Int, IntArray, List, Short
from numpy.typing import NDArray

from compiler.blocks.upgrading import DATA_VERSION_OF_1_13
from compiler.world.formats.assembly import TO_FILE_ORDER, Assembly, as_cell, look_up
from compiler.world.formats.block_entities import apply_block_entities, located
from compiler.world.formats.halves import completed
from compiler.world.formats.palettes import data_version_in, read_palette
from compiler.world.formats.refusals import RefusedError, damaged
from compiler.world.formats.states import as_text
from compiler.world.formats.tags import Tags, field, pack
from compiler.world.geometry import Box, Cell
from compiler.world.structure import Structure
from compiler.world.terrain import Blocks

_SIDES = ("Width", "Height", "Length")
_OFFSETS = ("WEOffsetX", "WEOffsetY", "WEOffsetZ")
# A varint has seven bits of its number in each byte, low bits first. The eighth says "more".
_MORE = 0x80
_LONGEST_VARINT = 3
_BYTES_AT_A_TIME = 1 << 20


def write(structure: Structure, box: Box, data_version: int) -> bytes:
    palette, numbers = structure.palette_with_air()
    cells = numbers[structure.dense(box).transpose(TO_FILE_ORDER).ravel()]
    root = {
        "Version": Int(2),
        "DataVersion": Int(data_version),
        # WorldEdit pastes the lowest corner this far from the player.
        "Metadata": Compound(zip(_OFFSETS, map(Int, box.low), strict=True)),
        **dict(zip(_SIDES, map(Short.from_unsigned, box.size), strict=True)),
        "Offset": IntArray(box.low),
        "PaletteMax": Int(len(palette)),
        "Palette": Compound({as_text(state): Int(index) for index, state in enumerate(palette)}),
        "BlockData": ByteArray(_as_varints(cells).view(np.int8)),
        "BlockEntities": List[Compound](),
    }
    return pack(root, "Schematic")


def recognises(root: Tags) -> bool:
    return "Schematic" in root or "Width" in root


def read(root: Tags) -> Structure:
    root = field(root, "Schematic", dict, root)
    version = int(field(root, "Version", int))
    if version not in (1, 2, 3):
        raise RefusedError(f"it is a schematic of version {version}, and I know 1, 2 and 3")
    assembly = Assembly(stands_for_nothing="air")
    box = assembly.claim(_lowest_corner(root, version), size_in(root))
    blocks = field(root, "Blocks", dict) if version == 3 else root
    # Version 1 has no data version. WorldEdit wrote it for Minecraft 1.13.
    usual = DATA_VERSION_OF_1_13 if version == 1 else None
    indexes = field(blocks, "Palette", dict)
    palette = read_palette(list(indexes), data_version_in(root, "DataVersion") or usual)
    numbers = _by_index(list(indexes.values()), assembly.numbers_for(palette.readings))
    data = np.asarray(field(blocks, "Data" if version == 3 else "BlockData", ByteArray))
    assembly.add_box(box, _read_cells(data.view(np.uint8), box.volume, numbers))
    contents = field(blocks, "TileEntities" if version == 1 else "BlockEntities", list, [])
    apply_block_entities(assembly, palette, located(contents, box))
    if palette.is_old:
        assembly.change_halves(completed)
    return assembly.finish(len(field(root, "Entities", list, [])), len(contents))


def size_in(root: Tags) -> Cell:
    return as_cell([field(root, side, Short).as_unsigned for side in _SIDES])


def offset_in(tags: Tags) -> Cell:
    """How far from the player WorldEdit pastes the lowest corner."""
    return as_cell([tags.get(name, 0) for name in _OFFSETS])


def _lowest_corner(root: Tags, version: int) -> Cell:
    """As seen from the player. Before version 3, `Offset` is a place in the old world instead."""
    if version == 3:
        return as_cell(field(root, "Offset", IntArray, IntArray([0, 0, 0]))[:4].tolist())
    return offset_in(field(root, "Metadata", dict, {}))


def _by_index(indexes: list[int], listed: Blocks) -> Blocks:
    """As in WorldEdit, an index that the palette skips is air."""
    if not all(isinstance(each, int) and 0 <= each < _MORE**_LONGEST_VARINT for each in indexes):
        raise damaged("its palette has an impossible number")
    numbers = np.zeros(max(indexes, default=-1) + 1, dtype=np.uint16)
    numbers[indexes] = listed
    return numbers


def _as_varints(cells: Blocks) -> NDArray[np.uint8]:
    length = -(-int(cells.max()).bit_length() // 7)
    if length <= 1:
        return cells.astype(np.uint8)
    groups = np.empty((len(cells), length), dtype=np.uint8)
    is_needed = np.ones(groups.shape, dtype=np.bool_)
    for place in range(length):
        rest = cells >> 7 * place
        groups[:, place] = rest.astype(np.uint8) | (rest >= _MORE) * np.uint8(_MORE)
        is_needed[:, place] = rest > 0 if place else True
    return groups[is_needed]


def _read_cells(data: NDArray[np.uint8], volume: int, numbers: Blocks) -> Blocks:
    if np.count_nonzero(data < _MORE) != volume:
        raise damaged("its blocks do not match its size")
    cells, done = np.empty(volume, dtype=np.uint16), 0
    while len(data):
        ends = np.flatnonzero(data[:_BYTES_AT_A_TIME] < _MORE)
        lengths = np.diff(ends, prepend=-1)
        if not len(ends) or lengths.max() > _LONGEST_VARINT:
            raise damaged("a block is not in its palette")
        indexes = data[ends].astype(np.int32)
        for back in range(1, lengths.max()):
            longer = lengths > back
            indexes[longer] = indexes[longer] << 7 | data[ends[longer] - back] % _MORE
        cells[done : done + len(ends)] = look_up(numbers, indexes)
        data, done = data[ends[-1] + 1 :], done + len(ends)
    return cells
