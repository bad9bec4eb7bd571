"""Gets a build ready for the game. `Target.export` calls one of the `for_...` functions first.

So an exporter only has to write what it is given. After an error, it is not called at all.
"""

from collections import Counter
from collections.abc import Mapping

from compiler.blocks.states import block_of, known_properties, properties_in, state_of
from compiler.blocks.tables import blocks_by_id
from compiler.targets.exports.block_states import lone_half_warnings, sources_of_states
from compiler.targets.exports.versions import Lack, in_version
from compiler.targets.interface import Export
from compiler.targets.releases import NEWEST_BLOCK_LIST
from compiler.text.diagnostics import Diagnostic, error, warning
from compiler.text.source import NOWHERE
from compiler.text.wording import count
from compiler.world.completion import completed
from compiler.world.geometry import Box
from compiler.world.structure import Structure

WORLD_BOTTOM, WORLD_TOP = -64, 319
_CLASSIC_HEIGHT = 256
_MOST_NAMED = 12

Prepared = tuple[Structure, list[Diagnostic]]


def for_file(export: Export) -> Prepared:
    """For a file that is pasted just as it is."""
    return _for_version(export, join=True)


def for_commands(export: Export) -> Prepared:
    """The game joins the fences that a command places, so a whole row can stay one command."""
    return _for_version(export, join=False)


def for_classic_game(export: Export) -> Prepared:
    """Minecraft 1.12 has numbers for its blocks, so the exporter has to look up each one itself."""
    structure, found = _known_and_completed(export, join=False)
    if structure.bounds:
        found += height_warnings(structure.bounds, _CLASSIC_HEIGHT)
    return structure, found


def for_picture(export: Export) -> Prepared:
    """A picture can show any block."""
    return export.structure, []


def _for_version(export: Export, *, join: bool) -> Prepared:
    structure, found = _known_and_completed(export, join=join)
    # This comes last, so that it also sees the states that we have filled in.
    spelled = {state: in_version(state, export.minecraft) for state in structure.palette[1:]}
    lacks = {state: each for state, each in spelled.items() if isinstance(each, Lack)}
    if lacks:
        sources = sources_of_states(lacks, structure, export.world)
        return structure, [*dict.fromkeys(lacks[state].at(span) for state, span in sources), *found]
    return structure.renamed(["", *map(str, spelled.values())]), found


def _known_and_completed(export: Export, *, join: bool) -> Prepared:
    export.progress("Checking the blocks", 0)
    structure, found = _without_the_unknown(export.structure)
    if not structure.counts:
        message = "This build has no block that I know, so there is nothing to export."
        found.append(error("nothing-built", message, NOWHERE))
    structure = completed(structure, export.world.terrain, join=join)
    return structure, [*found, *lone_half_warnings(structure, export.world)]


def _without_the_unknown(structure: Structure) -> Prepared:
    """Leave out the blocks and properties that no version has. They come from mods, in files."""
    blocks: Counter[str] = Counter()
    properties: Counter[str] = Counter()
    kept = {}
    for state, cells in structure.counts.items():
        block, given = block_of(state), properties_in(state)
        if block not in blocks_by_id():
            blocks[block] += cells
            continue
        known = known_properties(block)
        for name, value in list(given.items()):
            if name not in known or value not in known[name].values:
                properties[state_of(block, {name: given.pop(name)})] += cells
        kept[state] = state_of(block, given)

    found = []
    if blocks:
        message = (
            f"I left out {count(blocks.total(), 'block')} that I don't know: {_named(blocks)}."
        )
        hint = f"They are from a mod, or newer than Minecraft {NEWEST_BLOCK_LIST}."
        found.append(warning("left-out", message, NOWHERE, hint))
    if properties:
        message = f"I left out these states, which the game does not have: {_named(properties)}."
        found.append(warning("left-out", message, NOWHERE, "Their blocks are kept."))
    return structure.renamed([kept.get(state, "") for state in structure.palette]), found


def _named(cells: Mapping[str, int]) -> str:
    names = [f"{name} ({n:,})" for name, n in sorted(cells.items(), key=lambda e: (-e[1], e[0]))]
    rest = [f"and {len(names) - _MOST_NAMED:,} more"] if len(names) > _MOST_NAMED else []
    return ", ".join([*names[:_MOST_NAMED], *rest])


def height_warnings(bounds: Box, room: int = WORLD_TOP - WORLD_BOTTOM + 1) -> list[Diagnostic]:
    # The player has to be in the world too.
    height = max(bounds.high[1], 0) - min(bounds.low[1], 0) + 1
    if height <= room:
        return []
    message = (
        f"From where it starts, this build needs {height:,} blocks of height, "
        f"and a Minecraft world has only {room}."
    )
    return [warning("too-tall", message, NOWHERE, "Make it lower, or lay it on its side.")]
