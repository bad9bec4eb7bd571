"""Chooses among the edits that might repair a syntax error.

An edit's *reach* is the index of the first token that would be rejected after it.
"""

from collections.abc import Iterable

from compiler.parsing.recovery.edits import Edit, Slip
from compiler.parsing.recovery.situation import Situation
from compiler.parsing.tokens import BRACKETS, STRAY

_HORIZON = 300  # How many tokens past the error an edit is followed.
_ENOUGH_TOKENS = 3  # If so many fit after an edit, it is believed.


def best_edit(here: Situation, edits: Iterable[Edit]) -> Edit | None:
    """Of the believable edits, the one that reaches furthest. A tie goes to the likelier slip."""
    best, best_score = None, (0, False, 0)
    for edit in edits:
        reach = _reach(here, edit)
        score = reach, not _opens_what_is_never_closed(here, edit), -edit.slip
        if score > best_score and _is_believable(here, edit, reach):
            best, best_score = edit, score
    return best


def or_drop_the_line(here: Situation, edit: Edit) -> Edit:
    """If the edit gets past its own line but dropping that line gets further, drop the line."""
    first, after = here.stuck_at, here.next_line(here.stuck_at + 1)
    is_at_line_start = edit.at == first and here.starts_line(first)
    if not is_at_line_start or after >= len(here.tokens) or _holds_block_word(here, first, after):
        return edit
    whole_line = Edit(Slip.UNCLEAR, first, after - first, ())
    return whole_line if after <= _reach(here, edit) < _reach(here, whole_line) else edit


def _reach(here: Situation, edit: Edit) -> int:
    stack = here.trial.imagine(here.stacks[edit.at], edit.inserted)
    if stack is None:
        return 0
    horizon = min(here.stuck_at + _HORIZON, len(here.tokens))
    for index in range(edit.at + edit.removed, horizon):
        stack = here.trial.feed(stack, here.tokens[index])
        if stack is None:
            return index
    return horizon


def _opens_what_is_never_closed(here: Situation, edit: Edit) -> bool:
    """Putting `repeat` before `(3)` fits for now, but the text may have no `end repeat` for it.

    That would only show beyond the horizon, so the closers are counted.
    """
    return edit.slip is Slip.FIRST_WORD_LEFT_OUT and here.would_stay_open(edit.inserted[0])


def _is_believable(here: Situation, edit: Edit, reach: int) -> bool:
    resumes = max(here.stuck_at, edit.at + edit.removed)
    if edit.slip in (Slip.FIRST_WORD_LEFT_OUT, Slip.WRONG_FIRST_WORD):
        # A few tokens fit after almost any first word, so the whole line has to fit.
        return reach > here.stuck_at and reach >= here.next_line(max(resumes, edit.at + 1))
    if reach == len(here.tokens) or reach >= resumes + _ENOUGH_TOKENS:
        return True
    # Fewer tokens fit. The edit may still be right, if the next line has a slip of its own.
    return not _is_weak_guess(here, edit) and _gets_to_next_line(here, edit, reach, resumes)


def _is_weak_guess(here: Situation, edit: Edit) -> bool:
    """Making up a value, as for `up(*)`, or cutting a token from a line above that parsed."""
    is_in_line_above = edit.at < here.stuck_at and here.starts_line(here.stuck_at)
    return edit.slip is Slip.NOT_A_VALUE or (edit.slip is Slip.ONE_TOO_MANY and is_in_line_above)


def _gets_to_next_line(here: Situation, edit: Edit, reach: int, resumes: int) -> bool:
    """Its first token has to fit too, unless that is a character such as `@`, which never does."""
    next_line = here.next_line(resumes)
    if reach == next_line and here.tokens[reach].kind == STRAY:
        return reach > here.stuck_at
    only_makes_up_tokens = edit.slip is Slip.UNCLEAR and edit.removed == 0
    return reach > next_line and not only_makes_up_tokens


def _holds_block_word(here: Situation, first: int, after: int) -> bool:
    """Without a line that has `repeat` or `end repeat`, the lines around it would not fit."""
    blocks = [[end, *openers] for end, openers in here.grammar.pairs.items() if end not in BRACKETS]
    return any(token.kind in kinds for token in here.tokens[first:after] for kinds in blocks)
