"""Reports on a run that takes a while: where it spends its time, and what it has done so far."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from compiler.simulator.call_stack import CallStack
from compiler.simulator.hot_spots import HotSpot, find_hot_spot
from compiler.simulator.linkage import Linkage
from compiler.simulator.meter import Meter
from compiler.simulator.outcome import Run
from compiler.text.diagnostics import Diagnostic, warning
from compiler.text.source import Span
from compiler.text.wording import count

_FIRST_SAMPLE_SECONDS = 0.1
_FIRST_REPORT_SECONDS = 0.4
_SECONDS_BETWEEN_REPORTS = 0.5
_SAMPLES_KEPT = 4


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


class Reporter:
    """Samples the call stack now and then, as a profiler does, and tells a listener."""

    def __init__(
        self,
        listener: Callable[[Progress], None],
        meter: Meter,
        linkage: Linkage,
        run_so_far: Callable[[], Run],
    ) -> None:
        self._listener = listener
        self._meter = meter
        self._linkage = linkage
        self._run_so_far = run_so_far
        self._samples: deque[CallStack] = deque(maxlen=_SAMPLES_KEPT)
        self._due = _FIRST_REPORT_SECONDS
        self._seconds = 0.0

    def tick(self) -> None:
        seconds = self._meter.seconds_running()
        if seconds < self._seconds:  # The clock began again, as the user typed an answer.
            self._samples.clear()
            self._due = _FIRST_REPORT_SECONDS
        self._seconds = seconds
        if seconds >= self._due:
            self._due = seconds + _SECONDS_BETWEEN_REPORTS
            self._report(CallStack.now(self._linkage))
        elif seconds >= _FIRST_SAMPLE_SECONDS and not self._samples:
            self._samples.append(CallStack.now(self._linkage))

    def _report(self, stack: CallStack) -> None:
        spot = find_hot_spot(stack, self._samples)
        self._samples.append(stack)
        rounds = self._meter.steps_taken if spot.rounds is None else spot.rounds
        with self._meter.paused():
            self._listener(Progress(spot.span, rounds, _notice(spot, rounds), self._run_so_far()))


def _notice(spot: HotSpot, rounds: int) -> Diagnostic:
    if spot.kind == "loop":
        message = f"This loop is still running: {count(rounds, 'round')} so far."
        hint = "If it should be done by now, check that something in it brings the end closer."
    elif spot.kind == "recursion":
        message = f"This function is still calling itself: {count(rounds, 'step')} so far."
        hint = "If it should be done by now, try it with smaller numbers."
    else:
        message = f"The program is still working on this: {count(rounds, 'step')} so far."
        hint = "If it should be done by now, try it with smaller numbers."
    return warning("still-running", message, spot.span, hint)
