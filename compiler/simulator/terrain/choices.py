"""Reads the name of a starting world, as `--world`, a comment and the world picker give it."""

import re

from compiler.simulator.terrain import EMPTY, FLAT, Terrain
from compiler.simulator.terrain.mine import mine
from compiler.wording import shorten

_MINE = re.compile(r"mine(?::\s*(?P<seed>-?[0-9]{1,19}))?")


class UnknownWorldError(Exception):
    """The message says which worlds there are."""


def terrain_named(name: str) -> Terrain:
    for terrain in (EMPTY, FLAT):
        if name == terrain.name:
            return terrain
    if found := _MINE.fullmatch(name):
        return mine(int(found["seed"] or 1))
    raise UnknownWorldError(
        f"I don't know the world {shorten(name)}. "
        "Choose empty, flat, or mine with a whole number as its seed, such as mine:1."
    )
