"""Where a path leads: its full name, and whether it stays within a folder."""

import os
from pathlib import Path


def absolute(path: Path) -> Path:
    """Like `os.path.abspath`, but it also works once the working folder has been deleted."""
    try:
        return Path(os.path.abspath(path))
    except FileNotFoundError:
        # The shell has noted the folder's name.
        return Path(os.path.normpath(Path(os.sep, os.environ.get("PWD", ""), path)))


def stays_within(path: Path, folder: Path) -> bool:
    """False if `path`, or a folder on the way to it, is a link that leads out of `folder`.

    A hand-in could otherwise read a teacher's file through a link called `note.lua`.
    """
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))
