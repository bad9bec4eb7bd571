"""From a finished build back to a program. The command line and the workbench both use it."""

from collections import Counter
from pathlib import PurePath
from pkgutil import resolve_name
from typing import NamedTuple

from compiler import limits
from compiler.blocks import name_for
from compiler.blocks.states import block_of
from compiler.language import Language
from compiler.languages import ENDINGS, language_named
from compiler.text.textfile import UnreadableError
from compiler.text.wording import count, listing, printable, shorten
from compiler.world.structure import Structure

_UNKNOWN_NAMED = 5


class Imported(NamedTuple):
    text: str
    # A name for the program's file, with its language's ending.
    file_name: str
    blocks: int
    # What the file had and the program lacks, a sentence for each.
    losses: list[str]


def import_structure(structure: Structure, name: str) -> Imported:
    """`name` is the file's name. Raises `UnreadableError` if the build cannot become a program."""
    language = writable_language()
    plain = _with_known_blocks_only(structure)
    if not plain.counts:
        raise UnreadableError(f"I can't import {name}: it has no blocks that I know.")
    losses = _losses(structure)
    remarks = [f"Imported from {printable(name)}.", *losses]
    text: str | None = resolve_name(language.writing)(plain, remarks, limits.SOURCE_SIZE)
    if text is None:
        raise UnreadableError(
            f"I can't import {name}: its program would pass the limit of "
            f"{limits.SOURCE_SIZE >> 20} MB. To build on it, use it as the starting world."
        )
    file_name = PurePath(name).stem + ENDINGS[language.name][0]
    return Imported(text, file_name, plain.counts.total(), losses)


def writable_language() -> Language:
    return next(language for language in map(language_named, ENDINGS) if language.writing)


def _with_known_blocks_only(structure: Structure) -> Structure:
    blocks = [block if name_for(block) else "" for block in map(block_of, structure.palette)]
    return structure.renamed(blocks)


def _losses(structure: Structure) -> list[str]:
    unknown: Counter[str] = Counter()
    with_states = 0
    for state, amount in structure.counts.items():
        if not name_for(block_of(state)):
            unknown[block_of(state)] += amount
        elif state != block_of(state):
            with_states += amount
    losses = []
    if unknown:
        names = [shorten(block) for block, _ in unknown.most_common(_UNKNOWN_NAMED)]
        if len(unknown) > _UNKNOWN_NAMED:
            names.append("others")
        losses.append(f"{count(unknown.total(), 'block')} unknown to me ({listing(names, 'and')})")
    if with_states:
        losses.append(f"the states of {count(with_states, 'block')}, such as which way they face")
    if structure.block_entities:
        amount_of = count(structure.block_entities, "block")
        losses.append(f"the contents of {amount_of}, such as chests and signs")
    if structure.entities:
        losses.append(f"the entities, such as animals and paintings ({structure.entities:,})")
    return [f"Left out: {loss}." for loss in losses]
