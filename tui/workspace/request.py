"""What a job in the runner is told: one version of the program, and how the user wants it run."""

import os
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from compiler.language import Language
from compiler.runner.failures import diagnose
from compiler.simulator.settings import Settings
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import NOWHERE, Source
from compiler.text.textfile import UnreadableError
from compiler.world.names import UnknownWorldError
from tui.settings.config import current_config

if TYPE_CHECKING:
    from compiler.ir.nodes import Entry
    from compiler.pipeline import Compilation
    from compiler.world.terrain import Terrain


class Wishes(NamedTuple):
    """What the user has chosen. None leaves it to the program, or to its language."""

    call: str | None = None
    world: str | None = None
    target: str | None = None


@dataclass(frozen=True)
class Request:
    source: Source
    language: Language
    wishes: Wishes
    max_steps: int
    max_megabytes: int

    @classmethod
    def of(cls, source: Source, language: Language, wishes: Wishes) -> "Request":
        config = current_config()
        return cls(source, language, wishes, config.max_steps, config.max_megabytes)

    # For the job. The workbench's own process never compiles.

    def compile(self) -> "Compilation":
        from compiler.pipeline import Compilation

        return Compilation(self.source, self.language)

    def entry_in(self, compilation: "Compilation") -> "Entry":
        """For a request whose build has shown that there is one."""
        entry = compilation.entry(self.wishes.call)
        assert not isinstance(entry, Diagnostic)
        return entry

    def settings(self) -> Settings:
        terrain = starting_world(self.wishes.world)
        return Settings(max_steps=self.max_steps, max_megabytes=self.max_megabytes, terrain=terrain)


def starting_world(name: str | None) -> "Terrain | None":
    """`name` is a built-in world's, or a file's path."""
    if not name:
        return None
    from compiler.world.starting_worlds import terrain_named, world_choice  # brings numpy

    choice = world_choice(name)
    if isinstance(choice, Path) and os.path.isfile(choice):
        return _saved_world(choice, choice.stat().st_mtime_ns)
    return terrain_named(choice)


@lru_cache(maxsize=1)
def _saved_world(path: Path, _changed_at: int) -> "Terrain":
    """Every edit needs the world again, and a big file is slow to read."""
    from compiler.world.starting_worlds import terrain_named

    return terrain_named(path)


def diagnostic_for(problem: Exception) -> Diagnostic:
    """Why a request failed. The file of a chosen world may have been removed or damaged."""
    if isinstance(problem, UnknownWorldError | UnreadableError):
        return error("unknown-world", str(problem), NOWHERE)
    return diagnose(problem)
