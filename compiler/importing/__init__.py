"""From a finished build back to a program. The command line and the workbench both use it."""

from collections import Counter
from pathlib import PurePath
from pkgutil import resolve_name
from typing import NamedTuple

from compiler import limits
from compiler.blocks import name_for
from compiler.blocks.states import block_of, known_properties, properties_in, state_of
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
    """`name` is the file's name. Raises `UnreadableError` if the build cannot become a program."""
    language = writable_language()
    known = structure.renamed([_known_part(state) for state in structure.palette])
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


def _known_part(state: str) -> str:
    """As much of a state as a program can name. That is nothing, for an unknown block."""
    block = block_of(state)
    if not name_for(block):
        return ""
    known = known_properties(block)
    pairs = properties_in(state).items()
    return state_of(
        block, {key: value for key, value in pairs if key in known and value in known[key].values}
    )


def _losses(structure: Structure) -> list[str]:
    blocks: Counter[str] = Counter()
    properties: Counter[str] = Counter()
    for state, amount in structure.counts.items():
        if kept := _known_part(state):
            for key, value in properties_in(state).items() - properties_in(kept).items():
                properties[state_of(block_of(state), {key: value})] += amount
        else:
            blocks[block_of(state)] += amount
    losses = []
    if blocks:
        losses.append(f"{count(blocks.total(), 'block')} unknown to me: {_named(blocks)}")
    if properties:
        losses.append(f"{count(properties.total(), 'state')} unknown to me: {_named(properties)}")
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
