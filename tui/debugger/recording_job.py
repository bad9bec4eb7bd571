"""In the runner: a recorded run, and the questions that the debugger asks of it."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from compiler.ir.faults import TOO_LONG_TO_RECORD
from compiler.simulator.terminal import ScriptedTerminal
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Span
from compiler.world.geometry import Cell
from tui.debugger.place import Place
from tui.workspace.request import Request
from tui.workspace.still import Still
from tui.workspace.transcript import MOST_LINES, Moment, State, Transcript

if TYPE_CHECKING:
    from compiler.simulator.recording import recording


class Summary(NamedTuple):
    """Steps are numbered from `first` to `last`, which is the end of the run."""

    first: int
    last: int
    # The steps that wait for a typed line.
    reads: Sequence[int]
    ending: State
    failure: Diagnostic | None

    @property
    def has_failed(self) -> bool:
        """To be too long to record is no fault of the program's."""
        return self.failure is not None and self.failure.code != TOO_LONG_TO_RECORD.code

    def state_at(self, step: int) -> State:
        if step == self.last:
            return self.ending
        return State.WAITING if step in self.reads else State.PAUSED


class Call(NamedTuple):
    function: str
    # How far it has got.
    span: Span


class Details(NamedTuple):
    """The state of the run at one place."""

    # Innermost first.
    calls: Sequence[Call]
    variables: Sequence["recording.Variable"]
    # For a program that builds: the world, the cell to keep in sight, and what was printed.
    still: Still | None = None
    action: Cell | None = None
    output: str | None = None
    # For any other.
    console: Moment | None = None


class RecordedRun:
    def __init__(self, typed: Sequence[str], request: Request) -> None:
        self._source, self._builds = request.source, request.language.builds
        compilation, settings = request.compile(), request.settings()
        if not self._builds:
            settings = replace(settings, terminal=ScriptedTerminal(typed, more_to_come=True))
        self._recording = compilation.record(request.entry_in(compilation), settings)

    def summary(self) -> Summary:
        recorded, run = self._recording, self._recording.run
        # The entry into a program's top-level statements has no text to point at.
        span = recorded.moment(0).span
        first = min(int(span.start == span.end), recorded.last)
        return Summary(first, recorded.last, recorded.reads, State.after(run), run.failure)

    def finale(self) -> Still | None:
        return Still.of(self._recording.run) if self._builds else None

    # Moving

    def over(self, step: int, direction: int) -> int:
        return self._recording.over(step, direction)

    def out(self, step: int, direction: int) -> int:
        return self._recording.out(step, direction)

    def placed_at(self, cell: Cell, seen_at: int) -> int | None:
        return self._recording.placed_at(cell, seen_at)

    def next_on(self, lines: Collection[int], start: int, direction: int) -> int:
        """The next statement that starts on one of these lines; else that end of the run."""

        def stops_at(span: Span) -> bool:
            return span.start < span.end and self._source.line_of(span.start) in lines

        if not lines:
            return self._recording.last if direction > 0 else 0
        return self._recording.seek(start, stops_at, direction)

    def visit_to(self, line: int, start: int) -> int | None:
        """The next time that a line is run; else the last time; else None."""
        last = self._recording.last
        step = self.next_on({line}, start, 1)
        if step == last:
            step = self.next_on({line}, last, -1)
        is_there = self._source.line_of(self._recording.moment(step).span.start) == line
        return step if is_there else None

    # Looking

    def depth(self, step: int) -> int:
        return self._recording.moment(step).depth

    def typed_before(self, step: int) -> list[str]:
        return self._recording.moment(step).typed

    def line(self, place: Place) -> int:
        return self._source.line_of(self._call_at(place).span.start)

    def details(self, place: Place) -> Details:
        moment = self._recording.moment(place.step)
        calls = [Call(each.function, each.span) for each in moment.stack()]
        variables = self._call_at(place).variables_since(place.since)
        if not self._builds:
            return Details(calls, variables, console=self._console(moment))
        seen = self._recording.moment(place.step + 1) if place.placed else moment
        still = Still.of(seen)
        action = place.placed or (seen.position if still.trail else seen.newest_cell)
        output = moment.output if self._recording.run.output else None
        return Details(calls, variables, still, action, output)

    def _call_at(self, place: Place) -> "recording.Call":
        return next(islice(self._recording.moment(place.step).stack(), place.call, None))

    def _console(self, moment: "recording.Moment") -> Moment:
        transcript, summary = Transcript(), self.summary()
        # One more than fits, so that the transcript knows when something is left out.
        for kind, text in moment.console(MOST_LINES + 1):
            match kind:
                case "printed":
                    transcript.write(text)
                case "typed":
                    transcript.echo(text)
                case "picture":
                    transcript.show_picture(Path(text))
        state = summary.state_at(moment.step)
        if state is State.FAILED and summary.failure:
            transcript.report(summary.failure, self._source)
        return transcript.moment(state)
