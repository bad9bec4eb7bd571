"""Applies a rule that looks at a block's neighbours to every cell of a build.

A rule is plain Python about one cell. Most cells have the same neighbourhood as many others, so
numpy finds the different neighbourhoods in each chunk, and the rule is asked once for each.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Generic, TypeVar

import numpy as np

from compiler.blocks.states import block_of, properties_in, state_of
from compiler.world.chunks import gather
from compiler.world.geometry import Box, Cell, plus
from compiler.world.structure import LEFT_ALONE, Mask, Structure, corner_of
from compiler.world.terrain import EMPTY, SIDE, Blocks, Terrain

View = TypeVar("View", bound=Hashable)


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
    seen = [rule.view_of(state) for state in (*structure.palette, *terrain.palette)]
    views = {view: number for number, view in enumerate(dict.fromkeys(seen))}
    view_numbers, view_list = np.array([views[view] for view in seen], np.uint16), list(views)
    palette = GrowingPalette(structure.palette)

    @cache
    def decide(own: int, *others: int) -> int:
        neighbours = {name: view_list[each] for name, each in zip(rule.steps, others, strict=True)}
        return palette.number_of(rule.decide(structure.palette[own], neighbours))

    steps, chunks = np.array(list(rule.steps.values())), dict(structure.chunks)
    for key, blocks in structure.chunks.items():
        chosen = applies.take(blocks)
        if terrain.saved and chosen.any():
            chosen &= ~_is_as_in_terrain(structure, terrain, key)
        if chosen.any():
            neighbours = view_numbers[_neighbours(structure, terrain, key, chosen, steps)]
            chunks[key] = blocks.copy()
            chunks[key][chosen] = _for_each_row(
                decide, np.column_stack([blocks[chosen], neighbours])
            )
    return replace(structure, palette=palette.states, chunks=chunks)


def _neighbours(
    structure: Structure, terrain: Terrain, key: Cell, chosen: Mask, steps: Blocks
) -> Blocks:
    """A row for each chosen cell of a chunk. The terrain's numbers come after the build's."""
    cells = np.column_stack(np.unravel_index(np.flatnonzero(chosen), chosen.shape))
    places = cells[:, None] + steps
    low, high = places.min(axis=(0, 1)), places.max(axis=(0, 1))
    box = Box(plus(corner_of(key), low.tolist()), plus(corner_of(key), high.tolist()))
    index = tuple((places - low).transpose(2, 0, 1))
    found: Blocks = structure.dense(box)[index]
    if terrain is EMPTY:
        return found
    ground = gather(box, terrain.chunk)[index] + len(structure.palette)
    return np.where(found == LEFT_ALONE, ground, found)


def _is_as_in_terrain(structure: Structure, terrain: Terrain, key: Cell) -> Mask:
    assert terrain.saved
    if (saved := terrain.saved.chunks.get(key)) is None:
        return np.zeros((SIDE,) * 3, dtype=np.bool_)
    ours, theirs = structure.palette, terrain.saved.palette
    pairs = np.column_stack([structure.chunks[key].ravel(), saved.ravel()])
    return _for_each_row(lambda a, b: ours[a] == theirs[b], pairs).astype(bool).reshape(saved.shape)


def _for_each_row(function: Callable[..., int], rows: Blocks) -> Blocks:
    """Calls `function` once for each different row."""
    # `unique` is much quicker when it sees each row as one string of bytes.
    as_bytes = np.ascontiguousarray(rows).view(f"V{rows[0].nbytes}").ravel()
    _, firsts, which = np.unique(as_bytes, return_index=True, return_inverse=True)
    return np.array([function(*row) for row in rows[firsts].tolist()], dtype=np.uint16)[which]
