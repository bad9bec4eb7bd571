"""Blocks as ScriptCraft knows them: by the number and the meta of Minecraft 1.12.

A meta says "east", never "to the right". So for a block that faces a way, the file holds a list
with the block for each heading of the drone, and `drone.dir` picks one.
"""

from functools import lru_cache

from compiler.blocks.legacy import LegacyBlock, legacy_block
from compiler.blocks.states import (
    block_of,
    default_properties,
    known_properties,
    properties_in,
    state_of,
)
from compiler.blocks.turning import turned, turned_properties
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import Span

# The program's north is the drone's forward. These are the right turns from north for each
# `drone.dir`: east, south, west and north.
_RIGHT_TURNS = (1, 2, 3, 0)
# All tall plants have the same top, which gets its look from the half below.
_TALL_PLANT, _TOP_HALF = 175, 8


@lru_cache(maxsize=4096)
def literals_by_heading(state: str) -> tuple[str, ...]:
    """JavaScript for each `drone.dir`, such as `5` or `'35:14'`. Empty if 1.12 lacks the block."""
    block, whole = block_of(state), _with_default_directions(state)
    found = (legacy_block(turned(whole, turns)) for turns in _RIGHT_TURNS)
    return tuple(_literal(block, each) for each in found if each)


def turns_with_drone(state: str) -> bool:
    return len(set(literals_by_heading(state))) > 1


def _with_default_directions(state: str) -> str:
    """A plain ladder faces north, and that has to be in the state before it can turn."""
    block = block_of(state)
    defaults = default_properties(block)
    after_a_turn = turned_properties(defaults, 1)
    directions = {key: value for key, value in defaults.items() if after_a_turn.get(key) != value}
    return state_of(block, directions | properties_in(state))


def _literal(block: str, old: LegacyBlock) -> str:
    if old.number == _TALL_PLANT and old.meta >= _TOP_HALF:
        return f"'{_TALL_PLANT}:{_TOP_HALF}'"
    # Given a bare number, the drone makes up a meta for stairs, chests and some others.
    if old.meta or known_properties(block).keys() & {"facing", "rotation"}:
        return f"'{old.number}:{old.meta}'"
    return str(old.number)


def simplest_form(state: str) -> str:
    """Without the properties that make no difference in 1.12, such as `waterlogged` or defaults."""
    block, kept = block_of(state), properties_in(state)
    for key in list(kept):
        fewer = {other: value for other, value in kept.items() if other != key}
        if literals_by_heading(state_of(block, fewer)) == literals_by_heading(state):
            kept = fewer
    return state_of(block, kept)


def too_new_error(id: str, span: Span) -> Diagnostic:
    return error(
        "no-classic-block",
        f"ScriptCraft can't build {id.upper()}: it only has the blocks of Minecraft 1.12.",
        span,
        "Choose an older block, such as STONE, PLANKS or RED_WOOL.",
    )
