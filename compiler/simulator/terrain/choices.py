"""Reads the name of a starting world, as `--world`, a comment and the world picker give it."""

import os
import re
from pathlib import Path

from compiler.simulator.terrain import EMPTY, FLAT, Terrain
from compiler.simulator.terrain.mine import mine
from compiler.simulator.terrain.saved import saved
from compiler.structures.formats import ENDINGS, read_structure
from compiler.wording import shorten

_MINE = re.compile(r"mine(?::\s*(?P<seed>-?[0-9]{1,19}))?")


class UnknownWorldError(Exception):
    """The message says which worlds there are."""


def world_choice(text: str) -> str | Path:
    """What the user means who asks for this world: a file, or one of the built-in worlds."""
    is_built_in = text in (EMPTY.name, FLAT.name) or _MINE.fullmatch(text)
    is_file = text.lower().endswith(ENDINGS) or os.path.isfile(text)
    return Path(text) if is_file and not is_built_in else text


def terrain_named(name: str | Path) -> Terrain:
    """Only a `Path` opens a file, so a comment in somebody else's program never can.

    A file that cannot be used raises `UnreadableError`.
    """
    if isinstance(name, Path):
        return saved(name.name, read_structure(name))
    for terrain in (EMPTY, FLAT):
        if name == terrain.name:
            return terrain
    if found := _MINE.fullmatch(name):
        return mine(int(found["seed"] or 1))
    if name.lower().endswith(ENDINGS):
        raise UnknownWorldError(
            f"A file such as {shorten(name)} cannot be the world here. "
            "Give it with --world, or choose it in the workbench."
        )
    raise UnknownWorldError(
        f"I don't know the world {shorten(name)}. "
        "Choose empty, flat, or mine with a whole number as its seed, such as mine:1."
    )
