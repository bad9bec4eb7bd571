"""One program in the stepper, with the choices made for it. Its slow parts run on the worker."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from compiler.pipeline import Compilation
from compiler.simulator.errors import Cancelled
from compiler.simulator.terminal import ScriptedTerminal
from compiler.teaching.steps.catalogue import PHASES, Status, statuses, steps_of
from compiler.teaching.steps.model import RECORDED_STEPS, Options, Steps, problem_step
from compiler.text.diagnostics import has_errors
from compiler.text.source import Span
from tui.settings.config import configured_settings
from tui.workspace.build import Wishes, diagnostic_for, starting_world


class Recorded(NamedTuple):
    steps: Steps
    by_line: dict[int, int]

    def nearest(self, line: int) -> int:
        """The first step on this line, or else on the closest line that has one."""
        closest = min(self.by_line, key=lambda other: (abs(other - line), -other), default=None)
        return 0 if closest is None else self.by_line[closest]


@dataclass(frozen=True, eq=False)
class Session:
    compilation: Compilation
    wishes: Wishes
    _recorded: dict[str, Recorded] = field(default_factory=dict, init=False)

    def record(self, phase: str, is_cancelled: Callable[[], bool]) -> Recorded:
        """Raises `Cancelled` if a run is given up."""
        if phase not in self._recorded:
            call, world, target = self.wishes
            terminal = ScriptedTerminal(more_to_come=True)
            try:
                settings = replace(
                    configured_settings(),
                    max_steps=RECORDED_STEPS,
                    is_cancelled=is_cancelled,
                    terrain=starting_world(world),
                    terminal=terminal,
                )
                steps = steps_of(phase, self.compilation, Options(call, target, settings))
            except Cancelled:
                raise
            except Exception as problem:
                steps = Steps.of(problem_step(diagnostic_for(problem)))
            self._recorded[phase] = Recorded(steps, steps.by_line(self.compilation.source))
        return self._recorded[phase]

    def statuses(self) -> dict[str, Status]:
        found = dict.fromkeys(PHASES, Status.DONE)
        with suppress(Exception):  # If the compiler itself fails, `record` says so.
            found = statuses(self.compilation)
        for name, recorded in self._recorded.items():
            if has_errors(recorded.steps.diagnostics):
                found[name] = Status.STOPPED
        return found

    @cached_property
    def words(self) -> list[tuple[Span, str]]:
        """Each token's place and category, in order, for colouring the source."""
        category = self.compilation.language.grammar.category
        with suppress(Exception):
            return sorted({(token.span, category(token.kind)) for token in self.compilation.tokens})
        return []
