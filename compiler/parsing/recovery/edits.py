"""The slips that people make, each as a way to edit the tokens near a syntax error."""

from collections import Counter
from collections.abc import Iterator
from difflib import get_close_matches
from enum import IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

from compiler.parsing.grammar import Grammar
from compiler.parsing.recovery.trial import Stack, Trial
from compiler.parsing.tokens import END_OF_TEXT, NAME, NUMBER, STRAY, Token
from compiler.text.pasting import LOOKALIKES, as_plain_text
from compiler.text.source import Source

# How many tokens back a slip may lie: `repaet(3)` only fails at its `end repeat`.
_LOOK_BACK = 400
_MOST_RIVAL_SYMBOLS = 6
_LONGEST_WORD = 40

_BACKWARDS = {"=<": "<=", "=>": ">="}


class Slip(IntEnum):
    """Among edits that work equally well, the earlier kind is the likelier."""

    MISSPELLED = auto()
    NESTED_DEFINITION = auto()
    STRING_CUT_SHORT = auto()
    NOTHING_TO_JOIN = auto()
    FIRST_WORD_LEFT_OUT = auto()
    LEFT_OUT_AT_LINE_END = auto()
    DOUBLED = auto()
    LEFT_OUT = auto()
    RESERVED_WORD = auto()
    WRONG_TOKEN = auto()
    ONE_TOO_MANY = auto()
    SPARE_FIRST_WORD = auto()
    WRONG_FIRST_WORD = auto()
    NOT_A_VALUE = auto()
    MUDDLE = auto()


class Edit(NamedTuple):
    """Take `removed` tokens out at index `at`, and put in tokens of the `inserted` kinds."""

    slip: Slip
    at: int
    removed: int
    inserted: tuple[str, ...]


class Situation:
    """A parse in progress: `stacks[i]` is the parser's stack just before `tokens[i]`."""

    def __init__(self, source: Source, tokens: list[Token], grammar: Grammar) -> None:
        self.source = source
        self.tokens = list(tokens)
        self.counts = Counter(token.kind for token in tokens)
        self.grammar = grammar
        self.trial = Trial(grammar)
        self.stacks: list[Stack] = [self.trial.empty]
        # Tokens before this index are mended already, and stay as they are.
        self.settled = 0

    @property
    def stuck_at(self) -> int:
        return len(self.stacks) - 1

    def line(self, index: int) -> int:
        return self.source.line_of(self.tokens[index].span.start)

    def starts_line(self, index: int) -> bool:
        last = self.tokens[index].kind == END_OF_TEXT
        return last or index == 0 or self.line(index) > self.line(index - 1)

    def next_line(self, index: int) -> int:
        """The index of the first token from `index` on that starts a line."""
        nearby = range(index, min(index + _LOOK_BACK, len(self.tokens)))
        return next((later for later in nearby if self.starts_line(later)), nearby.stop)

    def could_come(self, index: int, *kinds: str) -> bool:
        """Whether any of these kinds of token would fit in place of the one at `index`."""
        return any(self.trial.imagine(self.stacks[index], [kind]) for kind in kinds)

    def would_stay_open(self, kind: str) -> bool:
        """Whether one more token of this kind would be an opener with no closer to spare."""
        return any(
            kind in openers and self.counts[closer] <= sum(self.counts[each] for each in openers)
            for closer, openers in self.grammar.pairs.items()
        )

    def indent(self, token: Token) -> int:
        return len(self.source.indentation_at(token.span.start).expandtabs(4))

    def recent(self, how_many: int) -> range:
        """The indexes from the rejected token backwards."""
        return range(self.stuck_at, max(self.settled, self.stuck_at - how_many) - 1, -1)


def plain_sign(here: Situation) -> Edit | None:
    """A sign such as `≤` leaves no doubt, however much else is wrong after it."""
    at, token = here.stuck_at, here.tokens[here.stuck_at]
    if token.kind == STRAY and token.text in LOOKALIKES:
        for kind in _kinds_meant_by(token.text, here.grammar):
            if here.could_come(at, kind):
                return Edit(Slip.MISSPELLED, at, 1, (kind,))
    return None


