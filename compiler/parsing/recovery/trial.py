"""Trial parsing: asks whether tokens would fit, without building anything.

The stack is a linked list that is never changed, so every earlier moment stays at hand
and any number of what-ifs can start from it.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from compiler.parsing.grammar import Grammar, Reduction
from compiler.parsing.tokens import END_OF_TEXT, Token
from compiler.text.source import NOWHERE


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
            state = actions[stack.state][action.symbol]
            assert isinstance(state, int)
            stack = Stack(state, None, stack, stack.height + 1)
            if state == self._accept and kind == END_OF_TEXT:
                return stack
        return None if action is None else Stack(action, token, stack, stack.height + 1)

    def imagine(self, stack: Stack, kinds: Iterable[str]) -> Stack | None:
        for kind in kinds:
            after = self.feed(stack, Token(kind, "", NOWHERE))
            if after is None:
                return None
            stack = after
        return stack

    def expected(self, stack: Stack) -> list[str]:
        return [kind for kind in self._grammar.kinds if self.imagine(stack, [kind])]

    def opener(self, stack: Stack, closer: str) -> Token | None:
        """The token that `closer` would close, if it came now."""
        entry = self.imagine(stack, [closer])
        while entry:
            if entry.token and entry.token.kind in self._grammar.pairs[closer]:
                return entry.token
            entry = entry.below
        return None

    def way_out(self, stack: Stack) -> Iterator[tuple[str, Stack]]:
        """The tokens that would finish the program soonest, each with the stack after it."""
        preferred = dict.fromkeys([*self._grammar.fillers, *self._grammar.kinds])
        # A state that comes round again, and no lower on the stack, needs another choice.
        met_at: dict[int, int] = {}
        tries: Counter[int] = Counter()
        while not self.imagine(stack, [END_OF_TEXT]):
            tries[stack.state] += stack.height >= met_at.get(stack.state, stack.height + 1)
            met_at[stack.state] = stack.height
            ways = self._ways(stack, self._grammar.pairs) or self._ways(stack, preferred)
            kind, stack = ways[tries[stack.state] % len(ways)]
            yield kind, stack

    def _ways(self, stack: Stack, kinds: Iterable[str]) -> list[tuple[str, Stack]]:
        return [(kind, after) for kind in kinds if (after := self.imagine(stack, [kind]))]
