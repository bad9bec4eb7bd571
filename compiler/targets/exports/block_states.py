"""Leads from the blocks and states of a finished build back to the source that asked for them."""

from collections.abc import Collection, Iterable

import numpy as np

from compiler.blocks.states import block_of
from compiler.text.diagnostics import Diagnostic, warning
from compiler.text.source import NOWHERE, Span
from compiler.world.chunks import UNTOUCHED, World
from compiler.world.completion.halves import lone_halves
from compiler.world.completion.hanging import on_wall
from compiler.world.geometry import Cell
from compiler.world.structure import Mask, Structure


def sources_of(blocks: set[str], world: World) -> list[tuple[str, Span]]:
    """Each place in the source that set one of these blocks. All of them are in the build."""
    if not blocks:
        return []
    used = np.zeros(len(world.marks), dtype=np.bool_)
    for _, marks in world.written():
        used[marks] = True
    used[0] = False
    marks_in_use = (world.marks[number] for number in np.flatnonzero(used).tolist())
    places = {
        (span or NOWHERE, block)
        for block, span, _ in marks_in_use
        if {block, on_wall(block)} & blocks
    }
    # The rest came with the world that the program started in.
    placed = {form for _, block in places for form in (block, on_wall(block))}
    places |= {(NOWHERE, block) for block in blocks - placed}
    return [(block, span) for span, block in sorted(places)]


def sources_of_states(
    states: Collection[str], structure: Structure, world: World
) -> list[tuple[str, Span]]:
    """Each place in the source that set a cell with one of these states. NOWHERE for a file's."""
    if not states:
        return []
    is_wanted = np.array([state in states for state in structure.palette])
    cells = ((key, is_wanted.take(blocks)) for key, blocks in structure.chunks.items())
    places = {
        (world.marks[mark].span or NOWHERE, state)
        for state, mark in _states_and_marks(cells, structure, world)
    }
    return [(state, span) for span, state in sorted(places)]


def _states_and_marks(
    cells: Iterable[tuple[Cell, Mask]], structure: Structure, world: World
) -> set[tuple[str, int]]:
    written, marks_in_all = dict(world.written()), len(world.marks)
    found = set()
    for key, chosen in cells:
        marks = written[key][chosen] if key in written else UNTOUCHED
        both = structure.chunks[key][chosen].astype(np.int64) * marks_in_all + marks
        found.update(np.unique(both).tolist())
    return {(structure.palette[each // marks_in_all], each % marks_in_all) for each in found}


def lone_half_warnings(structure: Structure, world: World) -> list[Diagnostic]:
    """We do not add the other half: that would change a cell that the program did not set."""
    places = {
        (world.marks[mark].span or NOWHERE, block_of(state))
        for state, mark in _states_and_marks(lone_halves(structure), structure, world)
        if mark != UNTOUCHED  # What came with the starting world is not the program's mistake.
    }
    return [_half_block_warning(block, span) for span, block in sorted(places)]


def _half_block_warning(block: str, span: Span) -> Diagnostic:
    message = f"This leaves only one half of {block.upper()}, which the game may break."
    shape = "long" if block.endswith("_bed") else "high"
    hint = f"It is two blocks {shape}. Put the same block in both, and build nothing over either."
    return warning("half-block", message, span, hint)
