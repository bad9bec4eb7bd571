"""What a lesson is made of."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from compiler.language import Language


class LessonError(Exception):
    """A mistake in a lesson file. The message is one line, for the teacher who wrote it."""

    def __init__(self, path: Path, mistake: str) -> None:
        super().__init__(path, mistake)
        self._message = f"{path.name}: {mistake}"

    def __str__(self) -> str:
        return self._message


class Case(NamedTuple):
    """One way to run a program. None leaves the choice to the program."""

    call: str | None = None
    world: str | None = None
    input: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        typed = f"input {', '.join(self.input)}" if self.input else ""
        return ", ".join(filter(None, [self.call, self.world and f"world {self.world}", typed]))


@dataclass(frozen=True)
class Lesson:
    path: Path
    title: str
    language: Language
    text: str
    hints: tuple[str, ...]
    start: str
    solution: str
    cases: tuple[Case, ...]
    # By the names in `requirements`.
    requires: Mapping[str, int]
