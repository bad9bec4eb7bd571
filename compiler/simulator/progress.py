"""A report on a run that takes a while: where it spends its time, and what it has done so far."""

from dataclasses import dataclass

from compiler.simulator.outcome import Run
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Span


@dataclass(frozen=True)
class Progress:
    # The loop that keeps going. If there is none: the name of a function that keeps calling
    # itself, or else the one operation that takes so long.
    span: Span
    # The rounds that the loop has finished. If there is no loop, the steps of the whole run.
    rounds: int
    notice: Diagnostic
    # Its world is the live one, which changes again as soon as the listener returns.
    run: Run
