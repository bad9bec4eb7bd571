"""What a run has put on the console. Nothing here knows how it is drawn."""

import threading
from collections import deque
from collections.abc import Iterable
from enum import Enum
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal, NamedTuple

from compiler.simulator.terminal import ScriptedTerminal
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import NOWHERE, Source
from tui.terminal.pictures import Picture, UnusablePictureError

if TYPE_CHECKING:
    from compiler.simulator.run import Run

# Only the end of a long output is kept, so that drawing it is always quick.
MOST_LINES = 2_000
MOST_CHARACTERS = 100_000


class Said(NamedTuple):
    """One line, before wrapping."""

    text: str
    role: Literal["output", "typed", "note", "warning", "error"] = "output"


class PictureFile(NamedTuple):
    """A job sends only this. The workbench reads the picture, and keeps it for the next run."""

    path: Path


Item = Said | PictureFile | Picture


class State(Enum):
    RUNNING = "running"
    WAITING = "waiting for you"
    PAUSED = "paused"
    FINISHED = "finished"
    STOPPED = "stopped"
    FAILED = "error"

    @classmethod
    def after(cls, run: "Run") -> "State":
        return cls.FAILED if run.failure else cls.WAITING if run.awaits_input else cls.FINISHED

    @property
    def is_over(self) -> bool:
        return self not in (State.RUNNING, State.WAITING, State.PAUSED)


class Moment(NamedTuple):
    """The console at one point of a run."""

    items: tuple[Item, ...] = ()
    state: State = State.RUNNING

    def with_pictures(self) -> "Moment":
        """Reads files, so call it off the UI thread."""
        items = (_read(item.path) if isinstance(item, PictureFile) else item for item in self.items)
        return self._replace(items=tuple(items))


def said_about(failure: Diagnostic, source: Source) -> Said:
    place = "" if failure.span == NOWHERE else f", line {source.line_of(failure.span.start)}"
    return Said(f"Error{place}: {failure.message}", "error")


class Transcript(ScriptedTerminal):
    """Answers with the given lines and skips waits. One thread may write while another looks."""

    def __init__(self, typed: Iterable[str] = ()) -> None:
        super().__init__(typed, more_to_come=True)
        self._lock = threading.Lock()
        self._items: deque[Item] = deque()
        self._characters = 0
        self._overflowed = False

    def moment(self, state: State) -> Moment:
        with self._lock:
            note = [Said("(Earlier output is not kept.)", "note")] if self._overflowed else []
            return Moment((*note, *self._items), state)

    def write(self, text: str) -> None:
        self._overflowed |= len(text) > MOST_CHARACTERS
        for line in text[-MOST_CHARACTERS:].removesuffix("\n").split("\n"):
            self.add(Said(line))

    def read_line(self) -> str | None:
        line = super().read_line()
        self.echo(line or "")
        return line

    def clear(self) -> None:
        with self._lock:
            self._items.clear()
            self._characters, self._overflowed = 0, False

    def show_picture(self, path: Path) -> None:
        self.add(PictureFile(path))

    def echo(self, typed: str) -> None:
        self.add(Said(f"> {typed}"[:MOST_CHARACTERS], "typed"))

    def report(self, failure: Diagnostic, source: Source) -> None:
        self.add(said_about(failure, source))

    def add(self, item: Item) -> None:
        with self._lock:
            self._items.append(item)
            self._characters += _length(item)
            while len(self._items) > MOST_LINES or self._characters > MOST_CHARACTERS:
                self._characters -= _length(self._items.popleft())
                self._overflowed = True


def _length(item: Item) -> int:
    return len(item.text) if isinstance(item, Said) else 0


def _read(path: Path) -> Item:
    try:
        version = path.stat().st_mtime_ns
    except OSError:
        version = 0
    return _picture_or_warning(path, version)


@lru_cache(maxsize=64)
def _picture_or_warning(path: Path, version: int) -> Item:
    """Every rebuild asks again, so a file is read only when its version is new."""
    try:
        return Picture(path)
    except UnusablePictureError as problem:
        return Said(str(problem), "warning")
