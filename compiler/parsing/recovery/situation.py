"""A parse that has stopped at a syntax error, and the questions that recovery asks about it."""

from collections import Counter

from compiler.parsing.grammar import Grammar
from compiler.parsing.recovery.trial import Stack, Trial
from compiler.parsing.tokens import END_OF_TEXT, Token
from compiler.text.source import Source

# How many tokens back a slip may lie: `repaet(3)` only fails at its `end repeat`.
LOOK_BACK = 400


class Situation:
    """A parse in progress: `stacks[i]` is the parser's stack just before `tokens[i]`."""

    def __init__(self, source: Source, tokens: list[Token], grammar: Grammar) -> None:
        self.source = source
        self.tokens = list(tokens)
        self.counts = Counter(token.kind for token in tokens)
        self.grammar = grammar
        self.trial = Trial(grammar)
        self.stacks: list[Stack] = [self.trial.empty]
        # Tokens before this index are repaired already, and stay as they are.
        self.settled = 0

    @property
    def stuck_at(self) -> int:
        """The index of the token that the parser rejected."""
        return len(self.stacks) - 1

    def line(self, index: int) -> int:
        return self.source.line_of(self.tokens[index].start)

    def starts_line(self, index: int) -> bool:
        last = self.tokens[index].kind == END_OF_TEXT
        return last or index == 0 or self.line(index) > self.line(index - 1)

    def next_line(self, index: int) -> int:
        """The index of the first token from `index` on that starts a line."""
        nearby = range(index, min(index + LOOK_BACK, len(self.tokens)))
        return next((later for later in nearby if self.starts_line(later)), nearby.stop)

    def could_come(self, index: int, *kinds: str) -> bool:
        """Whether any of these kinds of token would fit in place of the one at `index`."""
        return any(self.trial.imagine(self.stacks[index], [kind]) for kind in kinds)

    def would_stay_open(self, kind: str) -> bool:
        """Whether one more token of this kind would be an opener that nothing closes."""
        return any(
            kind in openers and self.counts[closer] <= sum(self.counts[each] for each in openers)
            for closer, openers in self.grammar.pairs.items()
        )

    def indent(self, token: Token) -> int:
        return len(self.source.indentation_at(token.start).expandtabs(4))

    def recent(self, how_many: int) -> range:
        """The index of the rejected token, and of up to `how_many` before it, backwards."""
        return range(self.stuck_at, max(self.settled, self.stuck_at - how_many) - 1, -1)
