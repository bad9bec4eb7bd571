"""The shape in which a block is drawn: a few boxes, chosen from shapes.toml by its state."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from compiler.blocks.states import block_of, default_properties, properties_in
from compiler.blocks.turning import COMPASS, turned_properties

# A cell is this many units wide.
UNITS = 16
_HEADINGS_OF_ROTATION = ("south", "west", "north", "east")

Point = tuple[int, int, int]
Table = Mapping[str, Any]


class Part(NamedTuple):
    low: Point
    high: Point
    colour: str | None = None  # "#rrggbb", or None for the block's own colour


Shape = tuple[Part, ...]
CUBE: Shape = (Part((0, 0, 0), (UNITS, UNITS, UNITS)),)


@lru_cache(maxsize=4096)
def shape_of(state: str) -> Shape:
    """A property that the state does not name has its default."""
    block = block_of(state)
    if (kind := _kind_of(block)) is None:
        return CUBE
    properties = default_properties(block) | properties_in(state)
    # A file may hold a value that the game does not know, and the block must still be seen.
    shape = tuple(_parts(kind, properties)) or tuple(_parts(kind, default_properties(block)))
    if "upside_down" in kind and _holds(kind["upside_down"], properties):
        shape = _upside_down(shape)
    facing = facing_of(properties) or "north"
    if kind.get("points"):
        facing = {"x": "east", "y": "up", "z": "north"}.get(properties.get("axis", ""), facing)
        if facing == "down":
            shape = _upside_down(shape)
        elif facing != "up":
            shape = _tipped_north(shape)
    return turned_shape(shape, COMPASS.index(facing)) if facing in COMPASS else shape


def has_own_shape(block: str) -> bool:
    return _kind_of(block) is not None


def facing_of(properties: Mapping[str, str]) -> str | None:
    """A compass word, `up` or `down`. A sign's `rotation` gives the nearest compass word."""
    if properties.get("rotation", "").isdecimal():
        return _HEADINGS_OF_ROTATION[(int(properties["rotation"]) + 2) // 4 % 4]
    if "orientation" in properties:  # a crafter's `west_up` faces west
        return properties["orientation"].partition("_")[0]
    return properties.get("facing")


def turned_shape(shape: Shape, right_turns: int) -> Shape:
    for _ in range(right_turns % 4):
        shape = tuple(
            Part((UNITS - south, bottom, west), (UNITS - north, top, east), colour)
            for (west, bottom, north), (east, top, south), colour in shape
        )
    return shape


def _upside_down(shape: Shape) -> Shape:
    return tuple(
        Part((west, UNITS - top, north), (east, UNITS - bottom, south), colour)
        for (west, bottom, north), (east, top, south), colour in shape
    )


def _tipped_north(shape: Shape) -> Shape:
    return tuple(
        Part((west, north, UNITS - top), (east, south, UNITS - bottom), colour)
        for (west, bottom, north), (east, top, south), colour in shape
    )


def _parts(kind: Table, properties: Mapping[str, str]) -> Iterator[Part]:
    for entry in kind["parts"]:
        west, bottom, north, east, top, south = entry["box"]
        colour = _table()["paints"][entry["paint"]] if "paint" in entry else None
        part = Part((west, bottom, north), (east, top, south), colour)
        for turns in range(4 if entry.get("around") else 1):
            # A fence has its east rail if, turned to the left, it would have its north rail.
            if _holds(entry.get("when", ""), turned_properties(properties, -turns)):
                yield from turned_shape((part,), turns)


def _holds(condition: str, properties: Mapping[str, str]) -> bool:
    """For a condition such as "open=true hinge=left". What a block lacks counts as false."""
    wanted = (each.split("=") for each in condition.split())
    return all(properties.get(name, "false") in values.split("|") for name, values in wanted)


@lru_cache(maxsize=4096)
def _kind_of(block: str) -> Table | None:
    kinds = _table()["kinds"].values()
    return next((kind for kind in kinds if re.fullmatch(kind["blocks"], block, re.VERBOSE)), None)


@cache
def _table() -> Table:
    return tomllib.loads(Path(__file__).with_name("shapes.toml").read_text(encoding="ascii"))
