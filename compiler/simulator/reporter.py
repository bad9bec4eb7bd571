"""Tells a listener about a run that takes a while."""

from collections import deque
from collections.abc import Callable

from compiler.simulator.meter import Meter
from compiler.simulator.outcome import Run
from compiler.simulator.progress import Progress
from compiler.simulator.sampling.call_stack import CallStack
from compiler.simulator.sampling.hot_spots import HotSpot, find_hot_spot
from compiler.text.diagnostics import Diagnostic, Note, warning
from compiler.text.wording import count

_FIRST_SAMPLE_SECONDS = 0.1
_FIRST_REPORT_SECONDS = 0.4
_SECONDS_BETWEEN_REPORTS = 0.5
_SAMPLES_KEPT = 4


class Reporter:
    """Samples the call stack now and then, as a profiler does, and tells a listener."""

    def __init__(
        self, listener: Callable[[Progress], None], meter: Meter, run_so_far: Callable[[], Run]
    ) -> None:
        self._listener = listener
        self._meter = meter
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
            self._report(CallStack.now())
        elif seconds >= _FIRST_SAMPLE_SECONDS and not self._samples:
            self._samples.append(CallStack.now())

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
    note = Note("It is working on this.", spot.stuck_at) if spot.stuck_at else None
    return warning("still-running", message, spot.span, hint, note=note)
