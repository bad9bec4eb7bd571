"""The registry of outputs. Each reads the IR or a finished world, never a syntax tree."""

from dataclasses import dataclass, field
from pkgutil import resolve_name
from typing import TYPE_CHECKING, NamedTuple

from compiler.diagnostics import Diagnostic
from compiler.listing import Line, as_text
from compiler.source import Source

if TYPE_CHECKING:
    from compiler.ir.nodes import Entry, Program


class Job(NamedTuple):
    """What a code generator works from."""

    program: "Program"
    # For line numbers in error messages, and the file's name.
    source: Source
    # The call to run, where the language needs one and one could be chosen.
    entry: "Entry | None"


@dataclass(frozen=True)
class Output:
    lines: list[Line]
    diagnostics: list[Diagnostic] = field(default_factory=list)
    # How to get the file into the game, one step to a sentence.
    instructions: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return as_text(self.lines)


class Target(NamedTuple):
    name: str
    description: str
    ending: str
    # "module:function", loaded on first use.
    generator: str

    def generate(self, job: Job) -> Output:
        output: Output = resolve_name(f"{__name__}.{self.generator}")(job)
        return output


TARGETS = {
    target.name: target
    for target in (
        Target("scriptcraft", "JavaScript for ScriptCraft", ".js", "scriptcraft:generate"),
        Target("computercraft", "Lua for a ComputerCraft turtle", ".lua", "computercraft:generate"),
        Target("opencomputers", "Lua for an OpenComputers robot", ".lua", "opencomputers:generate"),
        Target("csharp", "a C# program", ".cs", "csharp:generate"),
    )
}