def small_edits(here: Situation) -> Iterator[Edit]:
    yield from _respellings(here)
    yield from _ends_shown_by_indentation(here)
    yield from _opener_shown_by_indentation(here)
    yield from _first_words(here)
    # The slip is mostly at the rejected token, or at one of the two before it.
    for at in here.recent(2):
        yield from _insertions(here, at)
        if here.tokens[at].kind != END_OF_TEXT:
            yield from _removals(here, at)
            yield from _replacements(here, at)


def _first_words(here: Situation) -> Iterator[Edit]:
    """`f(a, b) {` reads as a call until the brace, though it is the first word that is missing."""
    first = next(filter(here.starts_line, here.recent(_LOOK_BACK)), None)
    for at in dict.fromkeys([first, *filter(here.starts_line, here.recent(2))]):
        if at is not None and here.tokens[at].kind != END_OF_TEXT:
            for kind in here.grammar.first_words:
                yield Edit(Slip.FIRST_WORD_LEFT_OUT, at, 0, (kind,))
                if here.tokens[at].kind == NAME and not here.would_stay_open(kind):
                    yield Edit(Slip.WRONG_FIRST_WORD, at, 1, (kind,))


def _insertions(here: Situation, at: int) -> Iterator[Edit]:
    slip = Slip.LEFT_OUT_AT_LINE_END if here.starts_line(at) else Slip.LEFT_OUT
    if at == here.stuck_at or here.starts_line(at):
        yield from (Edit(slip, at, 0, (kind,)) for kind in _insertable(here, at))


def _removals(here: Situation, at: int) -> Iterator[Edit]:
    grammar, token = here.grammar, here.tokens[at]
    doubled = at > 0 and here.tokens[at - 1].text == token.text and token.kind != NUMBER
    # A token that did close something, or did end its line, is not the spare one.
    ends_line = token.kind in grammar.separators and here.starts_line(at + 1)
    if doubled:
        yield Edit(Slip.DOUBLED, at, 1, ())
    elif at == here.stuck_at or not (token.kind in grammar.pairs or ends_line):
        # A keyword at the start of a line is seldom there by accident.
        leads = (
            here.starts_line(at)
            and token.text in grammar.keywords
            and token.kind not in grammar.pairs
        )
        yield Edit(Slip.SPARE_FIRST_WORD if leads else Slip.ONE_TOO_MANY, at, 1, ())
    # A joining word with nothing left to join is likelier to be spare than the end after it.
    joins = token.kind in grammar.separators and grammar.category(token.kind) == "keyword"
    if joins and at + 1 == here.stuck_at and here.tokens[at + 1].kind in grammar.pairs:
        yield Edit(Slip.NOTHING_TO_JOIN, at, 1, ())


def _replacements(here: Situation, at: int) -> Iterator[Edit]:
    grammar, token = here.grammar, here.tokens[at]
    # A closer is mostly meant as one, unless it is stuck in the middle of a line.
    is_amid = at == here.stuck_at and not (here.starts_line(at) or here.starts_line(at + 1))
    may_be_name = token.kind != NAME and (is_amid or token.kind not in grammar.pairs)
    if token.text in grammar.keywords and may_be_name:
        yield Edit(Slip.RESERVED_WORD, at, 1, (NAME,))
    category = grammar.category(token.kind).replace("stray", "symbol")
    for kind in (*grammar.pairs, *grammar.separators):
        if grammar.category(kind) == category:
            yield Edit(Slip.WRONG_TOKEN, at, 1, (kind,))
    if at == here.stuck_at and not here.starts_line(at):
        yield from (Edit(Slip.NOT_A_VALUE, at, 1, (kind,)) for kind in (NUMBER, NAME))


