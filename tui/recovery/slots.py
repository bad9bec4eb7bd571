"""The recovery folder. A file in it belongs to whoever holds the lock beside it.

The system frees a lock when its process ends, however it ends, so no file is held for ever.
"""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from compiler.text.saving import write_whole
from tui.recovery.draft import Draft
from tui.settings.storage import make_private_folder, state_folder, try_lock


def recovery_folder() -> Path:
    return state_folder() / "recovery"


class Slot:
    def __init__(self, path: Path) -> None:
        """Raises `BlockingIOError` if another workbench has it, or another `OSError`."""
        self.path = path
        self._lock = try_lock(path.with_suffix(".lock"))

    @classmethod
    def new(cls, key: str) -> "Slot":
        make_private_folder(recovery_folder())
        return cls(recovery_folder() / f"{key}-{os.urandom(6).hex()}.json")

    @property
    def is_held(self) -> bool:
        """False if someone has emptied the folder."""
        return self.path.with_suffix(".lock").exists()

    def write(self, draft: Draft) -> None:
        write_whole(self.path, draft.encode(), new_file_mode=0o600)

    def release(self) -> None:
        """The lock's file stays while there is something to guard, so all lock the same one."""
        if not self._lock.closed:
            self._lock.close()
            if not os.path.lexists(self.path):
                with suppress(OSError):
                    self.path.with_suffix(".lock").unlink()

    def delete(self) -> None:
        with suppress(OSError):
            self.path.unlink()
        self.release()


class Leftover(NamedTuple):
    slot: Slot
    draft: Draft
    written_at: float


def claim_leftovers(key: str | None, warn: Callable[[str], None]) -> list[Leftover]:
    """Those of one file, or of all, newest first. The caller must release their slots."""
    try:
        paths = list(recovery_folder().glob(f"{key}-*.json" if key else "*.json"))
    except OSError:
        return []
    found = (_claim(path, warn) for path in paths)
    return sorted(filter(None, found), key=lambda each: each.written_at, reverse=True)


def _claim(path: Path, warn: Callable[[str], None]) -> Leftover | None:
    try:
        slot = Slot(path)
    except OSError:
        return None
    try:
        if path.is_file():
            return Leftover(slot, Draft.decode(path.read_bytes()), path.stat().st_mtime)
    except ValueError as problem:
        warn(f"A recovery file {problem}. I kept it as {_set_aside(path)}.")
    except OSError as problem:
        warn(f"I can't read the recovery file {path}: {problem.strerror}.")
    slot.release()
    return None


def _set_aside(path: Path) -> Path:
    try:
        return path.rename(path.with_suffix(f".{os.urandom(3).hex()}.aside"))
    except OSError:
        return path
