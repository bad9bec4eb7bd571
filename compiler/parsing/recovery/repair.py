"""Error recovery: edits the tokens of a broken program until they parse.

At each syntax error, every small edit is tried out, and the one that lets the parser get
furthest wins (the idea is Burke and Fisher's). If none helps, tokens are skipped and the
open constructs are finished until the parser can go on (Röhrich's method), which always works.
Each edit is reported once, so one slip gives one diagnostic.
"""

from collections.abc import Iterator
from itertools import chain, islice, product, takewhile
from typing import NamedTuple

from compiler.parsing.grammar import Grammar
from compiler.parsing.recovery.choosing import best_edit, or_drop_the_line
from compiler.parsing.recovery.complaints import complain
from compiler.parsing.recovery.edits import Edit, Slip, plain_sign, small_edits
from compiler.parsing.recovery.situation import Situation
from compiler.parsing.recovery.stretches import stretch_edits
from compiler.parsing.tokens import NUMBER, UNKNOWN, MadeUpToken, Token
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Source, Span

_MOST_EDITS = 40
_MOST_MADE_UP = 8  # Tokens made up at once, except at the end of the program.
_MOST_SKIPPED = 250


class Repaired(NamedTuple):
    tokens: list[Token]
    diagnostics: list[Diagnostic]
    dropped: list[Token]


def repair(source: Source, tokens: list[Token], grammar: Grammar) -> Repaired:
    here = Situation(source, tokens, grammar)
    first_on_line: dict[int, Diagnostic] = {}
    dropped: list[Token] = []
    edits_made = 0
    while _parse_until_stuck(here):
        edit = _choose_edit(here) if edits_made < _MOST_EDITS else _drop_the_rest(here)
        diagnostic = complain(here, edit)
        first_on_line.setdefault(source.line_of(diagnostic.span.start), diagnostic)
        dropped += here.tokens[edit.at : edit.at + edit.removed]
        _apply(here, edit)
        edits_made += 1
    return Repaired(here.tokens, list(first_on_line.values()), dropped)


def _parse_until_stuck(here: Situation) -> bool:
    """False if all the remaining tokens fit."""
    for index in range(here.stuck_at, len(here.tokens)):
        stack = here.trial.feed(here.stacks[-1], here.tokens[index])
        if stack is None:
            return True
        here.stacks.append(stack)
    return False


def _choose_edit(here: Situation) -> Edit:
    edit = (
        plain_sign(here)
        or best_edit(here, chain(stretch_edits(here), small_edits(here)))
        or _skip_and_finish(here)
        or _drop_the_rest(here)
    )
    return or_drop_the_line(here, edit)


def _skip_and_finish(here: Situation) -> Edit | None:
    """Skip as few tokens as possible, and make up what is then missing.

    `up(1 2 3 4` becomes `up(1)`: three tokens are skipped, and a `)` is made up.
    """
    ending = list(islice(here.trial.shortest_ending(here.stacks[-1]), _MOST_MADE_UP))
    # A made-up `end repeat` could hide that one really is missing, so that is tried last.
    block_ends = {kind for kind in here.grammar.pairs if here.grammar.category(kind) == "keyword"}
    within_block = list(takewhile(lambda kind: kind not in block_ends, ending))
    for places, kinds in product(_places_to_resume(here), (within_block, ending)):
        edits = [
            Edit(Slip.UNCLEAR, here.stuck_at, place - here.stuck_at, tuple(kinds[:made_up]))
            for place in places
            for made_up in range(len(kinds) + 1)
        ]
        edits.sort(key=lambda edit: edit.removed + len(edit.inserted))
        if edit := best_edit(here, edits):
            return edit
    return None


def _places_to_resume(here: Situation) -> Iterator[list[int]]:
    """The indexes of the tokens ahead, a line at a time."""
    places: list[int] = []
    for index in range(here.stuck_at, min(here.stuck_at + _MOST_SKIPPED, len(here.tokens))):
        places.append(index)
        if index > here.stuck_at and here.starts_line(index):
            yield places
            places = []
    yield places


def _drop_the_rest(here: Situation) -> Edit:
    """Drop the rest of the text and close whatever is open."""
    ending = tuple(here.trial.shortest_ending(here.stacks[-1]))
    return Edit(Slip.UNCLEAR, here.stuck_at, len(here.tokens) - 1 - here.stuck_at, ending)


def _apply(here: Situation, edit: Edit) -> None:
    removed = here.tokens[edit.at : edit.at + edit.removed]
    made_up = _made_up_tokens(here, edit, removed)
    here.tokens[edit.at : edit.at + edit.removed] = made_up
    here.counts.update(edit.inserted)
    here.counts.subtract(token.kind for token in removed)
    del here.stacks[edit.at + 1 :]
    here.settled = edit.at + len(made_up)


def _made_up_tokens(here: Situation, edit: Edit, removed: list[Token]) -> list[Token]:
    """One token takes the place of those that it replaces. Others get an empty span."""
    if removed and len(edit.inserted) == 1:
        span = removed[0].span.join(removed[-1].span)
    else:
        gap = here.tokens[edit.at - 1].end if edit.at else 0
        span = Span(gap, gap)
    texts = here.grammar.fixed | {NUMBER: "1"}
    # In `int repeat = 3` the name keeps its text, so that later lines find the variable.
    name = removed[0].text if edit.slip is Slip.RESERVED_WORD else UNKNOWN
    return [MadeUpToken(kind, texts.get(kind, name), *span) for kind in edit.inserted]
