"""One program in the stepper, with the choices made for it. Its steps are kept in the runner."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache, partial
from typing import NamedTuple

from compiler.runner.client import Remote
from compiler.simulator.errors import Cancelled
from compiler.teaching.steps.catalogue import PHASES, Status
from compiler.teaching.steps.model import Lazy, Step, problem_step
from compiler.text.listing import Line
from tui.stepper.phase_job import PhaseSteps, Summary
from tui.viewer import Scene
from tui.workspace.request import Request, diagnostic_for
from tui.workspace.worker import Job

_LINES_PER_PAGE = 128


class Recorded:
    """The steps of one phase. They are fetched while drawing, so fetching never raises."""

    def __init__(self, summary: Summary, steps: Remote[PhaseSteps] | Exception) -> None:
        self.summary = summary
        self._steps = steps

    def close(self) -> None:
        if isinstance(self._steps, Remote):
            self._steps.close()

    def nearest(self, line: int) -> int:
        """The first step on this line, or else on the closest line that has one."""
        by_line = self.summary.by_line
        closest = min(by_line, key=lambda other: (abs(other - line), -other), default=None)
        return 0 if closest is None else by_line[closest]

    def step(self, index: int) -> Step:
        try:
            step, lengths = self._remote().ask(PhaseSteps.step, index)
        except Exception as problem:
            return problem_step(diagnostic_for(problem))
        panels = [
            panel._replace(lines=self._lines(index, number, lengths[number]))
            for number, panel in enumerate(step.panels)
        ]
        return step._replace(panels=panels)

    def scene(self, index: int) -> Scene:
        """Slow for a big world, so call it on the worker."""
        return Scene.of(*self._remote().ask(PhaseSteps.still, index))

    def _lines(self, index: int, panel: int, length: int) -> Sequence[Line]:
        @lru_cache(maxsize=4)
        def page(number: int) -> Sequence[Line]:
            wanted = slice(number * _LINES_PER_PAGE, (number + 1) * _LINES_PER_PAGE)
            with suppress(Exception):  # The next step says what went wrong.
                return self._remote().ask(PhaseSteps.lines, index, panel, wanted)
            return [Line(" ", None)] * _LINES_PER_PAGE

        return Lazy(length, lambda row: page(row // _LINES_PER_PAGE)[row % _LINES_PER_PAGE])

    def _remote(self) -> Remote[PhaseSteps]:
        if isinstance(self._steps, Exception):
            raise self._steps
        return self._steps


class Session(NamedTuple):
    request: Request
    skipped_passes: frozenset[str] = frozenset()

    def record(self, phase: str, job: Job) -> Recorded:
        try:
            steps = job.hold(self.request, partial(PhaseSteps, phase, self.skipped_passes))
            return Recorded(steps.ask(PhaseSteps.summary), steps)
        except Cancelled:
            raise
        except Exception as problem:
            found = dict.fromkeys(PHASES, Status.DONE) | {phase: Status.STOPPED}
            return Recorded(Summary(1, found, {}), problem)
