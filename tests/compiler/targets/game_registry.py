"""Which states a version of the game has. It reads the tables itself, with no code of ours."""

import csv
from functools import cache
from itertools import product

from tests.support import ROOT


def _rows(name):
    return list(csv.DictReader((ROOT / "compiler/blocks" / name).read_text().splitlines()))


def _is_reached(since, version):
    return not since or [*map(int, since.split("."))] <= [*map(int, version.split("."))]


@cache
def registry(version):
    """For each block of the version, the values of each of its properties."""
    blocks = {
        row["id"]: {}
        for row in _rows("blocks.csv")
        if _is_reached(row["since"], version)
        if not (row["removed"] and _is_reached(row["removed"], version))
    }
    for row in _rows("states.csv"):
        if _is_reached(row["since"], version):
            pairs = (each.replace("*", "").split("=") for each in row["properties"].split())
            properties = {name: values.split("|") for name, values in pairs}
            blocks |= dict.fromkeys(blocks.keys() & row["blocks"].split(), properties)
    return blocks


def parts(state):
    block, _, properties = state.removeprefix("minecraft:").rstrip("]").partition("[")
    return block, dict(each.split("=") for each in properties.split(",") if each)


def spelled(block, properties):
    pairs = ",".join(f"{name}={value}" for name, value in sorted(properties.items()))
    return f"{block}[{pairs}]" if pairs else block


def is_valid(state, version):
    block, properties = parts(state)
    known = registry(version).get(block)
    return known is not None and all(v in known.get(name, ()) for name, v in properties.items())


def every_state(version):
    for block, known in registry(version).items():
        for values in product(*known.values()):
            yield spelled(block, dict(zip(known, values, strict=True)))
