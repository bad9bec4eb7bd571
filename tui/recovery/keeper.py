"""Writes the newest draft soon after an edit, on a thread that exists only until then."""

import threading
from collections.abc import Callable

from tui.recovery.draft import Draft
from tui.recovery.slots import Leftover, Slot, recovery_folder

# Counted from the first edit that is not yet written, so that steady typing cannot put it off.
_DELAY_SECONDS = 0.5


class Keeper:
    def __init__(self, warn: Callable[[str], object]) -> None:
        """`warn` is called at most once, on any thread."""
        self._warn: Callable[[str], object] | None = warn
        self._wanted: Draft | None = None
        self._written: Draft | None = None
        self._slot: Slot | None = None
        self._is_due = False
        self._is_closed = False
        self._disk = threading.Lock()

    def keep_soon(self, draft: Draft | None) -> None:
        """Never waits for the disk. None means that there is nothing to keep."""
        self._wanted = draft
        if not self._is_due and (draft or self._slot or self._disk.locked()):
            self._is_due = True
            timer = threading.Timer(_DELAY_SECONDS, self._catch_up)
            timer.name, timer.daemon = "recovery", True
            timer.start()

    def keep_now(self, draft: Draft | None) -> bool:
        """Gives whether the draft is on the disk."""
        self._wanted = draft
        self._write()
        return draft is not None and self._written == draft

    def adopt(self, leftover: Leftover) -> None:
        """Carry on in a leftover's file, so that its text is never without one."""
        with self._disk:
            self._empty()
            self._slot = leftover.slot
            self._wanted = self._written = leftover.draft

    def close(self) -> None:
        """Whatever is in the file is now left for the next start."""
        with self._disk:
            self._is_closed = True
            if self._slot:
                self._slot.release()

    def _catch_up(self) -> None:
        self._is_due = False
        self._write()

    def _write(self) -> None:
        with self._disk:
            draft = self._wanted
            if self._is_closed:
                return
            if draft is None:
                self._empty()
            elif draft != self._written:
                try:
                    self._store(draft)
                except OSError as problem:
                    self._complain(problem)

    def _store(self, draft: Draft) -> None:
        if self._slot and not (self._slot.path.name.startswith(draft.key) and self._slot.is_held):
            self._empty()
        self._slot = self._slot or Slot.new(draft.key)
        self._slot.write(draft)
        self._written = draft

    def _empty(self) -> None:
        if self._slot:
            self._slot.delete()
        self._slot = self._written = None

    def _complain(self, problem: OSError) -> None:
        warn, self._warn = self._warn, None
        if warn:
            where = recovery_folder()
            warn(f"Save often: I can't keep a spare copy in {where}: {problem.strerror}.")
