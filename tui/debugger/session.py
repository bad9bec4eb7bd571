"""The user's place in a recorded run. The recording itself stays in the runner."""

from collections.abc import Collection, Sequence
from functools import partial

from compiler.world.geometry import Cell
from tui.debugger.place import Place, Script
from tui.debugger.recording_job import Details, RecordedRun
from tui.viewer import Scene
from tui.workspace.worker import Job


class Session:
    """Questions to the recording are quick. They raise `JobDiedError` if it has been killed."""

    def __init__(self, script: Script, job: Job) -> None:
        """Records the run, so call it on the job's thread."""
        self.script = script
        self.place = Place()
        self._run = job.hold(script.request, partial(RecordedRun, script.typed))
        self.summary = self._run.ask(RecordedRun.summary)
        finale = self._run.ask(RecordedRun.finale)
        # The finished build, which the view is framed for from the start.
        self.finale = Scene.of(*finale) if finale else None

    def close(self) -> None:
        self._run.close()

    @property
    def step(self) -> int:
        return self.place.step

    @property
    def line(self) -> int:
        """Of the call that is looked at."""
        return self._run.ask(RecordedRun.line, self.place)

    def details(self, place: Place) -> Details:
        return self._run.ask(RecordedRun.details, place)

    def go_to(self, step: int) -> None:
        step = min(max(step, self.summary.first), self.summary.last)
        self.place = Place(step, since=self.step if self.step < step else step - 1)

    def go_to_placing_of(self, cell: Cell, seen_at: int) -> bool:
        step = self._run.ask(RecordedRun.placed_at, cell, seen_at)
        if step is not None:
            self.place = Place(step, step - 1, placed=cell)
        return step is not None

    def choose_call(self, call: int) -> None:
        deepest = self._run.ask(RecordedRun.depth, self.step) - 1
        self.place = self.place._replace(call=min(max(call, 0), deepest))

    def over(self, direction: int) -> int:
        return self._run.ask(RecordedRun.over, self.step, direction)

    def out(self, direction: int) -> int:
        return self._run.ask(RecordedRun.out, self.step, direction)

    def next_on(self, lines: Collection[int], direction: int = 1, start: int | None = None) -> int:
        start = self.step if start is None else start
        return self._run.ask(RecordedRun.next_on, lines, start, direction)

    def visit_to(self, line: int, start: int | None = None) -> int | None:
        return self._run.ask(RecordedRun.visit_to, line, self.step if start is None else start)

    def typed_with(self, line: str) -> Sequence[str] | None:
        """The game in which the next read gets `line`. None if no read is to come."""
        before, typed = self._run.ask(RecordedRun.typed_before, self.step), self.script.typed
        if len(before) == len(self.summary.reads):
            return None
        # The same answer as last time leaves the rest of the game as it was.
        return typed if typed[len(before) : len(before) + 1] == (line,) else (*before, line)
