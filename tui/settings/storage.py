"""Where craftbench keeps each user's own files, and how two workbenches take turns with one."""

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from platformdirs import user_state_path

_NAME = "craftbench"
_PATIENCE_SECONDS = 2


def state_folder() -> Path:
    """For what is remembered without being asked for. It follows XDG_STATE_HOME."""
    return user_state_path(_NAME, appauthor=False)


def make_private_folder(folder: Path) -> None:
    """`folder` is the state folder or one within it. Raises `OSError`."""
    for each in (state_folder(), folder):
        each.mkdir(mode=0o700, parents=True, exist_ok=True)
    if folder.stat().st_mode & 0o077:
        folder.chmod(0o700)


def try_lock(path: Path) -> BinaryIO:
    """The lock lasts until the file is closed. Raises `BlockingIOError` if it is taken."""
    lock = os.fdopen(os.open(path, os.O_RDWR | os.O_CREAT, 0o600), "r+b", buffering=0)
    try:
        if not _take(lock.fileno()):
            raise BlockingIOError(0, "another workbench is holding it")
    except OSError:
        lock.close()
        raise
    return lock


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keep other workbenches from `path`, and make its folder if need be. Raises `OSError`."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    lock = os.open(path.with_suffix(".lock"), os.O_RDWR | os.O_CREAT, 0o600)
    try:
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while not _take(lock):
            if time.monotonic() > deadline:
                raise TimeoutError(0, "another workbench is holding it")
            time.sleep(0.005)
        yield
    finally:
        os.close(lock)


def _take(lock: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(lock, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True
