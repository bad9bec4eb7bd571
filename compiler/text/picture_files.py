"""Finds the pictures that a program shows."""

import os
from pathlib import Path

_ENDINGS = (".png", ".jpg", ".jpeg")


def find_picture(folder: str | None, name: str) -> Path | None:
    """A program can only show what lies in its own folder of pictures."""
    inside = Path(name)
    if folder is None or inside.is_absolute() or ".." in inside.parts:
        return None
    path = Path(folder, inside)
    return path if path.suffix.lower() in _ENDINGS and os.path.isfile(path) else None
