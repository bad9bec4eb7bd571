"""The whole file: its header, the program's functions, the helpers they use, the start."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from compiler import limits
from compiler.blocks.states import block_of
from compiler.ir import faults
from compiler.ir import nodes as ir
from compiler.ir.primitives import Primitive
from compiler.ir.walking import descendants
from compiler.targets.codegen.identifiers import Scope
from compiler.targets.codegen.runtime import Runtime
from compiler.targets.codegen.writer import Writer
from compiler.targets.interface import Job
from compiler.targets.lua.analysis import ProgramAnalysis
from compiler.targets.lua.expressions import Expressions
from compiler.targets.lua.functions import write_function, write_main
from compiler.targets.lua.storage import Storage
from compiler.targets.lua.syntax import (
    GLOBALS,
    KEYWORDS,
    braced,
    field,
    literal,
    long_string,
    table_definition,
)
from compiler.text.listing import Line
from compiler.text.wording import printable

_RUNTIME_FILES = sorted(Path(__file__).with_name("runtime").glob("*.lua"))
# Finds the name that a paragraph defines: `tick` in `function tick(line)`, `ticks` in `ticks = 0`.
_DEFINITION = r"^(?:function )?(\w+)(?:\(| =)"
# Finds the names that a paragraph uses. Only the last choice captures a name. The others are
# there to skip text that only looks like one.
_MENTION = "|".join(
    [
        r"(?s:\[=+\[.*?\]=+\])",  # [=[a long string]=]
        r"--.*",  # -- a comment
        r'"(?:\\.|[^"\\])*"',  # "a string"
        r"[\])][.:]\w+",  # the field in list[1].field
        r"(\w+)(?:[.:]\w+)*",  # Plan in Plan.column
    ]
)
_OWN_NAMES = {"depth", "each"}
_ENVIRONMENT = (
    "-- This keeps the names below apart from those of other programs.",
    "local _ENV = setmetatable({}, {__index = _ENV})",
)


class Script:
    """One Lua file. Making it translates all the functions of the program.

    `reserved` are the game's globals that the target's own code relies on.

    `definitions` are helpers that were made for this program, such as tables, by name.
    """

    def __init__(
        self,
        job: Job,
        runtime_files: Sequence[Path],
        reserved: Iterable[str] = (),
        definitions: Mapping[str, str] | None = None,
    ) -> None:
        self._program = program = job.program
        files = (file.read_text("utf-8").strip() for file in (*_RUNTIME_FILES, *runtime_files))
        self.runtime = Runtime("\n\n".join([*_constants(), *files]), _DEFINITION, _MENTION)
        self.runtime.define("LIBRARY_CODE", _library_code(program))
        self.runtime.define("SMALL_LETTERS", _lower_case_table(program))
        for name, code in (definitions or {}).items():
            self.runtime.define(name, code)
        scope = Scope([*KEYWORDS, *GLOBALS, *_OWN_NAMES, *reserved, *self.runtime.names])
        self._storage = Storage(scope)
        self._analysis = ProgramAnalysis(program)
        names = [function.name for function in program.functions]
        scope.declare(names)
        self._storage.add(names)
        self._functions = self._write(
            Expressions(self._storage, self.runtime, self._analysis, job.source)
        )

    def identifier(self, function: ir.Name) -> str:
        return self._storage[function]

    def takes_a_table(self, function: ir.Name) -> bool:
        """Whether it has so many parameters that its arguments are passed in one table."""
        return function in self._analysis.takes_a_table

    def entry_function(self, entry: ir.Entry) -> str:
        """A Lua function without parameters that makes this call."""
        if not entry.arguments:
            return self.identifier(entry.function)
        function = next(each for each in self._program.functions if each.name is entry.function)
        values = [
            literal(block_of(str(value)) if name.type == "block" else value)
            for name, value in zip(function.parameters, entry.arguments, strict=True)
        ]
        given = braced(values) if self.takes_a_table(entry.function) else ", ".join(values)
        return f"function() {self.identifier(entry.function)}({given}) end"

    def lines(self, header: Iterable[str], start: Iterable[Line]) -> list[Line]:
        writer = Writer()
        writer.paragraph(Line(f"-- {printable(sentence)}".rstrip(), None) for sentence in header)
        writer.paragraph(Line(text, None) for text in _ENVIRONMENT)
        for function in self._functions:
            writer.paragraph(function)
        notice = "-- The rest supports the program above. A last argument `line` is for errors."
        writer.paragraph([Line(notice, None)])
        for paragraph in self.runtime.paragraphs():
            writer.paragraph(paragraph)
        writer.paragraph(start)
        return writer.lines

    def _write(self, expressions: Expressions) -> list[list[Line]]:
        program, written = self._program, []
        is_called = any(program.main in callees for callees in self._analysis.callees.values())
        # Main first, so that no other function's local takes the name of one of its globals.
        for function in sorted(program.functions, key=lambda each: each.name is not program.main):
            if function.name is program.main and not function.parameters and not is_called:
                written += write_main(function, expressions)
            else:
                written.append(write_function(function, expressions))
        return written


def _constants() -> list[str]:
    """The simulator's error messages and limits, as Lua definitions."""
    messages = {n: f.message for n, f in vars(faults).items() if isinstance(f, faults.Fault)}
    numbers = {f"{n}_LIMIT": limit for n, limit in vars(limits).items() if type(limit) is int}
    return [f"{name} = {literal(value)}" for name, value in (messages | numbers).items()]


def _library_code(program: ir.Program) -> str:
    entries = (field(library.name, long_string(library.text)) for library in program.libraries)
    return table_definition("LIBRARY_CODE", entries)


def _lower_case_table(program: ir.Program) -> str:
    """Lua's `lower` changes only A to Z. This table gives `isAmong` the others, such as Æ to æ."""
    letters = {
        letter
        for node in descendants(program)
        if isinstance(node, ir.Builtin) and node.primitive is Primitive.IS_AMONG
        for name in node.arguments[1:]
        if isinstance(name, ir.Constant)
        for letter in str(name.value)
        if not letter.isascii() and letter.upper().lower() == letter
    }
    entries = (field(letter.upper(), literal(letter)) for letter in sorted(letters))
    return table_definition("SMALL_LETTERS", entries)
