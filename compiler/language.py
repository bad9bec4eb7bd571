"""Everything that the pipeline and the workbench need to know about a language."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, NamedTuple

from compiler.blocks import find_block
from compiler.checking.checker import Analysis
from compiler.checking.whole_numbers import read_whole_number
from compiler.parsing.expansion import Expansion, unchanged
from compiler.parsing.grammar import Grammar
from compiler.text.source import Source

if TYPE_CHECKING:
    from pygments.lexer import Lexer

    from compiler.ir.nodes import Program, Value


class ArgumentType(NamedTuple):
    """How a value of one type is written in a call such as `stair(10)`."""

    description: str
    example: str
    # Gives None for text that is no value of this type. For a block it may raise `StateError`.
    read: Callable[[str], "Value | None"]


WHOLE_NUMBER = ArgumentType("a whole number", "5", read_whole_number)


@dataclass(frozen=True, eq=False)
class Language:
    name: str
    title: str
    # A few words on what it is for, shown where a language is chosen.
    purpose: str
    grammar: Grammar
    check: Callable[[Any, Source], Analysis]
    # These two are written "module:name" and loaded on first use, for a quick start.
    lowering: str
    highlighting: str
    # The targets that can take this language's programs as code. The first is the default.
    targets: Sequence[str]
    # What a new file starts with.
    template: str
    # Regular expressions for a line after which the editor indents, and one that it outdents.
    indent_after: str
    outdent: str
    # Rewrites the text before it is cut into tokens. Gives None if that would be too long.
    expand: Callable[[Source], Expansion | None] = unchanged
    # Words to complete, besides the grammar's keywords and the program's own names.
    vocabulary: Sequence[str] = ()
    # How a block is written, given its name in lower case. None if nothing is built.
    spell_block: Callable[[str], str] | None = None
    # The id for a block's name. A language may know more names than the catalogue does.
    find_block: Callable[[str], str | None] = find_block
    # For a language whose programs start with a call of the user's choice.
    argument_types: Mapping[str, ArgumentType] = field(default_factory=dict)
    # Whether it has a loop such as `while`. If so, `check` also looks for endless ones in the IR.
    can_loop_forever: bool = False
    # Whether its checker fills in `Analysis.places` and `Analysis.routes`.
    has_map: bool = False
    # "module:name" of its `repl.EntryCompiler`, if it can be used an entry at a time.
    dialogue: str | None = None
    # "module:name" of a function that writes a finished build as a program: see `importing/`.
    writing: str = ""

    def __reduce__(self) -> tuple[object, ...]:
        """Another process is sent only the name, and imports the language for itself."""
        return resolve_name, (f"compiler.languages.{self.name}:LANGUAGE",)

    @property
    def builds(self) -> bool:
        return self.spell_block is not None

    @property
    def starts_with_call(self) -> bool:
        return bool(self.argument_types)

    @property
    def why_no_output(self) -> str:
        """For a language without targets."""
        return f"A {self.title} program runs in craftbench itself, so there is no file to build."

    def lower(self, tree: Any, analysis: Analysis) -> "Program":
        program: Program = resolve_name(self.lowering)(tree, analysis)
        return program

    def pygments_lexer(self) -> "Lexer":
        lexer: Lexer = resolve_name(self.highlighting)(stripnl=False, ensurenl=False)
        return lexer
