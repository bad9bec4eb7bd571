"""Refuses a tree that is too deep. Later phases can then recurse over it without a check."""

from dataclasses import dataclass

from compiler import limits
from compiler.parsing.grammar import Grammar
from compiler.parsing.tokens import ExpandedToken, Token
from compiler.parsing.tree import Node
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import Span

# The longest expression, with room for the blocks and brackets around it.
_DEEPEST_TREE = limits.EXPRESSION_LENGTH + 4 * limits.NESTING


def past_a_limit(tree: Node, tokens: list[Token], grammar: Grammar) -> Diagnostic | None:
    if opener := _nested_too_deep(tokens, grammar):
        message = f"This is nested too deeply: the limit is {limits.NESTING} levels."
        hint = "Move the inner part into a function or a variable of its own."
        return error("nesting-limit", message, opener.span, hint)
    if span := _too_long(tree, was_expanded=_was_expanded(tokens)):
        limit = f"{limits.EXPRESSION_LENGTH:,} operators in one expression"
        hint = "Work out a part of it first, and keep that in a variable."
        return error("expression-limit", f"This is too long: the limit is {limit}.", span, hint)
    return None


def _nested_too_deep(tokens: list[Token], grammar: Grammar) -> Token | None:
    """The first opener past the limit. Each kind of bracket counts apart from the blocks."""
    family = {
        opener: closer if grammar.category(closer) == "symbol" else "words"
        for closer, openers in grammar.pairs.items()
        for opener in openers
    }
    family |= {opener: opener for opener in grammar.outermost}
    depths = dict.fromkeys(family.values(), 0)
    unclosed: list[str] = []
    for token in tokens:
        if token.kind in family:
            unclosed.append(family[token.kind])
            depths[unclosed[-1]] += 1
            if depths[unclosed[-1]] > limits.NESTING + grammar.free_levels:
                return token
        elif token.kind in grammar.pairs and unclosed:
            depths[unclosed.pop()] -= 1
    return None


@dataclass
class _Expression:
    span: Span
    operators: int = 0


def _too_long(tree: Node, *, was_expanded: bool) -> Span | None:
    """The first expression with too many operators, such as the three in `-a * (b + c)`.

    Each argument of a call, and each item of a list, is an expression of its own.
    """
    waiting: list[tuple[Node, int, _Expression | None]] = [(tree, 1, None)]
    while waiting:
        node, depth, expression = waiting.pop()
        if node.is_operator:
            expression = expression or _Expression(node.span)
            expression.operators += 1
            if expression.operators > limits.EXPRESSION_LENGTH:
                return expression.span
        if depth > _DEEPEST_TREE:
            return (expression or node).span
        for field, child in reversed(node.children()):
            part_of = None if isinstance(getattr(node, field), list) else expression
            # Each operator takes a character or more, so a short text need not be searched.
            is_short = depth + child.span.end - child.span.start < limits.EXPRESSION_LENGTH
            if part_of or was_expanded or not is_short:
                waiting.append((child, depth + 1, part_of))
    return None


def _was_expanded(tokens: list[Token]) -> bool:
    """Whether lines were repeated, so that a short text may hold any number of operators."""
    first_typed = next(token for token in tokens if not token.is_made_up)
    return isinstance(first_typed, ExpandedToken)
