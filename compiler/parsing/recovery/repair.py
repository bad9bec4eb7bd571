"""Error recovery: edits the tokens of a broken program until they parse.

At each syntax error, every small edit is tried out, and the one that lets the parser get
furthest wins (the idea is Burke and Fisher's). If none helps, tokens are skipped and the
open constructs finished until the two meet again (Röhrich's method), which always works.
Each edit is reported once, so one slip gives one diagnostic.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, islice, product, takewhile
from typing import NamedTuple

from compiler.parsing.grammar import Grammar
from compiler.parsing.recovery.complaints import complain
from compiler.parsing.recovery.edits import Edit, Situation, Slip, plain_sign, small_edits
from compiler.parsing.recovery.stretches import stretch_edits
from compiler.parsing.tokens import BRACKETS, NUMBER, STRAY, UNKNOWN, Token
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Source, Span

_MOST_EDITS = 40
_HORIZON = 300  # How many tokens past the error an edit is followed.
_CONVINCING = 3  # How many of them must fit before it is believed.
_MOST_MADE_UP = 8  # Tokens made up at once, except at the end of the program.
_MOST_SKIPPED = 250


class Repaired(NamedTuple):
    tokens: list[Token]
    diagnostics: list[Diagnostic]
    dropped: list[Token]


def repair(source: Source, tokens: list[Token], grammar: Grammar) -> Repaired:
    here = Situation(source, tokens, grammar)
    by_line: dict[int, Diagnostic] = {}
    dropped: list[Token] = []
    edits_made = 0
    while _parse_until_stuck(here):
        edits_made += 1
        if edits_made > _MOST_EDITS:
            edit = _give_up(here)
        else:
            edits = chain(stretch_edits(here), small_edits(here))
            edit = plain_sign(here) or _best(here, edits) or _resynchronize(here)
            edit = _or_whole_line(here, edit)
        diagnostic = complain(here, edit)
        by_line.setdefault(source.line_of(diagnostic.span.start), diagnostic)
        dropped += here.tokens[edit.at : edit.at + edit.removed]
        _apply(here, edit)
    return Repaired(here.tokens, list(by_line.values()), dropped)


def _parse_until_stuck(here: Situation) -> bool:
    for index in range(here.stuck_at, len(here.tokens)):
        stack = here.trial.feed(here.stacks[-1], here.tokens[index])
        if stack is None:
            return True
        here.stacks.append(stack)
    return False


def _best(here: Situation, edits: Iterable[Edit]) -> Edit | None:
    best, best_score = None, (0, False, 0)
    for edit in edits:
        reach = _reach(here, edit)
        # A made-up opener may only go wrong beyond the horizon, where its closer is missed.
        is_rash = edit.slip is Slip.FIRST_WORD_LEFT_OUT and here.would_stay_open(edit.inserted[0])
        score = reach, not is_rash, -edit.slip
        if score > best_score and _is_convincing(here, edit, reach):
            best, best_score = edit, score
    return best


def _is_convincing(here: Situation, edit: Edit, reach: int) -> bool:
    resumes = max(here.stuck_at, edit.at + edit.removed)
    if edit.slip in (Slip.FIRST_WORD_LEFT_OUT, Slip.WRONG_FIRST_WORD):
        # Almost anything fits after an `if` for a while, so the whole line has to.
        return reach > here.stuck_at and reach >= here.next_line(max(resumes, edit.at + 1))
    if reach == len(here.tokens) or reach >= resumes + _CONVINCING:
        return True
    # A wild guess gets no second chance, nor does cutting into a line that was fine.
    is_above = edit.at < here.stuck_at and here.starts_line(here.stuck_at)
    if edit.slip is Slip.NOT_A_VALUE or (edit.slip is Slip.ONE_TOO_MANY and is_above):
        return False
    # Otherwise getting onto the next line will do, as that may have a slip of its own.
    next_line = here.next_line(resumes)
    if reach == next_line and here.tokens[reach].kind == STRAY:
        return reach > here.stuck_at
    return reach > next_line and (edit.slip is not Slip.MUDDLE or edit.removed > 0)


def _or_whole_line(here: Situation, edit: Edit) -> Edit:
    """An edit that mends its line but spoils a later one is worse than giving that line up."""
    first, after = here.stuck_at, here.next_line(here.stuck_at + 1)
    if edit.at != first or not here.starts_line(first) or after >= len(here.tokens):
        return edit
    # Without an opener or a closer of a block, the lines around it would no longer fit.
    blocks = [[end, *openers] for end, openers in here.grammar.pairs.items() if end not in BRACKETS]
    if any(token.kind in kinds for token in here.tokens[first:after] for kinds in blocks):
        return edit
    whole_line = Edit(Slip.MUDDLE, first, after - first, ())
    return whole_line if after <= _reach(here, edit) < _reach(here, whole_line) else edit


def _reach(here: Situation, edit: Edit) -> int:
    """The index of the first token that would not fit after this edit."""
    stack = here.trial.imagine(here.stacks[edit.at], edit.inserted)
    if stack is None:
        return 0
    horizon = min(here.stuck_at + _HORIZON, len(here.tokens))
    for index in range(edit.at + edit.removed, horizon):
        stack = here.trial.feed(stack, here.tokens[index])
        if stack is None:
            return index
    return horizon


def _resynchronize(here: Situation) -> Edit:
    """Skip as little as will do, a line at a time, and make up what is then missing."""
    way_out = [kind for kind, _ in islice(here.trial.way_out(here.stacks[-1]), _MOST_MADE_UP)]
    # Ending a block on the quiet could hide that its end really is missing, so that comes last.
    ends = {kind for kind in here.grammar.pairs if here.grammar.category(kind) == "keyword"}
    in_block = list(takewhile(lambda kind: kind not in ends, way_out))
    for landings, kinds in product(_landings_by_line(here), (in_block, way_out)):
        edits = [
            Edit(Slip.MUDDLE, here.stuck_at, landing - here.stuck_at, tuple(kinds[:made_up]))
            for landing in landings
            for made_up in range(len(kinds) + 1)
        ]
        if edit := _best(here, sorted(edits, key=lambda edit: edit.removed + len(edit.inserted))):
            return edit
    return _give_up(here)


def _landings_by_line(here: Situation) -> Iterator[list[int]]:
    landings: list[int] = []
    for index in range(here.stuck_at, min(here.stuck_at + _MOST_SKIPPED, len(here.tokens))):
        landings.append(index)
        if index > here.stuck_at and here.starts_line(index):
            yield landings
            landings = []
    yield landings


def _give_up(here: Situation) -> Edit:
    """Drop the rest of the text and close whatever is open."""
    way_out = tuple(kind for kind, _ in here.trial.way_out(here.stacks[-1]))
    return Edit(Slip.MUDDLE, here.stuck_at, len(here.tokens) - 1 - here.stuck_at, way_out)


def _apply(here: Situation, edit: Edit) -> None:
    removed = here.tokens[edit.at : edit.at + edit.removed]
    if removed and len(edit.inserted) == 1:
        span = removed[0].span.join(removed[-1].span)
    else:
        gap = here.tokens[edit.at - 1].span.end if edit.at else 0
        span = Span(gap, gap)
    texts = here.grammar.fixed | {NUMBER: "1"}
    unknown = removed[0].text if edit.slip is Slip.RESERVED_WORD else UNKNOWN
    made_up = [Token(kind, texts.get(kind, unknown), span) for kind in edit.inserted]
    here.tokens[edit.at : edit.at + edit.removed] = made_up
    here.counts.update(edit.inserted)
    here.counts.subtract(token.kind for token in removed)
    del here.stacks[edit.at + 1 :]
    here.settled = edit.at + len(made_up)