def _insertable(here: Situation, at: int) -> list[str]:
    """Where any operator would fit, as in `up(2 3)`, picking one would be a wild guess."""
    grammar = here.grammar
    expected = here.trial.expected(here.stacks[at])
    is_open = sum(grammar.category(kind) == "symbol" for kind in expected) > _MOST_RIVAL_SYMBOLS
    fillers = [
        kind for kind in grammar.fillers if not (is_open and grammar.category(kind) == "symbol")
    ]
    return [*grammar.pairs, *grammar.separators, *fillers]


def _respellings(here: Situation) -> Iterator[Edit]:
    """One token, or up to three in a row, that were meant as a keyword or a symbol."""
    for at in here.recent(_LOOK_BACK):
        near = here.stuck_at - at <= 2
        if not near and not (here.tokens[at].text.isalpha() and here.starts_line(at)):
            continue
        for length in (3, 2, 1):
            first, *rest = here.tokens[at : at + length]
            if len(rest) + 1 < length or not all(token.text for token in (first, *rest)):
                continue
            typed = here.source[first.span.join(here.tokens[at + length - 1].span)]
            for kind in _kinds_meant_by(typed, here.grammar):
                if rest or kind != first.kind:
                    yield Edit(Slip.MISSPELLED, at, length, (kind,))


@lru_cache(maxsize=4096)
def _kinds_meant_by(typed: str, grammar: Grammar) -> list[str]:
    plain = _BACKWARDS.get(typed) or as_plain_text(typed)
    meant = {plain.lower(), grammar.habits.get(plain.lower(), plain).lower()}
    if exact := [kind for kind, text in grammar.fixed.items() if text.lower() in meant]:
        return exact
    if "\n" in typed or not (typed[0].isalpha() and typed[-1].isalnum()):
        return []
    # `up x` resembles `up`, but there is more to it than a slip of the fingers.
    words = typed.split()
    rivals = [text.lower() for text in grammar.keywords if len(words) == 1 or text not in words]
    # `turn` is no slip for `return`, though `elsif` is one for `else-if`.
    alike = [text for text in rivals if len(words) == 1 and text[0] == typed[0].lower()]
    rivals = [text for text in rivals if abs(len(text) - len(typed)) <= 1 or text in alike]
    # `ofr` is nearest to `or`, but only trying both shows that `for` was meant.
    cutoff = 0.66 if len(words) == 1 else 0.8
    wanted = get_close_matches(typed[:_LONGEST_WORD].lower(), rivals, 2, cutoff)
    if len(typed) > 2:
        wanted += [text for text in grammar.keywords if text.startswith(typed.lower())]
    return [kind for each in wanted for kind, text in grammar.fixed.items() if text.lower() == each]


def _ends_shown_by_indentation(here: Situation) -> Iterator[Edit]:
    """A block's end is missed long after its place. Where the lines step back out tells."""
    for at in reversed(here.recent(_LOOK_BACK)):
        token = here.tokens[at]
        if at == 0 or not here.starts_line(at):
            continue
        depth = here.indent(token)
        if depth >= here.indent(here.tokens[at - 1]):
            continue
        for closer in here.grammar.pairs:
            opener = here.trial.opener(here.stacks[at], closer)
            if opener and here.indent(opener) >= depth + (token.kind in here.grammar.pairs):
                yield Edit(Slip.LEFT_OUT_AT_LINE_END, at, 0, (closer,))


def _opener_shown_by_indentation(here: Situation) -> Iterator[Edit]:
    """`loop(3)` reads as a call, until an `end repeat` that is lined up with it."""
    closer = here.tokens[here.stuck_at]
    if closer.kind not in here.grammar.pairs or not here.starts_line(here.stuck_at):
        return
    above = [at for at in here.recent(_LOOK_BACK)[1:] if here.starts_line(at)]
    at = next((at for at in above if here.indent(here.tokens[at]) <= here.indent(closer)), None)
    if at is not None and at != above[0] and here.tokens[at].kind == NAME:
        for opener in here.grammar.pairs[closer.kind]:
            if here.grammar.category(opener) == "keyword":
                yield Edit(Slip.MISSPELLED, at, 1, (opener,))
