"""Translates block states between Java Edition and Bedrock Edition.

bedrock.csv gives each Java block one rule for its Bedrock name and one for each Bedrock property.
`upside_down_bit/half/bottom=false|top=true` says that `upside_down_bit` follows from Java's `half`.
Rows with a version in `until` have the names that Bedrock used up to then.
"""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

from compiler.blocks.legacy import states_of
from compiler.blocks.states import block_of, default_properties, properties_in, state_of
from compiler.blocks.tables import read_rows

BEDROCK_FILE = Path(__file__).with_name("bedrock.csv")
# In that file: the key of the rule for the name, and a name that is the same as Java's.
NAME = "@"
SAME_NAME = "*"

# Where one Bedrock state stands for several Java blocks, the one of the same name is meant, or
# else one of these. A block entity may say more.
_USUAL = {
    *("flower_pot", "red_bed", "white_banner", "white_wall_banner"),
    *("skeleton_skull", "skeleton_wall_skull", "redstone_torch"),
}
# Properties that follow from the neighbours, which Bedrock stores from 26.50 on, and unused ones.
_IGNORED = re.compile(
    r"minecraft:(corner|connection_.+)|redstone_(north|east|south|west)"
    r"|deprecated|last_interacted_slot"
)
_MUSHROOM_NUMBERS = {"brown_mushroom_block": 99, "red_mushroom_block": 100, "mushroom_stem": 100}
# A sign's rotation for each `facing_direction`.
_ROTATIONS = {"2": "8", "3": "0", "4": "4", "5": "12"}
_AS_NUMBER = {"false": "0", "true": "1"}

Properties = dict[str, str]


class Translation(NamedTuple):
    state: str  # with only the properties that Bedrock's state settles
    unknown: tuple[str, ...]  # the Bedrock properties that could not be used


class _Rule(NamedTuple):
    key: str
    causes: tuple[str, ...]
    results: Mapping[tuple[str, ...], str]


class _Match(NamedTuple):
    block: str
    java: Properties
    bedrock: Properties


class _Layout(NamedTuple):
    """The states of one Bedrock name that have the same properties. Old versions had others."""

    keys: list[str]
    matches: list[_Match]


def to_bedrock(state: str) -> tuple[str, Properties] | None:
    """The name and properties in the newest Bedrock, or None if it lacks the block."""
    block = block_of(state)
    rules = next((rules for until, rules in _rows().get(block, []) if not until), None)
    if rules is None:
        return None
    bedrock = _apply(_parse(rules), block, default_properties(block) | properties_in(state))
    return bedrock.pop(NAME), bedrock


def from_bedrock(name: str, properties: Mapping[str, str]) -> Translation | None:
    """The Java state for a state of any Bedrock version, or None if its block is not clear.

    The properties tell an old state from a new one: `stone[stone_type=granite]` is old. The version
    that a file gives does not, because tools write new states under old versions.
    """
    given = _tidied(name, properties)
    if state := _mushroom(name, given):
        return Translation(state, ())
    if _main_name(name) not in _sources():
        return None
    best = _best_matches(_layouts(_main_name(name)), given)
    if name == "lever":
        # Only an axis is stored for a lever on the floor, so both on and off match.
        is_on = "true" if given.get("open_bit") == "1" else "false"
        best = [match for match in best if match.java["powered"] == is_on]
    blocks = {match.block for match in best}
    if len(blocks) > 1:
        blocks = blocks & {name} or blocks & _USUAL
    if len(blocks) != 1:
        return None
    best = [match for match in best if match.block in blocks]
    settled = dict(set.intersection(*(set(match.java.items()) for match in best)))
    unknown = [key for key, value in given.items() if _is_lost(key, value, best)]
    return Translation(state_of(blocks.pop(), settled), tuple(sorted(unknown)))


def _tidied(name: str, properties: Mapping[str, str]) -> Properties:
    given = {k: _AS_NUMBER.get(v, v) for k, v in properties.items() if not _IGNORED.fullmatch(k)}
    if name.endswith("_hanging_sign"):
        # It has two directions, and the game sets only the one that it uses.
        if given.get("attached_bit") == given.get("hanging") == "1":
            given.pop("facing_direction", None)
        elif given.get("ground_sign_direction") == "0":
            given["ground_sign_direction"] = _ROTATIONS.get(given.get("facing_direction", ""), "0")
    return given


