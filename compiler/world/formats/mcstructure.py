"""`.mcstructure`: the structure file of Bedrock Edition. It is only read.

It lists every cell twice. The second layer holds the water around a waterlogged block. Format 2
has arrays where format 1 has lists, and may leave the second layer out.
"""

from collections.abc import Iterator, Sized

import numpy as np
from nbtlib import IntArray
from numpy.typing import NDArray

from compiler.blocks.states import block_of, known_properties, properties_in, state_of
from compiler.world.changes import Kind
from compiler.world.formats.assembly import TO_FILE_ORDER, Assembly, as_cell
from compiler.world.formats.block_entities import apply_block_entities
from compiler.world.formats.halves import completed
from compiler.world.formats.palettes import Palette, Reading, check_size, read_bedrock_entry
from compiler.world.formats.refusals import MOST_STATES, RefusedError, damaged, too_big
from compiler.world.formats.tags import Tags, field
from compiler.world.geometry import Box, Cell
from compiler.world.structure import Structure
from compiler.world.terrain import Blocks

# The index of a cell that a layer leaves empty.
_NO_BLOCK = -1
_ALWAYS_IN_WATER = ("water", "kelp", "kelp_plant", "seagrass", "tall_seagrass", "bubble_column")
_CELLS_AT_A_TIME = 1 << 20

Layer = NDArray[np.int32]


def recognises(root: Tags) -> bool:
    return "structure" in root


def read(root: Tags) -> Structure:
    """As in Java's structure file, the lowest corner is (0, 0, 0) and air is kept."""
    version = int(field(root, "format_version", int))
    if version not in (1, 2):
        raise RefusedError(f"it is a Bedrock structure of format {version}, and I know 1 and 2")
    size = as_cell(field(root, "size", list))
    if min(size) < 0:
        raise damaged("its size is negative")
    assembly = Assembly(stands_for_nothing="structure_void")
    box = assembly.claim((0, 0, 0), size)
    structure = field(root, "structure", dict)
    tables = field(field(structure, "palette", dict), "default", dict, {})
    entries = field(tables, "block_palette", list, [])
    check_size(entries)
    palette = Palette([*map(read_bedrock_entry, entries), Reading("")], is_old=True)
    first, *others = _layers(structure, box.volume, len(entries))
    # The last reading is the empty one, which is where the index -1 leads.
    cells = assembly.numbers_for(_sharing(each, Reading("")) for each in palette.readings)[first]
    for second in others:
        _add_second_layer(assembly, cells, first, second, palette.readings)
    assembly.add_box(box, cells.reshape(size).transpose(TO_FILE_ORDER).ravel())
    contents = list(_block_entities(field(tables, "block_position_data", dict, {}), box))
    apply_block_entities(assembly, palette, contents)
    assembly.change_halves(completed)
    return assembly.finish(len(field(structure, "entities", list, [])), len(contents))


def _layers(structure: Tags, volume: int, palette_size: int) -> list[Layer]:
    layers = field(structure, "block_indices", list)[:2]
    if len(layers) == 2 and isinstance(layers[1], Sized) and not len(layers[1]):
        layers.pop()
    if not layers or not all(
        isinstance(layer, IntArray) and len(layer) == volume for layer in layers
    ):
        raise damaged("its blocks do not match its size")
    arrays = [np.asarray(layer) for layer in layers]
    if volume and not all(_NO_BLOCK <= a.min() <= a.max() < palette_size for a in arrays):
        raise damaged("a block is not in its palette")
    return arrays


def _add_second_layer(
    assembly: Assembly, cells: Blocks, first: Layer, second: Layer, palette: list[Reading]
) -> None:
    """Changes the cells that hold two blocks. Each pair of blocks is looked at once."""
    numbers: dict[int, int] = {}
    for start in range(0, len(cells), _CELLS_AT_A_TIME):
        shared = start + np.flatnonzero(second[start : start + _CELLS_AT_A_TIME] != _NO_BLOCK)
        codes = first[shared].astype(np.int64) * len(palette) + second[shared]
        pairs, places = np.unique(codes, return_inverse=True)
        for pair in sorted(set(pairs.tolist()) - numbers.keys()):
            if len(numbers) == MOST_STATES:
                raise too_big(MOST_STATES, "block states")
            one, other = divmod(pair, len(palette))
            [numbers[pair]] = assembly.numbers_for([_sharing(palette[one], palette[other])])
        cells[shared] = np.array([numbers[pair] for pair in pairs.tolist()], np.uint16)[places]


def _sharing(first: Reading, second: Reading) -> Reading:
    """One cell, from what its two layers hold."""
    block, extra = block_of(first.state), block_of(second.state)
    holds_water = block in _ALWAYS_IN_WATER
    if "waterlogged" in known_properties(block):
        holds_water = True
        wet = {"waterlogged": "true" if extra == "water" else "false"}
        # A sea pickle already says in the first layer that it is under water.
        given = properties_in(first.state)
        first = first._replace(state=state_of(block, given | wet if extra else wet | given))
    if extra in ("", "air") or (extra == "water" and holds_water):
        return first._replace(changes=first.changes + second.changes)
    return first.noting(Kind.SECOND_LAYER, extra)


def _block_entities(by_index: Tags, box: Box) -> Iterator[tuple[Cell, object]]:
    _, height, depth = box.size
    for index, data in by_index.items():
        is_number = index.isdecimal() and len(index) < 10
        if (
            is_number
            and int(index) < box.volume
            and "block_entity_data" in field(by_index, index, dict)
        ):
            column, z = divmod(int(index), depth)
            yield (*divmod(column, height), z), data["block_entity_data"]
