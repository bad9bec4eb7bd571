"""How C# spells values and names."""

import json

from compiler.ir import nodes as ir
from compiler.targets.codegen.identifiers import Scope, ascii_spelling

_KEYWORDS = """
    abstract as base bool break byte case catch char checked class const continue decimal default
    delegate do double else enum event explicit extern false finally fixed float for foreach goto
    if implicit in int interface internal is lock long namespace new null object operator out
    override params private protected public readonly ref return sbyte sealed short sizeof
    stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe
    ushort using virtual void volatile while
"""
# Legal as names, but a statement or an operand that starts with one can be misread.
_SOMETIMES_KEYWORDS = "async await dynamic from global nameof partial scoped var when where yield"
_INHERITED = "Equals Finalize GetHashCode GetType MemberwiseClone ReferenceEquals ToString"

RESERVED = frozenset(f"{_KEYWORDS} {_SOMETIMES_KEYWORDS} {_INHERITED}".split())

# mcs refuses a name of more than 512 characters.
_LONGEST_NAME = 200


class Identifiers(Scope):
    def fresh(self, wanted: str) -> str:
        return super().fresh(ascii_spelling(wanted)[:_LONGEST_NAME])


def literal(value: ir.Value) -> str:
    """A JSON value is also valid C#. It is one line of ASCII, so the code page does not matter."""
    return json.dumps(value)
