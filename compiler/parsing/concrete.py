"""The parse tree: every token, under the grammar rules that took it in.

The syntax tree keeps only what later phases need. This one shows all that the parser did.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compiler.parsing.grammar import Grammar, Reduction
from compiler.parsing.parser import shift_and_reduce
from compiler.parsing.tokens import Token
from compiler.text.listing import Line
from compiler.text.source import Span
from compiler.text.wording import printable


class Branch(NamedTuple):
    label: str
    span: Span
    children: list["Branch"]


class TreeGrower:
    """Watches the parser, and keeps each entry of its stack as the branches that it stands for."""

    def __init__(self) -> None:
        self.stack: list[list[Branch]] = []

    def watch(self, token: Token, reduction: Reduction | None, states: Sequence[int]) -> None:
        if reduction is None:
            self.stack.append([Branch(f"'{printable(token.text)}'", token.span, [])])
            return
        cut = len(self.stack) - reduction.size
        parts, *rest = self.stack[cut:] or [[]]
        for more in rest:
            parts += more
        # Rules that only group or pass something on are left out, or they would hide the rest.
        passes_on = len(parts) == 1 and reduction.rule.options.expand1 and not reduction.rule.alias
        if parts and not passes_on and not reduction.symbol.startswith("_"):
            parts = [Branch(reduction.symbol, parts[0].span.join(parts[-1].span), parts)]
        self.stack[cut:] = [parts]

    def walk(self) -> Iterator[tuple[Branch, int]]:
        """Every branch with its depth, each before its children."""
        waiting = [(branch, 0) for entry in self.stack for branch in entry][::-1]
        while waiting:
            branch, depth = waiting.pop()
            yield branch, depth
            waiting += [(child, depth + 1) for child in reversed(branch.children)]


def concrete_tree(tokens: Sequence[Token], grammar: Grammar) -> list[Line]:
    grower = TreeGrower()
    if tokens:
        shift_and_reduce(tokens, grammar, grower.watch)
    return [Line(branch.label, branch.span, depth) for branch, depth in grower.walk()]
