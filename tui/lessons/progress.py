"""Remembers which lessons are passed, and the student's text for each."""

import json
import os
from collections.abc import Callable, Collection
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
    # Texts that were typed in other workbenches while this lesson was open in several at once.
    other_texts: tuple[str, ...] = ()

    @property
    def texts(self) -> tuple[str, ...]:
        """The newest first."""
        return self.other_texts if self.text is None else (self.text, *self.other_texts)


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

    def last_seen(self, key: str) -> Record:
        """As of the last read or write."""
        return self._records.get(key, Record())

    def remember(
        self,
        key: str,
        *,
        text: str | None = None,
        replacing: Collection[str] | None = None,
        passed: bool = False,
    ) -> bool:
        """Change one lesson's record, and say if it reached the disk. A pass is never undone.

        `replacing` names the texts that `text` makes out of date. Any other text was written by
        another workbench, and is kept. Without `replacing`, the newest text is the one replaced.
        """

        def change(records: dict[str, Record]) -> None:
            record = records.get(key, Record())
            if text is not None:
                outdated = record.texts[:1] if replacing is None else replacing
                others = tuple(old for old in record.texts if old != text and old not in outdated)
                record = record._replace(text=text, other_texts=others)
            records[key] = record._replace(passed=passed or record.passed)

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
                    lessons = {key: _encode(record) for key, record in records.items()}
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
        case {"passed": bool(passed), "text": str() | None as text, **rest}:
            others = rest.get("other_texts", [])
            if isinstance(others, list) and all(isinstance(each, str) for each in others):
                record = Record(passed, text, tuple(others))
                # JSON can spell half a character, which no terminal can show.
                "".join(record.texts).encode()
                return record
    raise ValueError("not a record")


def _encode(record: Record) -> dict[str, object]:
    others = {"other_texts": record.other_texts} if record.other_texts else {}
    return {"passed": record.passed, "text": record.text, **others}
