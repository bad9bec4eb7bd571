"""Helpers for the exports that build with commands, one command for each box of blocks."""

import re
from functools import cache, partial
from pathlib import PurePath
from unicodedata import normalize

from compiler.blocks.states import block_of
from compiler.blocks.tables import id_in
from compiler.targets.codegen.identifiers import ascii_spelling
from compiler.targets.interface import Export
from compiler.targets.releases import RELEASES
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import NOWHERE, Span
from compiler.text.wording import count
from compiler.world.chunks import World
from compiler.world.completion.hanging import on_wall
from compiler.world.merging import Fill, Merged, merge, unmerged
from compiler.world.structure import Structure

_LONGEST_NAME = 40


def boxes_to_build(
    structure: Structure, export: Export, *, most_cells: int, most_boxes: int, cut_far: bool = False
) -> Merged | Diagnostic:
    """The boxes in the order of placing, or why there would be too many."""
    if export.optimize:
        merged = merge(
            structure, most_cells, partial(export.progress, "Merging boxes"), cut_far=cut_far
        )
        if (needed := len(merged)) <= most_boxes:
            return merged
        hint = "Build something smaller or plainer, or export a schematic."
    else:
        if (needed := structure.counts.total()) <= most_boxes:
            return unmerged(structure)
        hint = "Switch the optimizer on, so that one command can place many blocks."
    message = f"This build needs {needed:,} commands, and this export holds {most_boxes:,} at most."
    return error("command-limit", message, NOWHERE, hint)


def summary_of(structure: Structure, commands: int) -> str:
    blocks = structure.counts.total()
    figures = f"{count(blocks, 'block')} in {count(commands, 'command')}"
    percent = 100 * (blocks - commands) // blocks
    return f"{figures}, {percent}% fewer than block by block." if percent > 0 else f"{figures}."


def source_of(fill: Fill, world: World) -> Span | None:
    """The place in the source that set a corner of the box. None if later boxes cover both."""
    for corner in fill.box:
        if block_of(fill.state) in _names_in_exports(world.block_at(corner)):
            return world.placed_by(corner)
    return None


@cache
def _names_in_exports(block: str) -> set[str | None]:
    """A `chain` may be exported as `iron_chain`, and a `torch` as `wall_torch`."""
    return {block, on_wall(block), *(id_in(version, block) for version in RELEASES)}


def safe_name(file_name: str) -> str:
    """A name that the game accepts anywhere: `my_cafe` for `My Café!.zip`."""
    words = re.findall(r"[^\W_]+", normalize("NFC", PurePath(file_name).stem))
    return ascii_spelling("_".join(words) or "build").lower()[:_LONGEST_NAME]
