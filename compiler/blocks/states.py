"""Block states, such as `oak_stairs[facing=east,half=top]`, and which ones each block has.

A state is kept as that text: the id, and then its properties in alphabetical order.
"""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from compiler.blocks.tables import OLDEST_VERSION, read_rows, version_order

STATES_FILE = Path(__file__).with_name("states.csv")
# Stands before the default among a property's values in that file.
DEFAULT_SIGN = "*"


class Property(NamedTuple):
    values: tuple[str, ...]
    default: str


def block_of(state: str) -> str:
    """`oak_door` for `oak_door[half=upper]`."""
    return state.partition("[")[0]


def properties_in(state: str) -> dict[str, str]:
    """`{"half": "upper"}` for `oak_door[half=upper]`."""
    pairs = (each.partition("=") for each in state.partition("[")[2].rstrip("]").split(","))
    return {name: value for name, _, value in pairs if name}


def properties_text(properties: Mapping[str, str]) -> str:
    """What stands between the brackets."""
    return ",".join(f"{name}={value}" for name, value in sorted(properties.items()))


def state_of(block: str, properties: Mapping[str, str]) -> str:
    return f"{block}[{properties_text(properties)}]" if properties else block


@cache
def known_properties(block: str, version: str | None = None) -> Mapping[str, Property]:
    """Those that a block has in a game version. With None, all that it has had in any version."""
    history = _histories().get(block, [])
    if version is not None:
        reached = [row for row in history if version_order(row[0]) <= version_order(version)]
        history = reached[-1:]
    known: dict[str, Property] = {}
    for _, text in history:
        for name, listed in (each.split("=") for each in text.split()):
            values = [value.removeprefix(DEFAULT_SIGN) for value in listed.split("|")]
            default = listed.partition(DEFAULT_SIGN)[2].partition("|")[0]
            earlier = known[name].values if name in known else ()
            known[name] = Property(tuple(dict.fromkeys([*values, *earlier])), default)
    return known


def default_properties(block: str, version: str | None = None) -> dict[str, str]:
    return {name: each.default for name, each in known_properties(block, version).items()}


@cache
def _histories() -> dict[str, list[tuple[str, str]]]:
    """For each block, oldest first: a version that changed its properties, and what they became."""
    histories: dict[str, list[tuple[str, str]]] = {}
    for since, properties, blocks in read_rows(STATES_FILE):
        for block in blocks.split():
            histories.setdefault(block, []).append((since or OLDEST_VERSION, properties))
    return histories
