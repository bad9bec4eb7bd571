"""Trial parsing: asks whether tokens would fit, without building anything.

The stack is a linked list that is never changed. So the stack from before any token can be
kept, and many edits can be tried from there without copying it.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from compiler.parsing.grammar import Grammar, Reduction
from compiler.parsing.tokens import END_OF_TEXT, Token


class Stack(NamedTuple):
    state: int
    # The token on top, or None once it has been reduced to something bigger.
    token: Token | None
    below: "Stack | None"
    height: int


class Trial:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._actions, start, self._accept = grammar.table
        self.empty = Stack(start, None, None, 0)

    def feed(self, stack: Stack, token: Token) -> Stack | None:
        """The stack after taking `token`, or None if it does not fit."""
        actions, kind = self._actions, token.kind
        while isinstance(action := actions[stack.state].get(kind), Reduction):
            for _ in range(action.size):
                assert stack.below
                stack = stack.below
            state = action.next_state[stack.state]
            stack = Stack(state, None, stack, stack.height + 1)
            if state == self._accept and kind == END_OF_TEXT:
                return stack
        return None if action is None else Stack(action, token, stack, stack.height + 1)

    def imagine(self, stack: Stack, kinds: Iterable[str]) -> Stack | None:
        """Like `feed`, for several tokens that are not in the text."""
        for kind in kinds:
            after = self.feed(stack, Token(kind, "", 0, 0))
            if after is None:
                return None
            stack = after
        return stack

    def expected(self, stack: Stack) -> list[str]:
        """The kinds of token that can come next."""
        return [kind for kind in self._grammar.kinds if self.imagine(stack, [kind])]

    def opener(self, stack: Stack, closer: str) -> Token | None:
        """The token that `closer` would close, if it came now."""
        entry = self.imagine(stack, [closer])
        while entry:
            if entry.token and entry.token.kind in self._grammar.pairs[closer]:
                return entry.token
            entry = entry.below
        return None

    def shortest_ending(self, stack: Stack) -> Iterator[str]:
        """The kinds of token that finish the program soon: `1 ) end function` after `up(`.

        It takes a closer where one fits, else the first of the grammar's fillers that does.
        """
        preferred = dict.fromkeys([*self._grammar.fillers, *self._grammar.kinds])
        height_at: dict[int, int] = {}
        choice_at: Counter[int] = Counter()
        while not self.imagine(stack, [END_OF_TEXT]):
            # If a state comes again and the stack is no lower, as in `1 + 1 + 1`, the choice
            # made there leads in a circle. So the next one is taken.
            if stack.state in height_at and stack.height >= height_at[stack.state]:
                choice_at[stack.state] += 1
            height_at[stack.state] = stack.height
            choices = self._fitting(stack, self._grammar.pairs) or self._fitting(stack, preferred)
            kind, stack = choices[choice_at[stack.state] % len(choices)]
            yield kind

    def _fitting(self, stack: Stack, kinds: Iterable[str]) -> list[tuple[str, Stack]]:
        """Those of the kinds that can come next, each with the stack after it."""
        return [(kind, after) for kind in kinds if (after := self.imagine(stack, [kind]))]
