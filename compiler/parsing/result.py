"""What parsing gives."""

from collections.abc import Sequence
from typing import NamedTuple

from compiler.parsing.tokens import Token
from compiler.parsing.tree import Node
from compiler.text.diagnostics import Diagnostic


class Parse(NamedTuple):
    """A broken program has a tree too, unless it is past a limit or has line numbers."""

    tree: Node | None
    diagnostics: list[Diagnostic]
    # The tokens that the tree was made from, and those that had to be left out to get it.
    tokens: Sequence[Token] = ()
    dropped: Sequence[Token] = ()
