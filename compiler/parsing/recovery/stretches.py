"""Slips that cover a whole stretch of tokens. They are found by counting openers and closers."""

from collections.abc import Iterator
from itertools import accumulate

from compiler.parsing.recovery.edits import Edit, Slip
from compiler.parsing.recovery.situation import LOOK_BACK, Situation
from compiler.parsing.tokens import NAME, STRING


def stretch_edits(here: Situation) -> Iterator[Edit]:
    yield from _nested_definition(here)
    yield from _strings_cut_short(here)


def _nested_definition(here: Situation) -> Iterator[Edit]:
    """A definition inside a block: `if true { def f() { 1 } }`.

    A missing `}` before the `def` would be rejected at the same token. But if every block of
    the text is closed, none is missing, and the definition really is inside a block.
    """
    at = here.stuck_at
    closer = here.grammar.definers.get(here.tokens[at].kind)
    if closer is None or here.tokens[at + 1].kind != NAME:
        return
    depths = _depths(here, closer)
    if depths[at] <= 0 or depths[-1] > 0:
        return
    last = next(index for index in range(at, len(depths)) if _falls_to(depths, index, depths[at]))
    if depths[last] == depths[at]:
        yield Edit(Slip.NESTED_DEFINITION, at, last + 1 - at, ())


def _strings_cut_short(here: Situation) -> Iterator[Edit]:
    """`string begin the end is near end` stops early, and leaves one `end` too many."""
    grammar, tokens = here.grammar, here.tokens
    for closer, openers in grammar.pairs.items():
        starts = [
            at
            for at in here.recent(LOOK_BACK)
            if at > 0
            and tokens[at - 1].kind == STRING
            and tokens[at - 1].text.endswith(grammar.fixed[closer])
            and tokens[at].kind not in (closer, *grammar.separators)
        ]
        if not starts or _depths(here, closer)[-1] >= 0:
            continue
        for at in starts:
            for last in range(at, here.next_line(at)):
                if tokens[last].kind in openers:
                    break
                if tokens[last].kind == closer:
                    yield Edit(Slip.STRING_CUT_SHORT, at, last + 1 - at, ())


def _depths(here: Situation, closer: str) -> list[int]:
    """How many openers are waiting for this closer, after each token."""
    steps = dict.fromkeys(here.grammar.pairs[closer], 1) | {closer: -1}
    return list(accumulate(steps.get(token.kind, 0) for token in here.tokens))


def _falls_to(depths: list[int], index: int, depth: int) -> bool:
    return depths[index] < depths[index - 1] and depths[index] <= depth
