"""The slips that people make, each as a way to edit the tokens near a syntax error."""

from collections.abc import Iterator
from difflib import get_close_matches
from enum import IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

from compiler.parsing.grammar import Grammar
from compiler.parsing.recovery.situation import LOOK_BACK, Situation
from compiler.parsing.tokens import END_OF_TEXT, NAME, NUMBER, STRAY
from compiler.text.pasting import LOOKALIKES, as_plain_text

_MOST_RIVAL_SYMBOLS = 6
_LONGEST_WORD = 40

_BACKWARDS = {"=<": "<=", "=>": ">="}


class Slip(IntEnum):
    """Among edits that work equally well, the earlier kind is the likelier."""

    MISSPELLED = auto()  # repaet(3) ... end repeat
    NESTED_DEFINITION = auto()  # if true { def f() { 1 } }
    STRING_CUT_SHORT = auto()  # string begin the end is near end
    NOTHING_TO_JOIN = auto()  # begin print 1 followed by end
    FIRST_WORD_LEFT_OUT = auto()  # main() ... end function
    LEFT_OUT_AT_LINE_END = auto()  # print(1), with no semicolon
    DOUBLED = auto()  # up(1))
    LEFT_OUT = auto()  # up(1 left(2)
    RESERVED_WORD = auto()  # int repeat = 3
    WRONG_TOKEN = auto()  # print(1];
    ONE_TOO_MANY = auto()  # up(2 3)
    SPARE_FIRST_WORD = auto()  # if up(1)
    WRONG_FIRST_WORD = auto()  # make main() ... end function
    NOT_A_VALUE = auto()  # up(*)
    UNCLEAR = auto()  # up(1 2 3 4 ,, ,)


class Edit(NamedTuple):
    """Take `removed` tokens out at index `at`, and put in tokens of the `inserted` kinds."""

    slip: Slip
    at: int
    removed: int
    inserted: tuple[str, ...]


def plain_sign(here: Situation) -> Edit | None:
    """`≤` can only mean `<=`, so that edit is taken even if more is wrong after it."""
    at, token = here.stuck_at, here.tokens[here.stuck_at]
    if token.kind == STRAY and token.text in LOOKALIKES:
        for kind in _kinds_meant_by(token.text, here.grammar):
            if here.could_come(at, kind):
                return Edit(Slip.MISSPELLED, at, 1, (kind,))
    return None


def small_edits(here: Situation) -> Iterator[Edit]:
    """All the edits worth trying. Most of them will not fit."""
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
    """`f(a, b) {` is rejected at the brace, but it lacks `def` at the start."""
    first = next(filter(here.starts_line, here.recent(LOOK_BACK)), None)
    for at in dict.fromkeys([first, *filter(here.starts_line, here.recent(2))]):
        if at is not None and here.tokens[at].kind != END_OF_TEXT:
            for kind in here.grammar.first_words:
                yield Edit(Slip.FIRST_WORD_LEFT_OUT, at, 0, (kind,))
                if here.tokens[at].kind == NAME and not here.would_stay_open(kind):
                    yield Edit(Slip.WRONG_FIRST_WORD, at, 1, (kind,))


def _insertions(here: Situation, at: int) -> Iterator[Edit]:
    """A token is missing: the comma in `box(STONE 1, 2, 3)`."""
    slip = Slip.LEFT_OUT_AT_LINE_END if here.starts_line(at) else Slip.LEFT_OUT
    if at == here.stuck_at or here.starts_line(at):
        yield from (Edit(slip, at, 0, (kind,)) for kind in _insertable(here, at))


def _removals(here: Situation, at: int) -> Iterator[Edit]:
    """A token is too many: the `@` in `up(1) @ left(2)`."""
    if _is_doubled(here, at):
        yield Edit(Slip.DOUBLED, at, 1, ())
    elif at == here.stuck_at or not _ended_something(here, at):
        slip = Slip.SPARE_FIRST_WORD if _is_leading_keyword(here, at) else Slip.ONE_TOO_MANY
        yield Edit(slip, at, 1, ())
    if _joins_nothing(here, at):
        yield Edit(Slip.NOTHING_TO_JOIN, at, 1, ())


def _is_doubled(here: Situation, at: int) -> bool:
    """`up up(1)`. Not `up(2 2)`, where an operator is as likely to be missing."""
    token = here.tokens[at]
    return at > 0 and here.tokens[at - 1].text == token.text and token.kind != NUMBER


def _ended_something(here: Situation, at: int) -> bool:
    """A closer, or a separator at the end of a line. If the parser took it, it should stay."""
    kind = here.tokens[at].kind
    ends_line = kind in here.grammar.separators and here.starts_line(at + 1)
    return kind in here.grammar.pairs or ends_line


