"""Doors, beds and tall plants take two cells, and the game has to be told which half is which."""

import re
from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from compiler.blocks.states import block_of
from compiler.world.geometry import Cell, minus
from compiler.world.structure import Mask, Structure
from compiler.world.terrain import SIDE


class Pairing(NamedTuple):
    blocks: str  # A pattern for their ids.
    # From the first half to the second.
    step: Cell
    first: str
    second: str


_TALL_PLANTS = (
    "sunflower|lilac|rose_bush|peony|large_fern|tall_(sea)?grass|pitcher_plant|small_dripleaf"
)
# A bed lies north to south if it can, so that four cells in a square make a double bed.
PAIRINGS = (
    Pairing(r"\w+_door", (0, 1, 0), "facing=north,half=lower", "facing=north,half=upper"),
    Pairing(_TALL_PLANTS, (0, 1, 0), "half=lower", "half=upper"),
    Pairing(r"\w+_bed", (0, 0, 1), "facing=north,part=head", "facing=north,part=foot"),
    Pairing(r"\w+_bed", (1, 0, 0), "facing=east,part=foot", "facing=east,part=head"),
)
_FACINGS = {"north": (0, 0, -1), "east": (1, 0, 0), "south": (0, 0, 1), "west": (-1, 0, 0)}
_HERE = (0, 0, 0)


def paired(structure: Structure) -> Structure:
    return reduce(_pair_up, PAIRINGS, structure)


def _pair_up(structure: Structure, pairing: Pairing) -> Structure:
    """In a row of equal cells that have no state yet, every two become the halves of one."""
    is_free = np.array([bool(re.fullmatch(pairing.blocks, each)) for each in structure.palette])
    if not is_free.any():
        return structure
    palette = list(structure.palette)
    first_half_of = np.zeros(len(palette), dtype=np.uint16)
    for number in np.flatnonzero(is_free).tolist():
        first_half_of[number] = len(palette)
        palette += [f"{palette[number]}[{half}]" for half in (pairing.first, pairing.second)]
    is_free = np.pad(is_free, (0, len(palette) - len(is_free)))

    chunks, axis = dict(structure.chunks), pairing.step.index(1)
    slices_of = {}
    for key in sorted(key for key, blocks in chunks.items() if is_free[blocks].any()):
        chunks[key] = chunks[key].copy()
        slices_of[key] = slices = np.moveaxis(chunks[key], axis, 0)
        # The first slice may finish pairs that start in the chunk before this one.
        before = slices_of.get(minus(key, pairing.step), np.zeros_like(slices))[SIDE - 1]
        for cells in slices:
            match = is_free[cells] & (cells == before)
            before[match] = first_half_of[cells[match]]
            cells[match] = before[match] + 1
            before = cells
    return Structure(palette, chunks)


def lone_halves(structure: Structure) -> Iterator[tuple[Cell, Mask]]:
    """For each chunk, the cells whose other half is missing."""
    pattern = re.compile("|".join(each.blocks for each in PAIRINGS))
    ids = [block_of(state) for state in structure.palette]
    is_half = np.array([bool(pattern.fullmatch(id)) for id in ids])
    if not is_half.any():
        return
    kinds = np.unique(ids, return_inverse=True)[1]
    steps = [_to_other_half(state) for state in structure.palette]
    points = {step: np.array([each == step for each in steps]) for step in set(steps) - {_HERE}}
    for key, blocks in structure.chunks.items():
        lone = is_half[blocks]
        for step, points_there in points.items():
            if (points_back := points.get(minus(_HERE, step))) is not None and lone.any():
                others = structure.beside(key, step)
                is_same_block = kinds[blocks] == kinds[others]
                lone &= ~(is_same_block & points_there[blocks] & points_back[others])
        if lone.any():
            yield key, lone


def _to_other_half(state: str) -> Cell:
    if half := re.search("half=(lower|upper)", state):
        return 0, 1 if half[1] == "lower" else -1, 0
    if bed := re.search("facing=(north|east|south|west).*part=(foot|head)", state):
        return _FACINGS[bed[1]] if bed[2] == "foot" else minus(_HERE, _FACINGS[bed[1]])
    return _HERE
