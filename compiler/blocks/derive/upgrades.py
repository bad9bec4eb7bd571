"""Checks that `compiler.blocks.upgrading` knows every change that the game has made to a state."""

import re
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from compiler.blocks.derive.source import load
from compiler.blocks.states import block_of, properties_in, state_of
from compiler.blocks.tables import version_order
from compiler.blocks.upgrading import upgraded

Values = dict[str, list[str]]

# Files of some versions give only how many values a number has. These start at 1, the rest at 0.
_FROM_ONE = re.compile(
    r".+_leaves distance|(water|powder_snow)_cauldron level|.+ (layers|delay|pickles|eggs|candles)"
)


def states_without_upgrade(data: Path) -> list[str]:
    """The states of all releases from 1.13 on that do not become a valid state of the newest."""
    files = {path.parent.name: path for path in data.glob("pc/*/blocks.json")}
    releases = sorted((v for v in files if re.fullmatch(r"[\d.]+", v)), key=version_order)
    releases = [version for version in releases if version_order(version) >= (1, 13)]
    today = dict(_blocks(files[releases[-1]]))
    states = {
        state_of(block, dict(zip(values, chosen, strict=True)))
        for version in releases
        for block, values in _blocks(files[version])
        if values != today.get(block)
        for chosen in product(*values.values())
    }
    return sorted(state for state in states if not _is_valid(upgraded(state), today))


def _is_valid(state: str, blocks: dict[str, Values]) -> bool:
    known = blocks.get(block_of(state))
    given = properties_in(state).items()
    return known is not None and all(value in known.get(name, ()) for name, value in given)


def _blocks(path: Path) -> Iterator[tuple[str, Values]]:
    for record in load(path):
        block = record["name"]
        yield block, {field["name"]: _values(block, field) for field in record["states"]}


def _values(block: str, field: dict[str, Any]) -> list[str]:
    if field["type"] == "bool":
        return ["true", "false"]
    first = 1 if _FROM_ONE.fullmatch(f"{block} {field['name']}") else 0
    return [str(value) for value in field.get("values", range(first, first + field["num_values"]))]
