"""What a reader could not take from a file just as it was, and how to tell the user."""

from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple

_MOST_NAMED = 12


class Kind(Enum):
    """Each value starts a sentence, which goes on with the names and their counts."""

    UNKNOWN_NUMBER = "Left out, because I don't know these block numbers"
    UNTRANSLATED = "Left out, because I know no block of today's Java Edition for them"
    UNKNOWN_BLOCK = "These blocks are from a mod, or from a Minecraft that I don't know"
    UNKNOWN_PROPERTY = "These states are unknown to me, so their blocks are kept without them"
    MISSING_DETAIL = "The file does not say which kind these are, so they are the usual one"
    SECOND_LAYER = "Left out, because in Java Edition they cannot share a cell with another block"
    JIGSAW = "Jigsaw blocks became the blocks that the game turns them into"


class Change(NamedTuple):
    kind: Kind
    subject: str  # such as "create:shaft", "253:0" or "oak_leaves[snowy=true]"
    cells: int


def sentences(changes: Iterable[Change]) -> list[str]:
    """One for each kind of change, with the most common subjects first."""
    ordered = sorted(changes, key=lambda change: (-change.cells, change.subject))
    groups = ([change for change in ordered if change.kind is kind] for kind in Kind)
    return [_sentence(group) for group in groups if group]


def _sentence(changes: list[Change]) -> str:
    parts = [f"{change.subject} ({change.cells:,})" for change in changes[:_MOST_NAMED]]
    if rest := changes[_MOST_NAMED:]:
        parts.append(f"and {len(rest):,} more ({sum(change.cells for change in rest):,})")
    return f"{changes[0].kind.value}: {', '.join(parts)}."
