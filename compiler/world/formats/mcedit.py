"""`.schematic`: the format of MCEdit, and of WorldEdit up to Minecraft 1.12. It is only read.

It has no palette. Each cell has a block's number in `Blocks` and its meta in `Data`.
"""

import re

import numpy as np
from nbtlib import ByteArray
from numpy.typing import NDArray

from compiler.blocks.legacy import numbers_by_name, shared_state, state_for
from compiler.text.wording import printable, shorten
from compiler.world.changes import Kind
from compiler.world.formats.assembly import Assembly
from compiler.world.formats.block_entities import apply_block_entities, located
from compiler.world.formats.halves import completed
from compiler.world.formats.palettes import Palette, Reading, checked, with_family
from compiler.world.formats.refusals import RefusedError, damaged
from compiler.world.formats.sponge import offset_in, size_in
from compiler.world.formats.tags import Tags, field
from compiler.world.structure import Structure

_METAS = 16
_NUMBERS = 4096
_TORCHES, _STANDING = (50, 75, 76), 5
_DOORS = (64, 71, 193, 194, 195, 196, 197)
_TALL_PLANT, _UPPER = 175, 8
_LONGEST_NAME = 100

Bytes = NDArray[np.uint8]


def recognises(root: Tags) -> bool:
    root = field(root, "Schematic", dict, root)
    return "Materials" in root or isinstance(root.get("Blocks"), ByteArray)


def read(root: Tags) -> Structure:
    root = field(root, "Schematic", dict, root)
    if (materials := field(root, "Materials", str, "Alpha")) != "Alpha":
        edition = printable(shorten(materials))
        raise RefusedError(f"its block numbers are those of '{edition}', not of Java Edition")
    assembly = Assembly(stands_for_nothing="air")
    box = assembly.claim(offset_in(root), size_in(root))
    low_bits, metas = _bytes(root, "Blocks", box.volume), _bytes(root, "Data", box.volume)
    # One code for each cell: twelve bits of number, and four of meta.
    codes = (_high_bits(root, low_bits).astype(np.uint16) << 8 | low_bits) * _METAS + metas % _METAS
    is_used = np.zeros(_NUMBERS * _METAS, dtype=np.bool_)
    is_used[codes] = True
    names = _names(root)
    used = (divmod(code, _METAS) for code in np.flatnonzero(is_used).tolist())
    palette = Palette([_reading(number, meta, names) for number, meta in used], is_old=True)
    numbers = np.zeros(len(is_used), dtype=np.uint16)
    numbers[is_used] = assembly.numbers_for(palette.readings)
    assembly.add_box(box, numbers[codes])
    contents = field(root, "TileEntities", list, [])
    apply_block_entities(assembly, palette, located(contents, box))
    assembly.change_halves(completed)
    return assembly.finish(len(field(root, "Entities", list, [])), len(contents))


def _bytes(root: Tags, name: str, length: int | None = None) -> Bytes:
    data = np.asarray(field(root, name, ByteArray)).view(np.uint8)
    if length is not None and len(data) != length:
        raise damaged("its blocks do not match its size")
    return data


def _high_bits(root: Tags, low_bits: Bytes) -> Bytes:
    """Numbers above 255 are those of mods. Their four extra bits are stored two cells to a byte."""
    volume = len(low_bits)
    if "AddBlocks" not in root:
        # Early versions of Schematica used a byte for each cell.
        return _bytes(root, "Add", volume) % 16 if "Add" in root else np.zeros(volume, np.uint8)
    packed = _bytes(root, "AddBlocks")[: volume // 2 + 1]
    halves = np.zeros((volume // 2 + 1, 2), dtype=np.uint8)
    halves[: len(packed), 0], halves[: len(packed), 1] = packed >> 4, packed % 16
    # MCEdit and Schematica put the first cell in the high half, and WorldEdit in the low half.
    as_mcedit, as_worldedit = halves.ravel()[:volume], halves[:, ::-1].ravel()[:volume]
    if "SchematicaMapping" in root or "BlockIDs" in root:
        return as_mcedit
    if "WEOffsetX" in root or "WEOriginX" in root:
        return as_worldedit
    # The wrong order gives extra bits to cells of air.
    return min(as_mcedit, as_worldedit, key=lambda bits: np.count_nonzero(bits[low_bits == 0]))


def _names(root: Tags) -> dict[int, str]:
    """Mods got other numbers in each world, so some programs save the name of each number."""
    listed = field(root, "BlockIDs", dict, {})
    pairs = [(int(n), name) for n, name in listed.items() if re.fullmatch("[0-9]{1,4}", n)]
    for key in ("SchematicaMapping", "BlockMapping"):
        pairs += [(number, name) for name, number in field(root, key, dict, {}).items()]
    return {int(n): name for n, name in pairs if isinstance(n, int) and isinstance(name, str)}


def _reading(number: int, meta: int, names: dict[int, str]) -> Reading:
    name = names.get(number, "").removeprefix("minecraft:")
    if ":" in name:
        # Names had no rules then: "BuildCraft|Core:engineBlock".
        mod, _, block = name.lower()[:_LONGEST_NAME].partition(":")
        return checked(":".join(re.sub("[^a-z0-9_]", "_", part) or "_" for part in (mod, block)))
    number = numbers_by_name().get(name, number)
    if number == _TALL_PLANT and meta >= _UPPER:
        # The upper half does not say which plant it is. The lower half takes this note away.
        return Reading("sunflower[half=upper]").noting(Kind.MISSING_DETAIL, "top of a tall plant")
    if state := state_for(number, _as_the_game_reads(number, meta)):
        return with_family(Reading(state))
    if state := shared_state(number):
        return with_family(Reading(state)).noting(Kind.UNKNOWN_PROPERTY, f"{number}:{meta}")
    return Reading("").noting(Kind.UNKNOWN_NUMBER, f"{number}:{meta}")


def _as_the_game_reads(number: int, meta: int) -> int:
    """Editors leave metas that the game never writes, but does understand."""
    if number in _TORCHES and not 0 < meta < _STANDING:
        return _STANDING
    if number in _DOORS and meta >= _UPPER:
        return _UPPER + meta % 4
    return meta if number else 0
