"""Translates block states between Java Edition and Bedrock Edition.

bedrock.csv gives each Java block one rule for its Bedrock name and one for each Bedrock property.
`upside_down_bit/half/bottom=false|top=true` says that `upside_down_bit` follows from Java's `half`.
Rows with a version in `until` have the names that Bedrock used up to then.
"""

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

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
    given = {key: _AS_NUMBER.get(value, value) for key, value in properties.items()}
    given = {key: value for key, value in given.items() if not _IGNORED.fullmatch(key)}
    best = _best_matches(_matches(_without_flow(name)), given)
    blocks = {match.block for match in best}
    if len(blocks) > 1:
        blocks = blocks & {name} or blocks & _USUAL
    if len(blocks) != 1:
        return None
    best = [match for match in best if match.block in blocks]
    settled = dict(set.intersection(*(set(match.java.items()) for match in best)))
    unknown = [key for key, value in given.items() if _is_lost(key, value, best)]
    return Translation(state_of(blocks.pop(), settled), tuple(sorted(unknown)))


def _best_matches(matches: list[_Match], given: Properties) -> list[_Match]:
    """Bedrock has states that no Java state leads to, so the nearest have to do."""
    values: dict[tuple[str, str], set[str]] = {}
    for match in matches:
        for key, value in match.bedrock.items():
            values.setdefault((match.block, key), set()).add(value)
    # Such as `color` for old wool, which has one value for each Java block.
    identifying = given.keys() - {key for (_, key), each in values.items() if len(each) > 1}
    # A hanging sign has two directions, and uses only one of them.
    unused = "facing_direction" if given.get("attached_bit") == "1" else "ground_sign_direction"

    def misfit(match: _Match) -> tuple[int, ...]:
        wrong = {key for key, value in match.bedrock.items() if given.get(key, value) != value}
        unshared = match.bedrock.keys() ^ given.keys()
        return len(unshared), len(wrong & identifying), len(wrong - {unused}), len(wrong)

    least = min(map(misfit, matches), default=None)
    return [match for match in matches if misfit(match) == least]


def _is_lost(key: str, value: str, best: list[_Match]) -> bool:
    """A property that means nothing to Java, such as the `update_bit` of leaves, is no loss."""
    known = {match.bedrock.get(key) for match in best}
    return known == {None} or (len(known) > 1 and value not in known)


def _without_flow(name: str) -> str:
    """`flowing_water` and `water` are one block in Java."""
    return name.removeprefix("flowing_")


@lru_cache(maxsize=16)
def _matches(name: str) -> list[_Match]:
    return [
        match for block, rules in _sources().get(name, []) for match in _all(block, rules, name)
    ]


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
        if _without_flow(bedrock.pop(NAME, "")) == name:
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
            for name in set(map(_without_flow, names)):
                sources.setdefault(name, []).append((block, rules))
    return sources
