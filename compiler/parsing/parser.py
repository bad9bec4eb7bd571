"""The shift/reduce parser, which runs a grammar's LALR table and builds the syntax tree."""

from collections.abc import Callable, Sequence
from typing import Any

from compiler.parsing.grammar import Grammar, Reduction
from compiler.parsing.recovery.repair import repair
from compiler.parsing.result import Parse
from compiler.parsing.size_limits import past_a_limit
from compiler.parsing.tokens import COMMENT, END_OF_TEXT, Token
from compiler.parsing.tree import Node
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import NOWHERE, Source, Span

# Told after each move: the token in view, the reduction made or None for a shift, and the
# states that are now on the stack.
Watcher = Callable[[Token, Reduction | None, Sequence[int]], None]


class Rejected(Exception):
    """The table has no action for a token."""


def parse(source: Source, tokens: list[Token], grammar: Grammar) -> Parse:
    """If the tokens do not parse, they are repaired until they do."""
    words = parser_input(tokens)
    diagnostics: list[Diagnostic] = []
    dropped: list[Token] = []
    try:
        tree = shift_and_reduce(words, grammar)
    except Rejected:
        words, diagnostics, dropped = repair(source, words, grammar)
        tree = shift_and_reduce(words, grammar)
    if too_big := past_a_limit(tree, words, grammar):
        return Parse(None, [too_big], dropped=dropped)
    return Parse(tree, diagnostics, words, dropped)


def parser_input(tokens: list[Token]) -> list[Token]:
    """The tokens without the comments, and with a mark at the end."""
    words = [token for token in tokens if token.kind != COMMENT]
    end = words[-1].end if words else 0
    words.append(Token(END_OF_TEXT, "", end, end))
    return words


def shift_and_reduce(
    tokens: Sequence[Token], grammar: Grammar, watch: Watcher | None = None
) -> Node:
    actions, state, accept = grammar.table
    # One stack, kept as three columns: the state, the token or node, and where its text starts.
    states = [state]
    values: list[Any] = [None]
    starts = [0]
    end = 0

    for token in tokens:
        # Reduce: while the top of the stack is a whole rule, replace it by that rule's node.
        while type(action := actions[state].get(token.kind)) is Reduction:
            if action.build:
                cut = len(states) - action.size
                start = starts[cut] if action.size else token.start
                value = action.build(values[cut:])
                if isinstance(value, Node) and value.span is NOWHERE:
                    value.span = Span(start, end if end > start else start)
                states[cut:], values[cut:], starts[cut:] = (state,), (value,), (start,)
            state = states[-1] = action.next_state[states[-2]]
            if watch:
                watch(token, action, states)
            if state == accept and token.kind == END_OF_TEXT:
                tree: Node = values[-1]
                return tree

        # Shift: put the token on the stack.
        if not isinstance(action, int):
            break
        state, end = action, token.end
        states.append(state)
        values.append(token)
        starts.append(token.start)
        if watch:
            watch(token, None, states)
    raise Rejected
