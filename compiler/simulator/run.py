"""Runs a program in the simulator and gathers what it did."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from compiler.diagnostics import Diagnostic, error
from compiler.geometry import Cell
from compiler.ir import faults
from compiler.ir import nodes as ir
from compiler.ir.shallow import make_shallow
from compiler.simulator.errors import RunError
from compiler.simulator.linkage import Linkage
from compiler.simulator.machine import Machine
from compiler.simulator.settings import Settings
from compiler.simulator.translation import translate
from compiler.simulator.world import World
from compiler.source import Swatch

# Faults that CPython notices by itself, at no cost to the runs that have none.
_NATIVE_FAULTS: dict[type[Exception], faults.Fault] = {
    ZeroDivisionError: faults.DIVISION_BY_ZERO,
    MemoryError: faults.TOO_MUCH_MEMORY,
}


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


def simulate(program: ir.Program, entry: ir.Entry, settings: Settings) -> Run:
    machine = Machine(program, settings)
    linkage = Linkage()
    code = translate(make_shallow(program), entry, linkage)
    namespace: dict[str, Any] = machine.namespace() | linkage.objects
    exec(code, namespace)
    failure = None
    try:
        namespace["program"]()
    except (RunError, ZeroDivisionError, MemoryError) as problem:
        failure = _diagnose(problem, linkage)
    finally:
        machine.lua.close()
    builder = machine.builder
    swatches = [
        Swatch(place, block)
        for drawing, blocks in builder.first_inks.items()
        for ink, block in zip(drawing.inks, blocks, strict=True)
        for place in ink.places
    ]
    trail = list(machine.robot.trail) if program.has_robot else []
    output = machine.console.text
    return Run(machine.world, builder.position, builder.heading, trail, output, failure, swatches)


def _diagnose(problem: Exception, linkage: Linkage) -> Diagnostic:
    spans = linkage.spans_of(problem.__traceback__)
    if not isinstance(problem, RunError):
        native = next(fault for kind, fault in _NATIVE_FAULTS.items() if isinstance(problem, kind))
        problem = RunError(native)
    # A function finds out that it is one too many, but the call is what went wrong.
    span = problem.span or spans[-2 if problem.fault is faults.TOO_DEEP else -1]
    return error(problem.fault.code, problem.message, span, problem.fault.hint)