def _mushroom(name: str, given: Properties) -> str | None:
    """Many Java states share each Bedrock state here. Bedrock's number is the meta of 1.12."""
    metas = states_of(_MUSHROOM_NUMBERS[name]) if name in _MUSHROOM_NUMBERS else {}
    state = {str(meta): each for meta, each in metas.items()}.get(
        given.get("huge_mushroom_bits", "")
    )
    return None if state and name == "mushroom_stem" != block_of(state) else state


def _best_matches(layouts: list[_Layout], given: Properties) -> list[_Match]:
    """Bedrock has states that no Java state leads to. A value without a match is ignored."""
    layout = min(layouts, key=lambda each: len(given.keys() ^ each.keys))
    matches = layout.matches
    for key in filter(given.__contains__, layout.keys):
        matches = [match for match in matches if match.bedrock[key] == given[key]] or matches
    return matches


def _is_lost(key: str, value: str, best: list[_Match]) -> bool:
    """A property that means nothing to Java, such as the `update_bit` of leaves, is no loss."""
    known = {match.bedrock.get(key) for match in best}
    return known == {None} or (len(known) > 1 and value not in known)


def _main_name(name: str) -> str:
    """Bedrock has two names for these blocks, and the same properties with both."""
    return "cauldron" if name == "lava_cauldron" else name.removeprefix("flowing_")


@cache
def _layouts(name: str) -> list[_Layout]:
    groups: dict[frozenset[str], list[_Match]] = {}
    for block, rules in _sources()[name]:
        for match in _all(block, rules, name):
            groups.setdefault(frozenset(match.bedrock), []).append(match)
    return [_Layout(_naming_first(keys, matches), matches) for keys, matches in groups.items()]


def _naming_first(keys: frozenset[str], matches: list[_Match]) -> list[str]:
    """Properties that choose the block, such as the `color` of old wool, come before the rest."""
    blocks = len({match.block for match in matches})
    pairs = {key: len({(match.block, match.bedrock[key]) for match in matches}) for key in keys}
    return sorted(keys, key=lambda key: (pairs[key] > blocks, key))


def _all(block: str, text: str, name: str) -> Iterator[_Match]:
    """Each state of a Java block that has this name in Bedrock."""
    rules = _parse(text)
    values: dict[str, set[str]] = {}
    for rule in rules:
        for cause, column in zip(rule.causes, zip(*rule.results, strict=True), strict=True):
            values[cause] = set(column)
    for chosen in product(*values.values()):
        java = dict(zip(values, chosen, strict=True))
        bedrock = _apply(rules, block, java)
        if _main_name(bedrock.pop(NAME, "")) == name:
            yield _Match(block, java, {key: _AS_NUMBER.get(v, v) for key, v in bedrock.items()})


def _apply(rules: list[_Rule], block: str, java: Properties) -> Properties:
    results = {rule.key: rule.results.get(tuple(java[c] for c in rule.causes)) for rule in rules}
    return {key: block if got == SAME_NAME else got for key, got in results.items() if got}


@cache
def _parse(text: str) -> list[_Rule]:
    rules = []
    for key, causes, cases in (rule.split("/") for rule in text.split()):
        pairs = (case.split("=") for case in cases.split("|"))
        rules.append(_Rule(key, _parts(causes), {_parts(case): got for case, got in pairs}))
    return rules


def _parts(text: str) -> tuple[str, ...]:
    return tuple(text.split("+")) if text else ()


@cache
def _rows() -> dict[str, list[tuple[str, str]]]:
    """For each Java block, newest first: its rules, after the last version that they hold for."""
    rows: dict[str, list[tuple[str, str]]] = {}
    for until, rules, blocks in read_rows(BEDROCK_FILE):
        for block in blocks.split():
            rows.setdefault(block, []).append((until, rules))
    return rows


@cache
def _sources() -> dict[str, list[tuple[str, str]]]:
    """For each Bedrock name: the Java blocks that can have it, each with its rules."""
    sources: dict[str, list[tuple[str, str]]] = {}
    for block, rows in _rows().items():
        for _, rules in rows:
            [naming] = _parse(rules.partition(" ")[0])  # The rule for the name is the first.
            names = {block if name == SAME_NAME else name for name in naming.results.values()}
            for name in set(map(_main_name, names)):
                sources.setdefault(name, []).append((block, rules))
    return sources
