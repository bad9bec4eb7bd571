"""`.litematic`: the schematic of the mod Litematica. It holds one or more boxes, its regions."""

import numpy as np
from nbtlib import Compound, Int, List, Long, LongArray, String
from numpy.typing import NDArray

from compiler.world.formats.assembly import TO_FILE_ORDER, Assembly, as_cell, look_up
from compiler.world.formats.block_entities import apply_block_entities, located
from compiler.world.formats.halves import completed
from compiler.world.formats.palettes import DATA_VERSION_OF_1_12, data_version_in, read_palette
from compiler.world.formats.refusals import damaged
from compiler.world.formats.states import NEW_KEYS_SINCE, as_compound
from compiler.world.formats.tags import Tags, field, pack
from compiler.world.geometry import Box, Cell
from compiler.world.structure import Structure
from compiler.world.terrain import Blocks

_EMPTY_LISTS = ("Entities", "TileEntities", "PendingBlockTicks", "PendingFluidTicks")
# A multiple of 64, so that each batch ends where a long does.
_CELLS_AT_A_TIME = 1 << 18


def write(structure: Structure, box: Box, data_version: int, name: str) -> bytes:
    """`data_version` has to be one that still calls a block's id `Name`, as this layout does."""
    assert data_version < NEW_KEYS_SINCE
    palette, numbers = structure.palette_with_air()
    cells = numbers[structure.dense(box).transpose(TO_FILE_ORDER).ravel()]
    region = {
        "Position": _as_compound(box.low),
        "Size": _as_compound(box.size),
        "BlockStatePalette": List[Compound]([as_compound(each, data_version) for each in palette]),
        "BlockStates": LongArray(_as_longs(cells, _bits_for(len(palette)))),
        **{key: List[Compound]() for key in _EMPTY_LISTS},
    }
    metadata = {
        "Name": String(name),
        "Author": String("craftbench"),
        "Description": String(""),
        "EnclosingSize": _as_compound(box.size),
        "RegionCount": Int(1),
        "TotalBlocks": Int(np.count_nonzero(cells)),
        "TotalVolume": Int(box.volume),
        "TimeCreated": Long(0),
        "TimeModified": Long(0),
    }
    root = {
        "Version": Int(6),
        "SubVersion": Int(1),
        "MinecraftDataVersion": Int(data_version),
        "Metadata": Compound(metadata),
        "Regions": Compound({name: Compound(region)}),
    }
    return pack(root)


def recognises(root: Tags) -> bool:
    return "Regions" in root


def read(root: Tags) -> Structure:
    assembly = Assembly(stands_for_nothing="air")
    entities = with_contents = 0
    has_old_halves = False
    # Litematica's own version 5 came with Minecraft 1.13.
    usual = DATA_VERSION_OF_1_12 if field(root, "Version", int, 5) < 5 else None
    data_version = data_version_in(root, "MinecraftDataVersion") or usual
    for region in field(root, "Regions", dict).values():
        position, size = _read_cell(region, "Position"), _read_cell(region, "Size")
        # A negative size reaches backwards. The cells are still listed from the lowest corner.
        low = [at + min(side + 1, 0) for at, side in zip(position, size, strict=True)]
        box = assembly.claim(as_cell(low), as_cell([abs(side) for side in size]))
        palette = read_palette(field(region, "BlockStatePalette", list), data_version)
        numbers = assembly.numbers_for(palette.readings)
        longs = np.asarray(field(region, "BlockStates", LongArray))
        assembly.add_box(box, _read_cells(longs, box.volume, numbers))
        entities += len(field(region, "Entities", list, []))
        contents = field(region, "TileEntities", list, [])
        apply_block_entities(assembly, palette, located(contents, box))
        with_contents += len(contents)
        has_old_halves |= palette.is_old
    if has_old_halves:
        assembly.change_halves(completed)
    return assembly.finish(entities, with_contents)


def _as_compound(cell: Cell) -> Compound:
    return Compound(zip("xyz", map(Int, cell), strict=True))


def _read_cell(region: object, name: str) -> Cell:
    return as_cell([field(region, name, dict).get(axis) for axis in "xyz"])


def _bits_for(palette_size: int) -> int:
    return max(2, (palette_size - 1).bit_length())


def _as_longs(cells: Blocks, bits: int) -> NDArray[np.int64]:
    """One stream of bits, low bits first. A cell may start in one long and end in the next."""
    stream = bytearray()
    for start in range(0, len(cells), _CELLS_AT_A_TIME):
        batch = cells[start : start + _CELLS_AT_A_TIME, None].astype("<u2").view(np.uint8)
        digits = np.unpackbits(batch, axis=1, count=bits, bitorder="little")
        stream += np.packbits(digits, bitorder="little").tobytes()
    return np.frombuffer(stream + bytes(-len(stream) % 8), "<i8")


def _read_cells(longs: NDArray[np.int64], volume: int, numbers: Blocks) -> Blocks:
    bits = _bits_for(len(numbers))
    if 64 * len(longs) < volume * bits:
        raise damaged("its blocks do not match its size")
    worth = 1 << np.arange(bits, dtype=np.int32)
    cells = np.empty(volume, dtype=np.uint16)
    for start in range(0, volume, _CELLS_AT_A_TIME):
        amount = min(_CELLS_AT_A_TIME, volume - start)
        batch = longs[start * bits // 64 : (start + _CELLS_AT_A_TIME) * bits // 64].astype("<i8")
        digits = np.unpackbits(batch.view(np.uint8), count=amount * bits, bitorder="little")
        cells[start : start + amount] = look_up(numbers, digits.reshape(amount, bits) @ worth)
    return cells