def _is_leading_keyword(here: Situation, at: int) -> bool:
    """A keyword at the start of a line is seldom there by accident, so removing it ranks low."""
    grammar, token = here.grammar, here.tokens[at]
    is_keyword = token.text in grammar.keywords and token.kind not in grammar.pairs
    return is_keyword and here.starts_line(at)


def _joins_nothing(here: Situation, at: int) -> bool:
    """In `followed by end`, the parser rejects `end`, but `followed by` has to go."""
    grammar, kind = here.grammar, here.tokens[at].kind
    joins = kind in grammar.separators and grammar.category(kind) == "keyword"
    return joins and at + 1 == here.stuck_at and here.tokens[at + 1].kind in grammar.pairs


def _replacements(here: Situation, at: int) -> Iterator[Edit]:
    """A token stands where another should: the `]` in `up(1]`."""
    grammar, token = here.grammar, here.tokens[at]
    if _is_keyword_meant_as_name(here, at):
        yield Edit(Slip.RESERVED_WORD, at, 1, (NAME,))
    category = grammar.category(token.kind).replace("stray", "symbol")
    for kind in (*grammar.pairs, *grammar.separators):
        if grammar.category(kind) == category:
            yield Edit(Slip.WRONG_TOKEN, at, 1, (kind,))
    if at == here.stuck_at and not here.starts_line(at):
        yield from (Edit(Slip.NOT_A_VALUE, at, 1, (kind,)) for kind in (NUMBER, NAME))


def _is_keyword_meant_as_name(here: Situation, at: int) -> bool:
    """A closer counts only if it is rejected in the middle of a line: `define end := 1`."""
    grammar, token = here.grammar, here.tokens[at]
    if token.text not in grammar.keywords or token.kind == NAME:
        return False
    if token.kind not in grammar.pairs:
        return True
    return at == here.stuck_at and not (here.starts_line(at) or here.starts_line(at + 1))


def _insertable(here: Situation, at: int) -> list[str]:
    """Where any operator would fit, as in `up(2 3)`, none is offered: we cannot tell which."""
    grammar = here.grammar
    expected = here.trial.expected(here.stacks[at])
    many_fit = sum(grammar.category(kind) == "symbol" for kind in expected) > _MOST_RIVAL_SYMBOLS
    fillers = [
        kind for kind in grammar.fillers if not (many_fit and grammar.category(kind) == "symbol")
    ]
    return [*grammar.pairs, *grammar.separators, *fillers]


def _respellings(here: Situation) -> Iterator[Edit]:
    """One token, or up to three in a row, that were meant as a keyword or a symbol: `end fi`."""
    for at in here.recent(LOOK_BACK):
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
    """The keywords and symbols that this text may be a slip for."""
    plain = _BACKWARDS.get(typed) or as_plain_text(typed)
    meant = {plain.lower(), grammar.habits.get(plain.lower(), plain).lower()}
    if exact := [kind for kind, text in grammar.fixed.items() if text.lower() in meant]:
        return exact
    if "\n" in typed or not (typed[0].isalpha() and typed[-1].isalnum()):
        return []
    # `up x` looks like `up`, but the keyword itself is spelled correctly there.
    words = typed.split()
    rivals = [text.lower() for text in grammar.keywords if len(words) == 1 or text not in words]
    # The length or the first letter must fit: `elsif` may be `else-if`, but `turn` not `return`.
    alike = [text for text in rivals if len(words) == 1 and text[0] == typed[0].lower()]
    rivals = [text for text in rivals if abs(len(text) - len(typed)) <= 1 or text in alike]
    # `ofr` is nearest to `or`, but only trying both shows that `for` was meant.
    cutoff = 0.66 if len(words) == 1 else 0.8
    wanted = get_close_matches(typed[:_LONGEST_WORD].lower(), rivals, 2, cutoff)
    if len(typed) > 2:
        wanted += [text for text in grammar.keywords if text.startswith(typed.lower())]
    return [kind for each in wanted for kind, text in grammar.fixed.items() if text.lower() == each]


def _ends_shown_by_indentation(here: Situation) -> Iterator[Edit]:
    """The parser misses a block's end late. It belongs where the indentation goes back."""
    for at in reversed(here.recent(LOOK_BACK)):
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
    above = [at for at in here.recent(LOOK_BACK)[1:] if here.starts_line(at)]
    at = next((at for at in above if here.indent(here.tokens[at]) <= here.indent(closer)), None)
    if at is not None and at != above[0] and here.tokens[at].kind == NAME:
        for opener in here.grammar.pairs[closer.kind]:
            if here.grammar.category(opener) == "keyword":
                yield Edit(Slip.MISSPELLED, at, 1, (opener,))
