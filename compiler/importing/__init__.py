"""From a finished build back to a program. The command line and the workbench both use it."""

from collections import Counter
from pathlib import PurePath
from pkgutil import resolve_name
from typing import NamedTuple

from compiler import limits
from compiler.blocks import name_for
from compiler.blocks.states import block_of
from compiler.importing.defaults import without_plain_defaults
from compiler.language import Language
from compiler.languages import ENDINGS, language_named
from compiler.text.textfile import UnreadableError
from compiler.text.wording import count, listing, printable
from compiler.world.changes import Kind, sentences
from compiler.world.completion import completed
from compiler.world.structure import Structure

_MOST_NAMED = 12


class Imported(NamedTuple):
    text: str
    # A name for the program's file, with its language's ending.
    file_name: str
    blocks: int
    # What the file had and the program lacks, a sentence for each.
    losses: list[str]


def import_structure(structure: Structure, name: str) -> Imported:
    """`structure` is as read from the file `name`, so a known block has only known states.

    Raises `UnreadableError` if the build cannot become a program.
    """
    language = writable_language()
    known = structure.renamed([s if name_for(block_of(s)) else "" for s in structure.palette])
    blocks, losses = known.counts.total(), _losses(structure)
    if not known.bounds:
        refusal = f"I can't import {name}: it has no blocks that I know."
        raise UnreadableError(" ".join([refusal, *losses]))
    exported = completed(known)
    losses += _changed_by_export(known, exported)
    size = "{:,} wide, {:,} high, {:,} deep".format(*known.bounds.size)
    remarks = [f"Imported from {printable(name)}: {count(blocks, 'block')}; {size}.", *losses]
    plain = without_plain_defaults(known, exported)
    text: str | None = resolve_name(language.writing)(plain, remarks, limits.SOURCE_SIZE)
    if text is None:
        raise UnreadableError(
            f"I can't import {name}: a program for its {count(blocks, 'block')} would pass the "
            f"limit of {limits.SOURCE_SIZE >> 20} MB. You can still convert it, with `craftbench "
            "build FILE -o OUT`, or build on it as the starting world, with `--world FILE`."
        )
    file_name = PurePath(name).stem + ENDINGS[language.name][0]
    return Imported(text, file_name, blocks, losses)


def writable_language() -> Language:
    return next(language for language in map(language_named, ENDINGS) if language.writing)


def _losses(structure: Structure) -> list[str]:
    blocks = _blocks_in(structure)
    losses = []
    if unknown := Counter({id: amount for id, amount in blocks.items() if not name_for(id)}):
        losses.append(f"{count(unknown.total(), 'block')} unknown to me: {_named(unknown)}")
    if structure.block_entities:
        amount_of = count(structure.block_entities, "block")
        losses.append(f"the contents of {amount_of}, such as chests and signs")
    if structure.entities:
        losses.append(f"the entities, such as animals and paintings ({structure.entities:,})")
    # A reader keeps unknown blocks and only names them. Here they are left out, as said above.
    in_reading = [change for change in structure.changes if change.kind is not Kind.UNKNOWN_BLOCK]
    return [*sentences(in_reading), *(f"Left out: {loss}." for loss in losses)]


def _changed_by_export(structure: Structure, exported: Structure) -> list[str]:
    """A standing torch has no state with which a program could keep it from being hung."""
    before, after = _blocks_in(structure), _blocks_in(exported)
    if before == after:
        return []
    return [f"These have no floor, so an export hangs them on a wall: {_named(before - after)}."]


def _blocks_in(structure: Structure) -> Counter[str]:
    blocks: Counter[str] = Counter()
    for state, amount in structure.counts.items():
        blocks[block_of(state)] += amount
    return blocks


def _named(amounts: Counter[str]) -> str:
    commonest = sorted(amounts, key=lambda name: (-amounts[name], name))
    parts = [f"{name} ({amounts[name]:,})" for name in commonest[:_MOST_NAMED]]
    if rest := commonest[_MOST_NAMED:]:
        parts.append(f"{len(rest):,} more ({sum(amounts[name] for name in rest):,})")
    return listing(parts, "and")
