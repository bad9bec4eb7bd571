"""What a target is given, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pkgutil import resolve_name
from typing import TYPE_CHECKING, NamedTuple

from compiler.limits.garbage_collection import collector_paused
from compiler.text.diagnostics import Diagnostic, has_errors
from compiler.text.listing import Line, as_text
from compiler.text.source import Source

if TYPE_CHECKING:
    from compiler.ir.nodes import Entry, Program
    from compiler.world.chunks import World
    from compiler.world.structure import Structure


class UnfitTargetError(Exception):
    """A program cannot be built for the target asked for. The message lists those that fit."""


class Job(NamedTuple):
    """What a code generator works from."""

    program: "Program"
    # For line numbers in error messages, and the file's name.
    source: Source
    # The call to run, where the language needs one and one could be chosen.
    entry: "Entry | None"


class Export(NamedTuple):
    """What an exporter works from."""

    # The finished build. It has at least one block.
    structure: "Structure"
    # Gives the terrain, and the place in the source that set each block.
    world: "World"
    file_name: str
    # The game's version: a key of `releases.RELEASES`.
    minecraft: str
    # Whether to merge blocks into boxes. If not, each block gets a command of its own.
    optimize: bool
    # Is called with what is being done, and how much of it is finished, from 0 to 1.
    progress: Callable[[str, float], object]


@dataclass(frozen=True)
class Output:
    """The file that a target made. It holds only data, so it can be sent to another process."""

    lines: list[Line]
    diagnostics: list[Diagnostic] = field(default_factory=list)
    # How to get the file into the game, one step to a sentence.
    instructions: list[str] = field(default_factory=list)
    # The file, if it is not text. `lines` may then show a part of it, such as its commands.
    data: bytes | None = None
    # One sentence with numbers, such as "200 blocks in 18 commands."
    summary: str = ""

    @property
    def content(self) -> bytes:
        return self.text.encode() if self.data is None else self.data

    @property
    def text(self) -> str:
        return as_text(self.lines)


class Target(NamedTuple):
    name: str
    description: str
    ending: str
    # Each is "module:function" in this package, and is imported on first use.
    # A generator translates the program. An exporter writes the blocks that the program built.
    generator: str = ""
    exporter: str = ""
    # The function of `exports/preparation.py` that a build passes on its way to the exporter.
    # The default checks every block and state against the game's version.
    preparation: str = "for_file"

    def export(self, export: Export) -> Output:
        prepare = resolve_name(f"{__package__}.exports.preparation:{self.preparation}")
        structure, found = prepare(export)
        if has_errors(found):
            return Output([], found)
        write = resolve_name(f"{__package__}.{self.exporter}")
        output: Output = write(export._replace(structure=structure))
        return replace(output, diagnostics=[*found, *output.diagnostics])

    @collector_paused()
    def generate(self, job: Job) -> Output:
        output: Output = resolve_name(f"{__package__}.{self.generator}")(job)
        return output
