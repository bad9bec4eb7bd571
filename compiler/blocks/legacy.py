"""Minecraft 1.12 knew a block by a number and four more bits, its meta: red wool was 35:14.

This module translates between those and today's states.
"""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from compiler.blocks.states import block_of, default_properties, properties_in, state_of
from compiler.blocks.tables import blocks_by_id, read_rows

NUMBERS_FILE = Path(__file__).with_name("numbers.csv")

# Where no meta holds one of these, 1.12 works it out from the blocks around.
FROM_NEIGHBOURS = {
    *("north", "east", "south", "west", "up", "down"),
    *("shape", "type", "snowy", "in_wall", "locked", "distance", "instrument"),
}
_OPPOSITES = ({"north", "south"}, {"east", "west"})


class LegacyBlock(NamedTuple):
    number: int
    meta: int
    # Names of given properties that 1.12 cannot give, such as `waterlogged` when it is true.
    lost: tuple[str, ...] = ()
    # Names of given properties that 1.12 chooses by itself, such as the `shape` of stairs.
    automatic: tuple[str, ...] = ()


def state_for(number: int, meta: int) -> str | None:
    """Today's state, with only the properties that the meta holds."""
    return _states().get((number, meta))


def states_of(number: int) -> dict[int, str]:
    """The state for each meta of a number."""
    return {meta: state for meta in range(16) if (state := state_for(number, meta))}


def shared_state(number: int) -> str | None:
    """What all metas of a number agree on, or None if they are different blocks."""
    states = states_of(number).values()
    if len(blocks := set(map(block_of, states))) != 1:
        return None
    shared = set.intersection(*(set(properties_in(state).items()) for state in states))
    return state_of(blocks.pop(), dict(shared))


@cache
def numbers_by_name() -> dict[str, int]:
    """The number of each name that 1.12 had, such as `planks`."""
    return {name: int(number) for number, name, _ in read_rows(NUMBERS_FILE)}


@cache
def legacy_block(state: str) -> LegacyBlock | None:
    """The nearest that 1.12 has to a state, or None if it lacks the block.

    Properties that are not given get their defaults, but leaves do not decay. A door is one
    half at a time: the lower holds `facing` and `open`, and the upper `hinge` and `powered`.
    """
    block, given = block_of(state), properties_in(state)
    usual = _usual_number(block)
    if usual is None:
        return None
    # Two of today's blocks can share a number: `pumpkin` gets that of `carved_pumpkin`.
    choices = _choices().get(block) or _choices()[block_of(_states()[usual])]
    defaults = default_properties(block) | {"persistent": "true"}
    others = {name: value for name, value in defaults.items() if name not in given}

    def misfit(key: tuple[int, int]) -> tuple[object, ...]:
        held = choices[key]
        return _distance(held, given), _distance(held, others), key[0] != usual[0]

    best = min(choices, key=misfit)
    held = choices[best]
    ever_held = {name for each in choices.values() for name in each}
    never_held = [name for name in given if name not in ever_held]
    automatic = [name for name in never_held if name in FROM_NEIGHBOURS]
    lost = [name for name in given if held.get(name, given[name]) != given[name]]
    lost += [n for n in never_held if n not in automatic and given[n] != defaults.get(n)]
    return LegacyBlock(*best, tuple(sorted(lost)), tuple(automatic))


def _distance(held: Mapping[str, str], wanted: Mapping[str, str]) -> tuple[int, int]:
    """A wrong direction counts least: a lever on the floor stays on the floor."""
    wrong = {name for name in held.keys() & wanted.keys() if held[name] != wanted[name]}
    if "facing" not in wrong:
        return len(wrong), 0
    return len(wrong) - 1, 1 if {held["facing"], wanted["facing"]} in _OPPOSITES else 2


def _usual_number(block: str) -> tuple[int, int] | None:
    known = blocks_by_id().get(block)
    if known and known.classic:
        number, _, meta = known.classic.partition(":")
        return int(number), int(meta or 0)
    return next(iter(_choices().get(block, ())), None)


@cache
def _states() -> dict[tuple[int, int], str]:
    """A row lists `meta:block:name=value:...`, and leaves out a block that repeats."""
    states = {}
    for number, _, entries in read_rows(NUMBERS_FILE):
        block = ""
        for entry in entries.split():
            meta, named, *pairs = entry.split(":")
            block = named or block
            properties = dict(pair.split("=") for pair in pairs)
            states[int(number), int(meta)] = state_of(block, properties)
    return states


@cache
def _choices() -> dict[str, dict[tuple[int, int], dict[str, str]]]:
    """For each block: its numbers and metas, and the properties that each holds."""
    choices: dict[str, dict[tuple[int, int], dict[str, str]]] = {}
    for key, state in _states().items():
        choices.setdefault(block_of(state), {})[key] = properties_in(state)
    return choices
