"""In the runner: the steps of one phase. They are made when the stepper asks for them."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from compiler.pipeline import Compilation
from compiler.simulator.terminal import ScriptedTerminal
from compiler.teaching.steps.catalogue import PHASES, Status, statuses, steps_of
from compiler.teaching.steps.model import RECORDED_STEPS, Options, Step, Steps, problem_step
from compiler.text.diagnostics import has_errors
from compiler.text.listing import Line
from compiler.text.source import Span
from tui.workspace.request import Request, diagnostic_for
from tui.workspace.still import Still


class Summary(NamedTuple):
    length: int
    statuses: dict[str, Status]
    # The first step that starts on each line of the source.
    by_line: dict[int, int]
    first_rows: Sequence[int] = ()
    first_error: int | None = None
    has_world: bool = False
    # Each token's place and category, in order, for colouring the source.
    words: Sequence[tuple[Span, str]] = ()


def first_stop(request: Request) -> str | None:
    """The phase at which the compiler gives up on this program."""
    found = statuses(request.compile())
    return next((name for name in PHASES if found[name] is Status.STOPPED), None)


class PhaseSteps:
    def __init__(self, phase: str, skipped_passes: frozenset[str], request: Request) -> None:
        self._phase = phase
        self._compilation = Compilation(request.source, request.language, True, skipped_passes)
        try:
            terminal = ScriptedTerminal(more_to_come=True)
            settings = replace(request.settings(), max_steps=RECORDED_STEPS, terminal=terminal)
            options = Options(request.wishes.call, request.wishes.target, settings)
            self._steps = steps_of(phase, self._compilation, options)
        except Exception as problem:
            self._steps = Steps.of(problem_step(diagnostic_for(problem)))
        self._step = lru_cache(maxsize=2)(self._steps.__getitem__)

    def summary(self) -> Summary:
        steps, compilation = self._steps, self._compilation
        found, words = dict.fromkeys(PHASES, Status.DONE), []
        with suppress(Exception):  # If the compiler itself fails, the only step says so.
            found, category = statuses(compilation), compilation.language.grammar.category
            words = sorted({(token.span, category(token.kind)) for token in compilation.tokens})
        if has_errors(steps.diagnostics):
            found[self._phase] = Status.STOPPED
        return Summary(
            len(steps),
            found,
            steps.by_line(compilation.source),
            list(steps.first_rows),
            steps.first_error,
            steps[0].moment is not None,
            words,
        )

    def step(self, index: int) -> tuple[Step, list[int]]:
        """A panel can be very long, so it comes without its lines, and with their number."""
        step = self._step(index)
        panels = [panel._replace(lines=()) for panel in step.panels]
        return step._replace(panels=panels, moment=None), [len(each.lines) for each in step.panels]

    def lines(self, index: int, panel: int, wanted: slice) -> list[Line]:
        return list(self._step(index).panels[panel].lines[wanted])

    def still(self, index: int) -> Still:
        moment = self._step(index).moment
        assert moment
        return Still.of(moment)
