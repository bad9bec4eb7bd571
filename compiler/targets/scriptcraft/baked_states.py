"""The warnings of `lost_states.py` for a finished build, in which the neighbours are known."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from compiler.blocks.states import block_of, default_properties, properties_in, state_of
from compiler.targets.scriptcraft.lost_states import (
    automatic_properties,
    lost_properties,
    state_warning,
)
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import NOWHERE, Span
from compiler.world.chunks import UNTOUCHED, World
from compiler.world.completion import completed
from compiler.world.structure import Structure

# The blocks for which `completed` chooses as the game does. For others, we trust the game.
_PREDICTABLE = ("_stairs", "_fence", "_fence_gate", "_pane", "_bars", "_wall")


def warnings_for_build(world: World) -> list[Diagnostic]:
    """One for each place in the source whose block will not have the state that it gave."""
    if not world.terrain.saved and not any(mark.state for mark in world.marks):
        return []
    given = Structure.of(world)
    lost = {state: lost_properties(state) for state in given.palette[1:]}
    checked = {
        state: automatic_properties(state) if block_of(state).endswith(_PREDICTABLE) else {}
        for state in given.palette[1:]
    }
    doubtful = {state for state in lost if lost[state] or checked[state]}
    if not doubtful:
        return []
    left_open = [
        state_of(block_of(state), dict(properties_in(state).items() - checked[state].items()))
        for state in given.palette[1:]
    ]
    in_game = completed(given.renamed(["", *left_open]), world.terrain)

    places: dict[tuple[Span, str], tuple[dict[str, str], dict[str, str]]]
    places = defaultdict(lambda: ({}, {}))
    for span, state, result in _outcomes(world, given, in_game, doubtful):
        block = block_of(state)
        chosen = default_properties(block) | properties_in(result)
        differing = dict(checked[state].items() - chosen.items())
        if lost[state] or differing:
            all_lost, all_differing = places[span, block]
            all_lost |= lost[state]
            all_differing |= differing
    return [state_warning(block, *places[span, block], span) for span, block in sorted(places)]


def _outcomes(
    world: World, given: Structure, in_game: Structure, states: set[str]
) -> Iterator[tuple[Span, str, str]]:
    """For the cells with these states: the place in the source, the state, and what it becomes."""
    is_wanted = np.array([state in states for state in given.palette])
    written = dict(world.written())
    for key, blocks in given.chunks.items():
        cells = is_wanted[blocks]
        marks = written[key] if key in written else np.full(blocks.shape, UNTOUCHED)
        columns = (each[cells].tolist() for each in (marks, blocks, in_game.chunks[key]))
        for mark, before, after in sorted(set(zip(*columns, strict=True))):
            yield world.marks[mark].span or NOWHERE, given.palette[before], in_game.palette[after]
