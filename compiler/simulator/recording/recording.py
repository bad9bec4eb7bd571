"""A finished recording: every moment of a run, and the ways to move among them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from compiler.ir import faults
from compiler.ir import nodes as ir
from compiler.limits.memory import MemoryLimitError
from compiler.simulator.recording.glimpses import describe
from compiler.simulator.recording.hooks import RecordingHooks
from compiler.simulator.recording.recorder import Frame, Recorder
from compiler.simulator.recording.terminal_log import Exchange
from compiler.simulator.run import Run, compile_with, execute
from compiler.simulator.settings import Settings
from compiler.text.source import Span
from compiler.world.chunks import World
from compiler.world.geometry import Cell


def record(program: ir.Program, entry: ir.Entry, settings: Settings) -> "Recording":
    recorder = Recorder(program, settings)
    run = execute(program, compile_with(RecordingHooks, program), entry, recorder)
    if not recorder.frames:  # Only a lack of memory can end a run before its first step.
        is_computers_limit = run.failure and run.failure.message == faults.OUT_OF_MEMORY.message
        raise MemoryError() if is_computers_limit else MemoryLimitError(settings.max_megabytes)
    # One more moment shows how it ended. After a failure it stands on what failed.
    frame = recorder.frames[-1]
    if run.failure:
        recorder.note_moment(
            run.failure.span, recorder.frame_holding(run.failure.span), continues=False
        )
    elif run.awaits_input:
        recorder.note_moment(recorder.spans[-1], frame, continues=False)
    else:
        outermost = recorder.frames[0]
        assert outermost.function
        end = outermost.function.span.end
        recorder.note_moment(Span(end, end), outermost, continues=False)
    return Recording(recorder, run)


class Variable(NamedTuple):
    name: str
    value: str
    # Where it is declared.
    span: Span
    # Empty for the call's own variables; else "global", or the function that it belongs to.
    owner: str
    # Whether it has just appeared, or changed.
    is_new: bool


@dataclass(frozen=True)
class Call:
    """A call in progress at some step."""

    function: str
    # How far it has got.
    span: Span
    _frame: Frame
    _step: int

    @property
    def variables(self) -> list[Variable]:
        """Those that have been given a value so far."""
        return self.variables_since(self._step - 1)

    def variables_since(self, earlier: int) -> list[Variable]:
        """The call's own come first. Those that were different at step `earlier` are new."""
        found = []
        frame: Frame | None = self._frame
        while frame:
            for name, history in frame.variables.items():
                if history.steps[0] <= self._step:
                    value = describe(history.at(self._step), self._step)
                    is_new = history.steps[0] > earlier or value != describe(
                        history.at(earlier), earlier
                    )
                    owner, text = self._owner_and_name(frame, name)
                    found.append(Variable(text, value, name.span, owner, is_new))
            frame = frame.outer
        return sorted(found, key=lambda variable: variable.owner != "")

    def _owner_and_name(self, frame: Frame, name: ir.Name) -> tuple[str, str]:
        if frame.function:
            return "" if frame is self._frame else frame.function.name.text, name.text
        # The global `cave.visits` is the `visits` that `cave` keeps from one call to the next.
        keeper, _, text = name.text.rpartition(".")
        return "" if keeper == self.function else keeper or "global", text


@dataclass(frozen=True)
class Moment:
    """The state just before a step. Each part is worked out when it is asked for."""

    _recorder: Recorder
    _run: Run
    step: int

    @property
    def span(self) -> Span:
        """What is about to be done. Its first line is the current line."""
        return self._recorder.spans[self.step]

    @property
    def position(self) -> Cell:
        return self._recorder.positions[self.step]

    @property
    def heading(self) -> int:
        return self._recorder.headings[self.step]

    @property
    def trail(self) -> list[Cell]:
        later = self._recorder.trail_lengths[-1] - self._recorder.trail_lengths[self.step]
        return list(self._run.trail[: max(len(self._run.trail) - later, 0)])

    @property
    def output(self) -> str:
        return self._run.output[: self._recorder.output_lengths[self.step]]

    @cached_property
    def world(self) -> World:
        return self._recorder.world_log.at(self.step)

    @property
    def newest_cell(self) -> Cell | None:
        """The one that the program set last."""
        return self._recorder.world_log.newest(self.step)

    @property
    def typed(self) -> list[str]:
        """The lines that have been read so far."""
        return [line for step, line in self._recorder.terminal.answers.items() if step < self.step]

    def console(self, most: int) -> list[Exchange]:
        """The last things to appear on the terminal since it was cleared."""
        return self._recorder.terminal.on_screen(self.step, most)

    @property
    def depth(self) -> int:
        """How many calls are in progress."""
        return self._recorder.frames[self.step].depth

    def stack(self) -> Iterator[Call]:
        """Innermost first."""
        frame, span = self._recorder.frames[self.step], self.span
        while frame.function and frame.caller:
            yield Call(frame.function.name.text, span, frame, self.step)
            frame, span = frame.caller, self._recorder.spans[frame.call_step]


class Recording:
    """Steps are numbered from 0 to `last`, which is the end of the run."""

    def __init__(self, recorder: Recorder, run: Run) -> None:
        self._recorder = recorder
        self.run = run
        self.last = len(recorder.spans) - 1
        # The steps that wait for a typed line.
        self.reads = [*recorder.terminal.answers, *([self.last] if run.awaits_input else [])]

    def moment(self, step: int) -> Moment:
        return Moment(self._recorder, self.run, min(max(step, 0), self.last))

    def placed_at(self, cell: Cell, step: int) -> int | None:
        """The step that set what this cell holds at `step`. None if the program has not."""
        seen = self._recorder.world_log.first_seen(cell, step)
        return None if seen is None else seen - 1

    def over(self, step: int, direction: int = 1) -> int:
        """The next statement of this call or its callers; with -1, the one before."""
        return self._seek_depth(step, direction, self._recorder.frames[step].depth)

    def out(self, step: int, direction: int = 1) -> int:
        return self._seek_depth(step, direction, self._recorder.frames[step].depth - 1)

    def seek(self, step: int, stops_at: Callable[[Span], bool], direction: int = 1) -> int:
        """The next statement that `stops_at` picks, as for a breakpoint; else the run's end."""
        spans = self._recorder.spans
        picked = {span for span in self._distinct_spans if stops_at(span)}
        return self._seek(step, direction, lambda other: spans[other] in picked)

    @cached_property
    def _distinct_spans(self) -> set[Span]:
        return set(self._recorder.spans)

    def _seek_depth(self, step: int, direction: int, deepest: int) -> int:
        frames, own = self._recorder.frames, self._recorder.frames[step]
        # In `f(1) + f(2)`, the second call is as deep as the first but does not continue it.
        return self._seek(
            step,
            direction,
            lambda other: (
                frames[other].depth <= deepest
                and (frames[other] is own or frames[other].depth < own.depth)
            ),
        )

    def _seek(self, step: int, direction: int, is_wanted: Callable[[int], bool]) -> int:
        end = self.last if direction > 0 else 0
        continues = self._recorder.continues
        later = range(step + direction, end, direction)
        return next((other for other in later if not continues[other] and is_wanted(other)), end)
