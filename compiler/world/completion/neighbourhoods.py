"""Applies a rule that looks at a block's neighbours to every cell of a build.

A rule is plain Python about one cell. Most cells have the same neighbourhood as many others, so
numpy finds the different neighbourhoods, and the rule is asked once for each.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice
from typing import Generic, TypeVar

import numpy as np

from compiler.blocks.states import block_of, properties_in, state_of
from compiler.world.completion.borders import neighbours_of
from compiler.world.geometry import Cell
from compiler.world.structure import LEFT_ALONE, Mask, Structure
from compiler.world.terrain import EMPTY, NOTHING, Blocks, SavedBlocks, Terrain

View = TypeVar("View", bound=Hashable)

_CHUNKS_AT_A_TIME = 128


@dataclass(frozen=True)
class Rule(Generic[View]):
    applies_to: Callable[[str], object]
    # The neighbours that it looks at: a name for each, and the step that leads there.
    steps: Mapping[str, Cell]
    # All that it needs to know of a neighbour's state. The state is "" where there is no block.
    view_of: Callable[[str], View]
    # From a state and its neighbours to the new state.
    decide: Callable[[str, Mapping[str, View]], str]


def filled_in(state: str, properties: Mapping[str, str]) -> str:
    """The state with those of the properties that it does not have yet."""
    return state_of(block_of(state), {**properties, **properties_in(state)})


class GrowingPalette:
    def __init__(self, states: Sequence[str]) -> None:
        self.states = list(states)
        self._numbers = {state: number for number, state in enumerate(states)}

    def number_of(self, state: str) -> int:
        if state not in self._numbers:
            self._numbers[state] = len(self.states)
            self.states.append(state)
        return self._numbers[state]


def apply_rule(rule: Rule[View], structure: Structure, terrain: Terrain = EMPTY) -> Structure:
    """The rule sees `terrain` where the build has no block, and changes no block of the terrain."""
    applies = np.array([bool(rule.applies_to(state)) for state in structure.palette])
    if not applies.any():
        return structure
    views = _Views(rule.view_of, structure, terrain)
    palette = GrowingPalette(structure.palette)

    @cache
    def decide(own: int, *others: int) -> int:
        neighbours = {name: views.all[each] for name, each in zip(rule.steps, others, strict=True)}
        return palette.number_of(rule.decide(structure.palette[own], neighbours))

    chunks = dict(structure.chunks)
    for keys, blocks, chosen in _batches(structure, terrain, applies):
        neighbours = neighbours_of(chosen, keys, views.chunk_at, rule.steps.values())
        blocks[chosen] = _for_each_row(decide, np.column_stack([blocks[chosen], neighbours]))
        chunks.update(zip(keys, blocks, strict=True))
    return replace(structure, palette=palette.states, chunks=chunks)


class _Views(Generic[View]):
    """The build in its terrain as a rule sees it: each cell has the number of a view."""

    def __init__(
        self, view_of: Callable[[str], View], structure: Structure, terrain: Terrain
    ) -> None:
        numbers: dict[View, int] = {}
        self._in_build, self._in_terrain = (
            np.array([numbers.setdefault(view_of(s), len(numbers)) for s in palette], np.uint16)
            for palette in (structure.palette, terrain.palette)
        )
        self.all = list(numbers)
        self._structure, self._terrain = structure, terrain

    def chunk_at(self, key: Cell) -> Blocks:
        blocks, ground = self._structure.chunks.get(key, NOTHING), self._terrain.chunk(key)
        views: Blocks = self._in_build.take(blocks)
        if ground is NOTHING:
            return views
        return np.where(blocks == LEFT_ALONE, self._in_terrain.take(ground), views)


def _batches(
    structure: Structure, terrain: Terrain, applies: Mask
) -> Iterator[tuple[list[Cell], Blocks, Mask]]:
    """Some chunks at a time: their keys, a copy of their cells, and the cells for the rule."""
    saved = terrain.saved or SavedBlocks([""], {})
    numbers = {state: number for number, state in enumerate(structure.palette)}
    number_of_saved = np.array([numbers.get(state, LEFT_ALONE) for state in saved.palette])
    found = {}
    for key, blocks in structure.chunks.items():
        chosen = applies.take(blocks)
        if key in saved.chunks:
            chosen &= blocks != number_of_saved.take(saved.chunks[key])
        if chosen.any():
            found[key] = chosen
    waiting = iter(found)
    while keys := list(islice(waiting, _CHUNKS_AT_A_TIME)):
        yield (
            keys,
            np.array([structure.chunks[k] for k in keys]),
            np.array([found[k] for k in keys]),
        )


def _for_each_row(function: Callable[..., int], rows: Blocks) -> Blocks:
    """Calls `function` once for each different row."""
    # `unique` is much quicker when it sees each row as one string of bytes.
    as_bytes = np.ascontiguousarray(rows).view(f"V{rows[0].nbytes}").ravel()
    _, firsts, which = np.unique(as_bytes, return_index=True, return_inverse=True)
    return np.array([function(*row) for row in rows[firsts].tolist()], dtype=np.uint16)[which]
