"""Runs a program in the simulator and gathers what it did."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NoReturn

from compiler import limits
from compiler.diagnostics import Diagnostic, error
from compiler.geometry import Cell
from compiler.ir import nodes as ir
from compiler.ir.shallow import make_shallow
from compiler.simulator.builder import Builder
from compiler.simulator.errors import RunError
from compiler.simulator.linkage import Linkage
from compiler.simulator.meter import Meter
from compiler.simulator.translation import translate
from compiler.simulator.world import World
from compiler.source import Swatch


@dataclass(frozen=True)
class Settings:
    max_steps: int = limits.STEPS
    # Asked now and then while running. Once it says yes, the run raises `Cancelled`.
    is_cancelled: Callable[[], bool] = lambda: False


@dataclass(frozen=True)
class Run:
    """How a run ended. After a failure the world holds what was built up to then."""

    world: World
    position: Cell
    output: str
    failure: Diagnostic | None
    # The block that each cell of a drawing turned out to be.
    swatches: list[Swatch]


def simulate(program: ir.Program, entry: ir.Entry, settings: Settings) -> Run:
    world = World()
    meter = Meter(settings.max_steps, settings.is_cancelled)
    builder = Builder(world, meter)
    linkage = Linkage()
    code = translate(make_shallow(program), entry, linkage)
    # All that the generated code can reach. Python's own built-ins are not among it.
    namespace: dict[str, Any] = {
        "__builtins__": {},
        "range": range,
        "refuel": meter.refuel,
        "too_deep": _too_deep,
        "overflow": _overflow,
        "move": builder.move,
        "set": builder.set,
        "fill": builder.fill,
        "draw": builder.draw,
        **linkage.objects,
    }
    exec(code, namespace)
    failure = None
    try:
        namespace["program"]()
    except (RunError, ZeroDivisionError) as problem:
        failure = _diagnose(problem, linkage)
    swatches = [
        Swatch(place, block)
        for drawing, blocks in builder.first_inks.items()
        for ink, block in zip(drawing.inks, blocks, strict=True)
        for place in ink.places
    ]
    return Run(world, builder.position, "", failure, swatches)


def _diagnose(problem: Exception, linkage: Linkage) -> Diagnostic:
    spans = linkage.spans_of(problem.__traceback__)
    if not isinstance(problem, RunError):
        hint = "The number after the division sign was 0 this time. Check it with an if first."
        problem = RunError("division-by-zero", "This divides by zero.", hint)
    # A function finds out that it is one too many, but the call is what went wrong.
    span = spans[-2] if problem.code == "depth-limit" else spans[-1]
    return error(problem.code, problem.message, span, problem.hint)


def _too_deep() -> NoReturn:
    raise RunError(
        "depth-limit",
        f"Too many calls are waiting to finish: the call depth limit is {limits.CALL_DEPTH:,}.",
        "A function that calls itself needs an if that makes it stop.",
    )


def _overflow(most: int) -> NoReturn:
    raise RunError("overflow", f"This number has grown too big: the limit is {most:,}.")
