"""Doors, beds and tall plants take two cells, and the game has to be told which half is which."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, reduce
from typing import NamedTuple

import numpy as np

from compiler.blocks.states import block_of, default_properties, properties_in, state_of
from compiler.world.completion.faces import AROUND
from compiler.world.completion.neighbourhoods import GrowingPalette
from compiler.world.geometry import Cell, minus
from compiler.world.structure import Mask, Structure
from compiler.world.terrain import SIDE


class Pairing(NamedTuple):
    blocks: str  # A pattern for their ids.
    # From the first half to the second.
    step: Cell
    # The properties that make two cells such a pair.
    first: dict[str, str]
    second: dict[str, str]


def _bed(step: Cell, facing: str, first: str, second: str) -> Pairing:
    halves = ({"facing": facing, "part": part} for part in (first, second))
    return Pairing(r"\w+_bed", step, *halves)


_TALL_PLANTS = (
    "sunflower|lilac|rose_bush|peony|large_fern|tall_(sea)?grass|pitcher_plant|small_dripleaf"
)
# A bed lies north to south if it can, so that four cells in a square make a double bed.
PAIRINGS = (
    Pairing(rf"\w+_door|{_TALL_PLANTS}", (0, 1, 0), {"half": "lower"}, {"half": "upper"}),
    _bed((0, 0, 1), "north", "head", "foot"),
    _bed((0, 0, 1), "south", "foot", "head"),
    _bed((1, 0, 0), "east", "foot", "head"),
    _bed((1, 0, 0), "west", "head", "foot"),
)
# If only one half has these, the other gets them too.
_SHARED = ("facing", "hinge", "open", "powered", "occupied")
_HERE = (0, 0, 0)


def paired(structure: Structure) -> Structure:
    return reduce(_pair_up, PAIRINGS, structure)


def _pair_up(structure: Structure, pairing: Pairing) -> Structure:
    """In a row of cells of one block, every two become its halves, if their states allow it."""
    is_half = np.array([bool(re.fullmatch(pairing.blocks, block_of(s))) for s in structure.palette])
    if not is_half.any():
        return structure
    palette = GrowingPalette(structure.palette)

    @cache
    def pair(first: int, second: int) -> list[int]:
        halves = _as_halves(palette.states[first], palette.states[second], pairing)
        return [palette.number_of(state) for state in halves]

    chunks, axis = dict(structure.chunks), pairing.step.index(1)
    slices_of = {}
    for key in sorted(key for key, blocks in chunks.items() if is_half.take(blocks).any()):
        chunks[key] = chunks[key].copy()
        slices_of[key] = slices = np.moveaxis(chunks[key], axis, 0)
        # The first slice may finish pairs that start in the chunk before this one.
        before = slices_of.get(minus(key, pairing.step), np.zeros_like(slices))[SIDE - 1]
        for cells, chosen in zip(slices, is_half[slices], strict=True):
            if chosen.any():
                pairs = list(map(pair, before[chosen].tolist(), cells[chosen].tolist()))
                before[chosen], cells[chosen] = np.transpose(pairs)
            before = cells
    return replace(structure, palette=palette.states, chunks=chunks)


def _as_halves(first: str, second: str, pairing: Pairing) -> list[str]:
    """The two states as they are, if they cannot be a pair."""
    block = block_of(second)
    halves = [(properties_in(first), pairing.first), (properties_in(second), pairing.second)]
    if block_of(first) != block or any(
        wanted | given != given | wanted for given, wanted in halves
    ):
        return [first, second]
    known = default_properties(block)
    shared = {"facing": known["facing"]} if "facing" in known else {}
    shared |= {name: given[name] for given, _ in halves for name in _SHARED if name in given}
    return [state_of(block, shared | wanted | given) for given, wanted in halves]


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
        return AROUND[bed[1]] if bed[2] == "foot" else minus(_HERE, AROUND[bed[1]])
    return _HERE
