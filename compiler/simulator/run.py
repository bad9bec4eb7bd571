"""Runs a program in the simulator and gathers what it did."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from compiler.ir import faults
from compiler.ir import nodes as ir
from compiler.ir.shallow import make_shallow
from compiler.simulator.errors import RunError
from compiler.simulator.linkage import Linkage
from compiler.simulator.machine import Machine
from compiler.simulator.settings import Settings
from compiler.simulator.terminal import AwaitingInput
from compiler.simulator.translation import Hooks, translate, uncrowded
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import Swatch
from compiler.world.chunks import World
from compiler.world.errors import WorldIsFullError
from compiler.world.geometry import Cell


@dataclass(frozen=True)
class Run:
    """How a run ended. After a failure the world holds what was built up to then."""

    world: World
    position: Cell
    # Right turns from north.
    heading: int
    # The cells that the robot has been in, oldest first. Empty if there is no robot.
    trail: Sequence[Cell]
    output: str
    failure: Diagnostic | None
    # The block that each cell of a drawing turned out to be.
    swatches: list[Swatch]
    warnings: list[Diagnostic]
    # What the first call gave back.
    result: object
    # The run stopped at a read, because the terminal raised `AwaitingInput`.
    awaits_input: bool

    @property
    def diagnostics(self) -> list[Diagnostic]:
        return [*self.warnings, self.failure] if self.failure else self.warnings


def simulate(program: ir.Program, entry: ir.Entry, settings: Settings) -> Run:
    return execute(uncrowded(program), entry, Machine(program, settings), Linkage(), Hooks())


def execute(
    program: ir.Program, entry: ir.Entry, machine: Machine, linkage: Linkage, hooks: Hooks
) -> Run:
    code = translate(make_shallow(program), entry, linkage, hooks)
    namespace: dict[str, Any] = machine.namespace() | linkage.objects
    exec(code, namespace)
    globals_ = {name.text: linkage.identifier(name) for name in program.globals}
    memory = machine.memory
    namespace |= {own: memory[text] for text, own in globals_.items() if text in memory}
    failure, result, awaits_input = None, None, False
    machine.meter.start_afresh()  # Translating is no part of the program's time.
    try:
        result = namespace["program"]()
    except AwaitingInput:
        awaits_input = True
    except (RunError, WorldIsFullError, ZeroDivisionError, MemoryError, NameError) as problem:
        failure = _diagnose(problem, linkage)
    finally:
        machine.lua.close()
        memory |= {text: namespace[own] for text, own in globals_.items() if own in namespace}
    builder = machine.builder
    return Run(
        machine.world,
        builder.position,
        builder.heading,
        list(machine.robot.trail) if program.has_robot else [],
        machine.console.text,
        failure,
        builder.swatches(),
        list(machine.console.warnings.values()),
        result,
        awaits_input,
    )


def _diagnose(problem: Exception, linkage: Linkage) -> Diagnostic:
    spans = linkage.spans_of(problem.__traceback__)
    # CPython notices some faults by itself, at no cost to the runs that have none.
    match problem:
        case ZeroDivisionError():
            problem = RunError(faults.DIVISION_BY_ZERO)
        case WorldIsFullError():
            problem = RunError(faults.WORLD_IS_FULL)
        case MemoryError():
            problem = RunError(faults.OUT_OF_MEMORY)
        case NameError():
            problem = RunError(faults.UNASSIGNED, linkage.variable_in(problem).text)
    assert isinstance(problem, RunError)
    # A function finds out that it is one too many, but the call is what went wrong.
    span = problem.span or spans[-2 if problem.fault is faults.TOO_DEEP else -1]
    return error(problem.fault.code, problem.message, span, problem.fault.hint)
