"""The parse tree: every token, under the grammar rules that took it in.

The syntax tree keeps only what later phases need. This one shows all that the parser did.
"""

from collections.abc import Sequence
from typing import NamedTuple

from compiler.listing import Line
from compiler.parsing.grammar import Grammar, Reduction
from compiler.parsing.parser import shift_and_reduce
from compiler.parsing.tokens import Token
from compiler.source import Span
from compiler.wording import printable


class Branch(NamedTuple):
    label: str
    span: Span
    children: list["Branch"]


def concrete_tree(tokens: Sequence[Token], grammar: Grammar) -> list[Line]:
    # Each entry of the parser's stack, as the branches that it stands for.
    stack: list[list[Branch]] = []

    def watch(token: Token, reduction: Reduction | None) -> None:
        if reduction is None:
            stack.append([Branch(f"'{printable(token.text)}'", token.span, [])])
            return
        cut = len(stack) - reduction.size
        parts, *rest = stack[cut:] or [[]]
        for more in rest:
            parts += more
        # Rules that only group or pass something on would bury the rest.
        passes_on = len(parts) == 1 and reduction.rule.options.expand1 and not reduction.rule.alias
        if parts and not passes_on and not reduction.symbol.startswith("_"):
            parts = [Branch(reduction.symbol, parts[0].span.join(parts[-1].span), parts)]
        stack[cut:] = [parts]

    if tokens:
        shift_and_reduce(tokens, grammar, watch)
    lines = []
    waiting = [(branch, 0) for entry in stack for branch in entry]
    while waiting:
        branch, depth = waiting.pop()
        lines.append(Line(branch.label, branch.span, depth))
        waiting += [(child, depth + 1) for child in reversed(branch.children)]
    return lines
