"""Picks the part of a program that is to blame for a long run, from samples of its call stack."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal, NamedTuple

from compiler.simulator.sampling.call_stack import CallStack, OpenLoop
from compiler.text.source import Span

# A function that is on the stack this often counts as recursive.
_RECURSIVE_CALLS = 3


class HotSpot(NamedTuple):
    kind: Literal["loop", "recursion", "operation"]
    span: Span
    # Only a loop has them.
    rounds: int | None = None
    # If a loop is stuck in one round: the operation that it waits for.
    stuck_at: Span | None = None


def find_hot_spot(stack: CallStack, earlier: Iterable[CallStack]) -> HotSpot:
    """The earlier samples come oldest first, so a slow outer loop wins over its inner loops."""
    busy = next((loop for each in earlier if (loop := _gone_on_since(each, stack))), None)
    busy = busy or _begun_lately(stack, earlier)
    # A search such as "eight queens" has a loop in each call, but the calls take the time.
    calls = Counter(stack.functions[busy.depth if busy else 0 :])
    if busy and calls[stack.functions[busy.depth]] < _RECURSIVE_CALLS:
        return HotSpot("loop", busy.span, busy.rounds)
    for function, times in calls.most_common(1):
        if times >= _RECURSIVE_CALLS:
            return HotSpot("recursion", function)
    if stack.loops:
        return HotSpot("loop", stack.loops[-1].span, stack.loops[-1].rounds, stack.span)
    return HotSpot("operation", stack.span)


def _gone_on_since(earlier: CallStack, stack: CallStack) -> OpenLoop | None:
    """The outermost loop that was running then too, and has done more rounds since.

    In `repeat(3) { forever { repeat(10) {} } }` that is the middle one: the first is stuck in
    one round, and the last has started again many times.
    """
    for before, now in zip(earlier.loops, stack.loops, strict=False):
        if before.span != now.span or before.frame is not now.frame:
            break
        if before.rounds != now.rounds:
            return now
    return None


def _begun_lately(stack: CallStack, earlier: Iterable[CallStack]) -> OpenLoop | None:
    """The outermost loop that no sample has seen, and that has got past its first round."""
    seen = {loop for each in earlier for loop in each.loops}
    return next((loop for loop in stack.loops if loop.rounds and loop not in seen), None)
