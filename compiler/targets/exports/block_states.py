"""Gets a build ready for one release of the game: its names for blocks, and the states it needs."""

import numpy as np

from compiler.blocks.states import block_of, properties_in, state_of
from compiler.blocks.tables import blocks_by_id, id_in
from compiler.targets.interface import Export
from compiler.text.diagnostics import Diagnostic, error, warning
from compiler.text.source import NOWHERE, Span
from compiler.world.chunks import UNTOUCHED, World
from compiler.world.completion.halves import lone_halves, paired
from compiler.world.structure import Structure


def prepare(structure: Structure, export: Export) -> tuple[Structure, list[Diagnostic]]:
    """The same cells, ready for the game. After an error, nothing should be written."""
    structure, warnings = pair_halves(structure, export.world)
    states = [_state_in_version(state, export.minecraft) for state in structure.palette]
    missing = {block for block in map(block_of, states[1:]) if not id_in(export.minecraft, block)}
    errors = [
        _not_in_version_error(export.minecraft, block, span)
        for block, span in sources_of(missing, export.world)
    ]
    return structure.renamed(states), [*errors, *warnings]


def sources_of(blocks: set[str], world: World) -> list[tuple[str, Span]]:
    """Each place in the source that set one of these blocks. All of them are in the build."""
    if not blocks:
        return []
    used = np.zeros(len(world.marks), dtype=np.bool_)
    for _, marks in world.written():
        used[marks] = True
    used[0] = False
    marks_in_use = (world.marks[number] for number in np.flatnonzero(used).tolist())
    places = {(span or NOWHERE, block) for block, span, _ in marks_in_use if block in blocks}
    # The rest came with the world that the program started in.
    places |= {(NOWHERE, block) for block in blocks - {block for _, block in places}}
    return [(block, span) for span, block in sorted(places)]


def _not_in_version_error(version: str, block: str, span: Span) -> Diagnostic:
    if block not in blocks_by_id():
        message = f"The starting world has a block that I don't know: {block}."
        hint = "It may come from a mod or a newer game. Build over it, or start in another world."
        return error("block-not-in-version", message, span, hint)
    since = blocks_by_id()[block].since
    message = f"Minecraft {version} has no {block.upper()}: that block came in {since}."
    hint = f"Choose another block, or export for Minecraft {since} or later (--minecraft {since})."
    return error("block-not-in-version", message, span, hint)


def _state_in_version(state: str, version: str) -> str:
    block, properties = block_of(state), properties_in(state)
    if block.endswith("_leaves"):  # Otherwise they decay, unless a log is near.
        properties.setdefault("persistent", "true")
    return state_of(id_in(version, block) or block, properties)


def pair_halves(structure: Structure, world: World) -> tuple[Structure, list[Diagnostic]]:
    """Give both halves of each door, bed and tall plant their states.

    A half with no partner gets a warning. We do not add the other half, because that would change
    a cell that the program did not set.
    """
    structure = paired(structure)
    written = dict(world.written())
    places = set()
    for key, lone in lone_halves(structure):
        # What came with the starting world is not the program's mistake.
        marks = np.unique(written[key][lone]).tolist() if key in written else []
        for block, span, _ in (world.marks[each] for each in marks if each != UNTOUCHED):
            places.add((span or NOWHERE, block))
    return structure, [_half_block_warning(block, span) for span, block in sorted(places)]


def _half_block_warning(block: str, span: Span) -> Diagnostic:
    message = f"This leaves only one half of {block.upper()}, which the game may break."
    shape = "long" if block.endswith("_bed") else "high"
    hint = f"It is two blocks {shape}. Put the same block in both, and build nothing over either."
    return warning("half-block", message, span, hint)
