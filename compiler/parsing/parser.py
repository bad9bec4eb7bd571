"""The shift/reduce parser, which runs a grammar's LALR table and builds the syntax tree."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from compiler import limits
from compiler.parsing.grammar import Grammar, Reduction
from compiler.parsing.tokens import COMMENT, END_OF_TEXT, Token
from compiler.parsing.tree import Node
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import Source, Span

# Told after each move: the token in view, the reduction made or None for a shift, and the
# states that are now on the stack.
Watcher = Callable[[Token, Reduction | None, Sequence[int]], None]


class Parse(NamedTuple):
    """A broken program has a tree too. Only one past a limit has none."""

    tree: Node | None
    diagnostics: list[Diagnostic]
    # The tokens that the tree was made from, and those that had to be left out to get it.
    tokens: Sequence[Token] = ()
    dropped: Sequence[Token] = ()


class Rejected(Exception):
    """The table has no action for a token."""


class _TooLong(Exception):
    def __init__(self, span: Span) -> None:
        self.span = span


def parse(source: Source, tokens: list[Token], grammar: Grammar) -> Parse:
    words = parser_input(tokens)
    try:
        return _parse_whole(words, grammar)
    except Rejected:
        from compiler.parsing.recovery.repair import repair

        repaired = repair(source, words, grammar)
        parsed = _parse_whole(repaired.tokens, grammar)
        diagnostics = parsed.diagnostics or repaired.diagnostics
        return parsed._replace(diagnostics=diagnostics, dropped=repaired.dropped)


def parser_input(tokens: list[Token]) -> list[Token]:
    """The tokens without the comments, and with a mark at the end."""
    words = [token for token in tokens if token.kind != COMMENT]
    end = words[-1].span.end if words else 0
    return [*words, Token(END_OF_TEXT, "", Span(end, end))]


def _parse_whole(tokens: list[Token], grammar: Grammar) -> Parse:
    try:
        tree = shift_and_reduce(tokens, grammar)
    except _TooLong as problem:
        message = f"This is too long: the limit is {limits.EXPRESSION_LENGTH:,} operators in a row."
        hint = "Work out a part of it first, and keep that in a variable."
        return Parse(None, [error("expression-limit", message, problem.span, hint)])
    if opener := _nested_too_deep(tokens, grammar):
        message = f"This is nested too deeply: the limit is {limits.NESTING} levels."
        hint = "Move the inner part into a function or a variable of its own."
        return Parse(None, [error("nesting-limit", message, opener.span, hint)])
    return Parse(tree, [], tokens)


def shift_and_reduce(
    tokens: Sequence[Token], grammar: Grammar, watch: Watcher | None = None
) -> Node:
    actions, start_state, accept = grammar.table
    # One stack, kept as four columns: the state, the token or node, where its text
    # starts, and how high its tree is.
    states = [start_state]
    values: list[Any] = [None]
    starts = [0]
    heights = [0]
    end = 0

    for token in tokens:
        while isinstance(action := actions[states[-1]].get(token.kind), Reduction):
            cut = len(states) - action.size
            parts = values[cut:]
            value = action.build(parts)
            start = starts[cut] if parts else token.span.start
            height = max(heights[cut:]) if parts else 0
            if isinstance(value, Node) and value not in parts:
                value.span = Span(start, max(start, end))
                height += 1
                # Later phases recurse over the tree, so its height must have a bound.
                if height > limits.EXPRESSION_LENGTH + 4 * limits.NESTING:
                    raise _TooLong(value.span)
            del states[cut:], values[cut:], starts[cut:], heights[cut:]
            state = actions[states[-1]][action.symbol]
            assert isinstance(state, int)
            states.append(state)
            values.append(value)
            starts.append(start)
            heights.append(height)
            if watch:
                watch(token, action, states)
            if state == accept and token.kind == END_OF_TEXT:
                assert isinstance(value, Node)
                return value

        if action is None:
            break
        states.append(action)
        values.append(token)
        starts.append(token.span.start)
        heights.append(0)
        end = token.span.end
        if watch:
            watch(token, None, states)
    raise Rejected


def _nested_too_deep(tokens: list[Token], grammar: Grammar) -> Token | None:
    """The first opener past the limit. Brackets and word-delimited blocks count apart."""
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
