"""`.nbt`: the game's own structure file. It lists its blocks one by one, so it can leave gaps."""

from collections.abc import Callable
from typing import BinaryIO

import numpy as np
from nbtlib import Byte, Compound, Int, List
from numpy.typing import NDArray

from compiler.world.formats.assembly import Assembly, as_cell, look_up
from compiler.world.formats.block_entities import apply_block_entities
from compiler.world.formats.halves import completed
from compiler.world.formats.palettes import data_version_in, read_palette
from compiler.world.formats.refusals import damaged
from compiler.world.formats.states import as_compound
from compiler.world.formats.tags import POSITION_HEAD, STATE_HEAD, Records, Tags, field, pack
from compiler.world.geometry import Box, minus
from compiler.world.structure import LEFT_ALONE, Structure, corner_of

# About as many as fit in a file that can be read again.
MOST_BLOCKS = 3_500_000

_POSITION = [("position_head", f"S{len(POSITION_HEAD)}"), ("position", ">3i4")]
_STATE = [("state_head", f"S{len(STATE_HEAD)}"), ("state", ">i4")]
_POSITION_FIRST = np.dtype([*_POSITION, *_STATE, ("end", "u1")])
_STATE_FIRST = np.dtype([*_STATE, *_POSITION, ("end", "u1")])


class _BlockList:
    """A list tag that writes a chunk at a time: as objects, a million blocks take a gigabyte."""

    tag_id = List.tag_id

    def __init__(self, structure: Structure, box: Box, progress: Callable[[float], object]) -> None:
        self._structure, self._low, self._progress = structure, box.low, progress

    def write(self, file: BinaryIO, byteorder: str) -> None:
        Byte(Compound.tag_id).write(file)
        Int(self._structure.counts.total()).write(file)
        chunks = self._structure.chunks
        for done, key in enumerate(sorted(chunks)):
            self._progress(done / len(chunks))
            is_set = chunks[key] != LEFT_ALONE
            records = np.zeros(np.count_nonzero(is_set), _POSITION_FIRST)
            records["position_head"], records["state_head"] = POSITION_HEAD, STATE_HEAD
            records["position"] = np.argwhere(is_set) + minus(corner_of(key), self._low)
            records["state"] = chunks[key][is_set] - 1
            file.write(records.tobytes())


def write(
    structure: Structure,
    box: Box,
    data_version: int,
    progress: Callable[[float], object] = lambda _: None,
) -> bytes:
    palette = [as_compound(state, data_version) for state in structure.palette[1:]]
    root = {
        "DataVersion": Int(data_version),
        "size": List[Int](box.size),
        "palette": List[Compound](palette),
        "blocks": _BlockList(structure, box, progress),
        "entities": List[Compound](),
    }
    return pack(root)


def recognises(root: Tags) -> bool:
    return "blocks" in root


def read(root: Tags) -> Structure:
    """The format has no place for where the builder stood, so its lowest corner is (0, 0, 0)."""
    # Shipwrecks come with a palette for each kind of wood.
    palettes = field(root, "palettes", list, [])
    entries = field({"palette": palettes[0]} if palettes else root, "palette", list)
    palette = read_palette(entries, data_version_in(root, "DataVersion"))
    assembly = Assembly(stands_for_nothing="structure_void")
    numbers = assembly.numbers_for(palette.readings)
    size, blocks = as_cell(field(root, "size", list)), field(root, "blocks", list)
    rows = np.concatenate([np.empty((0, 4), np.int32), *map(_read_rows, blocks)])
    positions = rows[:, :3]
    if (positions < 0).any() or (positions >= size).any():
        raise damaged("a block lies outside its size")
    assembly.add_cells(positions, look_up(numbers, rows[:, 3]))
    with_contents = [block for block in blocks if isinstance(block, dict) and "nbt" in block]
    contents = ((as_cell(block["pos"]), block["nbt"]) for block in with_contents)
    apply_block_entities(assembly, palette, contents)
    if palette.is_old:
        assembly.change_halves(completed)
    return assembly.finish(len(field(root, "entities", list, [])), len(with_contents))


def _read_rows(item: object) -> NDArray[np.int32]:
    """x, y, z and the index in the palette, for one block or for a run of them."""
    if isinstance(item, Records):
        layout = _POSITION_FIRST if item.data[0] == POSITION_HEAD[0] else _STATE_FIRST
        records = np.frombuffer(item.data, layout)
        return np.column_stack([records["position"], records["state"]]).astype(np.int32, copy=False)
    row = [*as_cell(field(item, "pos", list)), field(item, "state", int)]
    if not all(int(number) in Int.range for number in row):
        raise damaged("a block lies outside its size")
    return np.array([row], dtype=np.int32)
