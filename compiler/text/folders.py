"""Keeps what a program names, such as a library or a picture, within the program's folder."""

import os
from pathlib import Path


def stays_within(path: Path, folder: Path) -> bool:
    """False if `path`, or a folder on the way to it, is a link that leads out of `folder`.

    A hand-in could otherwise read a teacher's file through a link called `note.lua`.
    """
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))
