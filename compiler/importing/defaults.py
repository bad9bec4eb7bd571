"""Leaves out the properties that tell a reader nothing, such as `waterlogged=false`.

An export fills in what a program leaves open, and not always with the game's default. A fence with
no `east` joins the stone to its east, so there `east=false` has to stay. To find such places, we
complete the build twice, with and without the defaults, and compare the results.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from compiler.blocks.states import block_of, default_properties, properties_in, state_of
from compiler.world.completion import completed
from compiler.world.structure import LEFT_ALONE, Structure

# These say how a block is placed. A reader wants to see them, even if they are the default.
_ALWAYS_WRITTEN = {
    *("facing", "axis", "rotation", "orientation", "vertical_direction"),
    *("half", "type", "shape", "part", "hinge", "open"),
    *("face", "attachment", "hanging"),
}


def without_plain_defaults(structure: Structure, exported: Structure) -> Structure:
    """`exported` is `completed(structure)`. Completing the result gives the same states."""
    states = [_shortest(state) for state in structure.palette]
    while mistakes := set(_mistakes(structure, exported, states)):
        longer = list(states)
        for number, key in mistakes:
            if value := properties_in(structure.palette[number]).get(key):
                properties = properties_in(longer[number]) | {key: value}
                longer[number] = state_of(block_of(longer[number]), properties)
        if longer == states:  # A neighbour's missing default was the cause, so keep them all.
            return structure
        states = longer
    return structure.renamed(states)


def _shortest(state: str) -> str:
    defaults = default_properties(block_of(state))
    properties = {
        key: value
        for key, value in properties_in(state).items()
        if key in _ALWAYS_WRITTEN or value != defaults[key]
    }
    return state_of(block_of(state), properties)


def _mistakes(
    structure: Structure, exported: Structure, states: list[str]
) -> Iterator[tuple[int, str]]:
    """Each palette index and key that would be exported differently, with `states` as palette."""
    if states == list(structure.palette):
        return
    trial = completed(replace(structure, palette=states))
    for own, right, got in _side_by_side(structure, exported, trial):
        wanted, found = _in_full(exported.palette[right]), _in_full(trial.palette[got])
        yield from ((own, key) for key, _ in wanted.items() ^ found.items())


def _side_by_side(*structures: Structure) -> set[tuple[int, ...]]:
    """For builds with the same cells: each row of palette indexes that some cell has in them."""
    sizes = [len(each.palette) for each in structures]
    found: set[int] = set()
    for key, blocks in structures[0].chunks.items():
        is_set = blocks != LEFT_ALONE
        # One number for each row, because `unique` is slow with rows.
        rows = np.ravel_multi_index([each.chunks[key][is_set] for each in structures], sizes)
        found.update(np.unique(rows).tolist())
    return {tuple(map(int, np.unravel_index(row, sizes))) for row in found}


def _in_full(state: str) -> dict[str, str]:
    return default_properties(block_of(state)) | properties_in(state)
