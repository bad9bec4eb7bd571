"""Remembers which lessons are passed, and the student's text for each."""

import json
import os
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import NamedTuple

from compiler.text.saving import write_whole
from tui.settings.storage import locked, state_folder

FORMAT = 1


class Record(NamedTuple):
    passed: bool = False
    # None while the student has not changed the starting text.
    text: str | None = None


class Progress:
    """Nothing here raises: trouble with the file is told to `warn`, once."""

    def __init__(self, warn: Callable[[str], None]) -> None:
        self.path = state_folder() / "progress.json"
        self._warn = warn
        self._warned: set[str] = set()
        self._records: dict[str, Record] = {}

    def read(self) -> dict[str, Record]:
        self._exchange(lambda records: None)
        return self._records

    def remember(self, key: str, *, text: str | None = None, passed: bool = False) -> bool:
        """Change one lesson's record, and say if it reached the disk. A pass is never undone."""

        def change(records: dict[str, Record]) -> None:
            before = records.get(key, Record())
            records[key] = Record(passed or before.passed, before.text if text is None else text)

        change(self._records)  # Should the disk fail, this workbench still knows.
        return self._exchange(change)

    def _exchange(self, change: Callable[[dict[str, Record]], None]) -> bool:
        """Starts from the file each time, as another workbench may have written to it."""
        try:
            with locked(self.path):
                stored = self._load()
                records = self._records | stored
                change(records)
                if records != stored:
                    lessons = {key: record._asdict() for key, record in records.items()}
                    text = json.dumps({"format": FORMAT, "lessons": lessons}, indent=1)
                    write_whole(self.path, text.encode(), new_file_mode=0o600)
        except OSError as problem:
            self._tell(f"I can't keep your progress in {self.path}: {problem.strerror}.")
            return False
        self._records = records
        return True

    def _load(self) -> dict[str, Record]:
        try:
            return _decode(self.path.read_bytes())
        except FileNotFoundError:
            return {}
        except (ValueError, RecursionError):
            copy = self._set_aside()
            self._tell(f"Your progress file was damaged. I began a new one, and kept it as {copy}.")
            return {}

    def _set_aside(self) -> Path:
        names = (self.path.with_name(f"progress-damaged-{number}.json") for number in count(1))
        return self.path.rename(next(name for name in names if not os.path.lexists(name)))

    def _tell(self, trouble: str) -> None:
        if trouble not in self._warned:
            self._warned.add(trouble)
            self._warn(trouble)


def _decode(data: bytes) -> dict[str, Record]:
    match json.loads(data):
        case {"format": int(version)} if version > FORMAT:
            raise OSError(0, "it belongs to a newer craftbench")
        case {"format": int(version), "lessons": dict(lessons)} if version == FORMAT:
            return {key: _record(each) for key, each in lessons.items()}
    raise ValueError("not a progress file")


def _record(stored: object) -> Record:
    match stored:
        case {"passed": bool(passed), "text": str() | None as text}:
            (text or "").encode()  # JSON can spell half a character, which no terminal can show.
            return Record(passed, text)
    raise ValueError("not a record")
