"""Finds the pictures that a program shows."""

import os
from pathlib import Path

from compiler.text.folders import stays_within

_ENDINGS = (".png", ".jpg", ".jpeg")


def find_picture(folder: str | None, name: str) -> Path | None:
    """A program can only show what lies in `folder`, its folder of pictures beside it.

    A link may lead to another place in the program's own folder, but not out of it.
    """
    inside = Path(name)
    if folder is None or inside.is_absolute() or ".." in inside.parts:
        return None
    path = Path(folder, inside)
    is_picture = path.suffix.lower() in _ENDINGS and os.path.isfile(path)
    return path if is_picture and stays_within(path, Path(folder).parent) else None
