"""A recorded run, and the user's place in it. Nothing here knows how it is drawn."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from compiler.pipeline import Compilation
from compiler.text.source import Span
from compiler.world.geometry import Cell
from tui.console.transcript import State
from tui.settings.config import configured_settings
from tui.workspace.build import starting_world

if TYPE_CHECKING:
    from compiler.ir.nodes import Entry
    from compiler.simulator.recording.recording import Recording
    from tui.viewer import Scene


class Script(NamedTuple):
    """All that decides how a run goes."""

    compilation: Compilation
    entry: "Entry"
    world: str | None
    typed: tuple[str, ...]


class Place(NamedTuple):
    step: int = 0
    # Variables that were different at this step are marked.
    since: int = -1
    # The call that is looked at; 0 is the innermost.
    call: int = 0
    # With a cell, the moment is that right after the step has set it.
    placed: Cell | None = None


@dataclass(eq=False)
class Session:
    script: Script
    recording: "Recording"
    # The finished build, which the view is framed for from the start.
    finale: "Scene | None"
    place: Place = Place()  # noqa: RUF009

    @classmethod
    def record(cls, script: Script, is_cancelled: Callable[[], bool]) -> "Session":
        """Slow, so call it off the UI thread."""
        from compiler.simulator.terminal import ScriptedTerminal
        from tui.viewer import Scene

        terrain = starting_world(script.world)
        settings = replace(configured_settings(), is_cancelled=is_cancelled, terrain=terrain)
        builds = script.compilation.language.builds
        if not builds:
            settings = replace(settings, terminal=ScriptedTerminal(script.typed, more_to_come=True))
        recording = script.compilation.record(script.entry, settings)
        run = recording.run
        finale = Scene.of(run.world, run.position, run.heading, run.trail) if builds else None
        return cls(script, recording, finale)

    @property
    def step(self) -> int:
        return self.place.step

    @property
    def first(self) -> int:
        """The entry into a program's top-level statements has no text to point at."""
        span = self.recording.moment(0).span
        return min(int(span.start == span.end), self.recording.last)

    @property
    def line(self) -> int:
        """Of the call that is looked at."""
        call = next(islice(self.recording.moment(self.step).stack(), self.place.call, None))
        return self.script.compilation.source.line_of(call.span.start)

    @property
    def has_failed(self) -> bool:
        """To be too long to record is no fault of the program's."""
        from compiler.ir.faults import TOO_LONG_TO_RECORD

        failure = self.recording.run.failure
        return failure is not None and failure.code != TOO_LONG_TO_RECORD.code

    def state_at(self, step: int) -> State:
        if step == self.recording.last:
            return State.after(self.recording.run)
        return State.WAITING if step in self.recording.reads else State.PAUSED

    def go_to(self, step: int) -> None:
        step = min(max(step, self.first), self.recording.last)
        self.place = Place(step, since=self.step if self.step < step else step - 1)

    def go_to_placing_of(self, cell: Cell, seen_at: int) -> bool:
        step = self.recording.placed_at(cell, seen_at)
        if step is not None:
            self.place = Place(step, step - 1, placed=cell)
        return step is not None

    def choose_call(self, call: int) -> None:
        deepest = self.recording.moment(self.step).depth - 1
        self.place = self.place._replace(call=min(max(call, 0), deepest))

    def next_on(self, lines: Collection[int], direction: int = 1, start: int | None = None) -> int:
        """The next statement that starts on one of these lines; else that end of the run."""
        source = self.script.compilation.source

        def stops_at(span: Span) -> bool:
            return span.start < span.end and source.line_of(span.start) in lines

        if not lines:
            return self.recording.last if direction > 0 else 0
        return self.recording.seek(self.step if start is None else start, stops_at, direction)

    def visit_to(self, line: int, start: int | None = None) -> int | None:
        """The next time that a line is run; else the last time; else None."""
        source, last = self.script.compilation.source, self.recording.last
        step = self.next_on({line}, start=start)
        if step == last:
            step = self.next_on({line}, -1, start=last)
        is_there = source.line_of(self.recording.moment(step).span.start) == line
        return step if is_there else None

    def typed_with(self, line: str) -> Sequence[str] | None:
        """The game in which the next read gets `line`. None if no read is to come."""
        before, typed = self.recording.moment(self.step).typed, self.script.typed
        if len(before) == len(self.recording.reads):
            return None
        # The same answer as last time leaves the rest of the game as it was.
        return typed if typed[len(before) : len(before) + 1] == (line,) else (*before, line)
