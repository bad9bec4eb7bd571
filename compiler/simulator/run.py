"""Runs a program in the simulator and gathers what it did."""

from typing import Any

from compiler.ir import faults
from compiler.ir import nodes as ir
from compiler.ir.shallow import make_shallow
from compiler.simulator.errors import RunError
from compiler.simulator.linkage import Linkage
from compiler.simulator.machine import Machine
from compiler.simulator.outcome import Run
from compiler.simulator.progress import Reporter
from compiler.simulator.settings import Settings
from compiler.simulator.terminal import AwaitingInput
from compiler.simulator.translation import Hooks, translate, uncrowded
from compiler.text.diagnostics import Diagnostic, error
from compiler.world.errors import WorldIsFullError

__all__ = ["Run", "execute", "simulate"]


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
    if listener := machine.settings.on_progress:
        reporter = Reporter(listener, machine.meter, linkage, machine.outcome)
        machine.meter.on_tick.append(reporter.tick)
    machine.meter.start()  # Translating is no part of the program's time.
    try:
        result = namespace["program"]()
    except AwaitingInput:
        awaits_input = True
    except (RunError, WorldIsFullError, ZeroDivisionError, MemoryError, NameError) as problem:
        failure = _diagnose(problem, linkage)
    finally:
        machine.lua.close()
        memory |= {text: namespace[own] for text, own in globals_.items() if own in namespace}
    return machine.outcome(failure, result, awaits_input)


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
