"""The registry of outputs. Each reads the IR or a finished world, never a syntax tree."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pkgutil import resolve_name
from typing import TYPE_CHECKING, NamedTuple

from compiler.text.diagnostics import Diagnostic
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

    # Never empty.
    structure: "Structure"
    # For the terrain, and the source that placed a block.
    world: "World"
    file_name: str
    # A key of `RELEASES`.
    minecraft: str
    # If not, each block gets a command of its own.
    optimize: bool
    progress: Callable[[str, float], object]


@dataclass(frozen=True)
class Output:
    lines: list[Line]
    diagnostics: list[Diagnostic] = field(default_factory=list)
    # How to get the file into the game, one step to a sentence.
    instructions: list[str] = field(default_factory=list)
    # The file, if it is not text. `lines` may then show its gist.
    data: bytes | None = None
    # A sentence of figures, such as how many commands the blocks took.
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
    # Each is "module:function", loaded on first use. A generator takes the program, and an
    # exporter the blocks that it built.
    generator: str = ""
    exporter: str = ""

    def export(self, export: Export) -> Output:
        output: Output = resolve_name(f"{__name__}.{self.exporter}")(export)
        return output

    def generate(self, job: Job) -> Output:
        output: Output = resolve_name(f"{__name__}.{self.generator}")(job)
        return output


TARGETS = {
    target.name: target
    for target in (
        Target(
            "scriptcraft",
            "JavaScript for ScriptCraft",
            ".js",
            "scriptcraft:generate",
            "scriptcraft.baking:export",
        ),
        Target("computercraft", "Lua for a ComputerCraft turtle", ".lua", "computercraft:generate"),
        Target("opencomputers", "Lua for an OpenComputers robot", ".lua", "opencomputers:generate"),
        Target("csharp", "a C# program", ".cs", "csharp:generate"),
        Target("datapack", "a data pack, which needs no mods", ".zip", exporter="datapack:export"),
        Target("schem", "a schematic for WorldEdit", ".schem", exporter="schematics:schem"),
        Target("nbt", "a structure file", ".nbt", exporter="schematics:nbt"),
        Target(
            "litematic", "a schematic for Litematica", ".litematic", exporter="schematics:litematic"
        ),
        Target("png", "a picture", ".png", exporter="picture:export"),
    )
}
