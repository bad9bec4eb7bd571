"""The names of the built-in worlds. They stand apart from the terrain, which needs numpy."""

import re

from compiler.text.wording import shorten
from compiler.world.formats import ENDINGS

_BUILT_IN = re.compile(r"(?P<kind>empty|flat)|mine(?::\s*(?P<seed>-?[0-9]{1,19}))?")


class UnknownWorldError(Exception):
    """The message says which worlds there are."""


def is_built_in(name: str) -> bool:
    return bool(_BUILT_IN.fullmatch(name))


def kind_and_seed(name: str) -> tuple[str, int]:
    """Raises `UnknownWorldError`."""
    if found := _BUILT_IN.fullmatch(name):
        return found["kind"] or "mine", int(found["seed"] or 1)
    if name.lower().endswith(ENDINGS):
        raise UnknownWorldError(
            f"A file such as {shorten(name)} cannot be the world here. "
            "Give it with --world, or choose it in the workbench."
        )
    raise UnknownWorldError(
        f"I don't know the world {shorten(name)}. "
        "Choose empty, flat, or mine with a whole number as its seed, such as mine:1."
    )
