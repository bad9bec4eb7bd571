"""Runs a program in the simulator and gathers what it did."""

from collections.abc import Callable, Iterable
from functools import partial

from compiler import limits
from compiler.ir import faults
from compiler.ir import nodes as ir
from compiler.ir.shallow import make_shallow
from compiler.limits.garbage_collection import collector_paused
from compiler.limits.memory import MemoryLimitError
from compiler.simulator.errors import RunError
from compiler.simulator.linkage import Linkage, spans_of, variable_in
from compiler.simulator.machine import Machine
from compiler.simulator.object_code import Assembler, ObjectCode
from compiler.simulator.outcome import Run
from compiler.simulator.reporter import Reporter
from compiler.simulator.settings import Settings
from compiler.simulator.speed.dead_stores import drop_dead_stores
from compiler.simulator.speed.hoisting import hoist_functions
from compiler.simulator.speed.outlining import outline, room_for_parts
from compiler.simulator.speed.range_checks import drop_range_checks
from compiler.simulator.terminal import AwaitingInput
from compiler.simulator.translation import Hooks, translate
from compiler.text.diagnostics import Diagnostic, error
from compiler.world.errors import WorldIsFullError

__all__ = ["Run", "compile_with", "execute", "simulate"]


def simulate(program: ir.Program, entry: ir.Entry, settings: Settings) -> Run:
    program = hoist_functions(program)
    compiled: Iterable[ObjectCode] = map(_compile, program.functions)
    if settings.code_cache:
        compiled = settings.code_cache.compile_all(program.functions, _compile)
    return execute(program, compiled, entry, Machine(program, settings))


def _compile(function: ir.Function) -> ObjectCode:
    [function] = make_shallow(ir.Program((function,))).functions
    return translate(outline(drop_dead_stores(drop_range_checks(function))), Hooks)


def compile_with(hooks: Callable[[Assembler], Hooks], program: ir.Program) -> Iterable[ObjectCode]:
    """Hooks have to see each statement as it is, so nothing is rewritten for speed."""
    return map(partial(translate, make_hooks=hooks), make_shallow(program).functions)


def execute(
    program: ir.Program, compiled: Iterable[ObjectCode], entry: ir.Entry, machine: Machine
) -> Run:
    """`compiled` has the program's functions, in their order."""
    linkage, meter, memory = Linkage(machine.namespace()), machine.meter, machine.memory
    if listener := machine.settings.on_progress:
        meter.on_tick.append(Reporter(listener, meter, machine.outcome).tick)
    failure, result, awaits_input = None, None, False
    try:
        with collector_paused():
            for function, code in zip(program.functions, compiled, strict=True):
                linkage.load(function.name, code)
        for name in program.globals:
            if name.text in memory:
                linkage.assign(name, memory[name.text])
        # The main program is not a call, but a starting call such as `dive(10000)` is one.
        meter.start(max_depth=limits.CALL_DEPTH + (not entry.arguments))
        with room_for_parts():
            result = linkage.function(entry.function)(*entry.arguments)
    except AwaitingInput:
        awaits_input = True
    except (RunError, WorldIsFullError, ZeroDivisionError, MemoryError, NameError) as problem:
        failure = _diagnose(problem, entry)
    finally:
        memory |= {name.text: value for name, value in linkage.values(program.globals)}
        linkage.unload()
        machine.close()
    return machine.outcome(failure, result, awaits_input)


def _diagnose(problem: Exception, entry: ir.Entry) -> Diagnostic:
    # Memory can run out before the first call, too.
    spans = [entry.function.span, *spans_of(problem)]
    # CPython notices some faults by itself, at no cost to the runs that have none.
    match problem:
        case ZeroDivisionError():
            problem = RunError(faults.DIVISION_BY_ZERO)
        case WorldIsFullError():
            problem = RunError(faults.WORLD_IS_FULL)
        case MemoryLimitError():
            problem = RunError(faults.TOO_MUCH_MEMORY, f"{problem.megabytes:,}")
        case MemoryError():
            problem = RunError(faults.OUT_OF_MEMORY)
        case NameError():
            problem = RunError(faults.UNASSIGNED, variable_in(problem).text)
    assert isinstance(problem, RunError)
    # A function finds out that it is one too many, but the call is what went wrong.
    span = problem.span or spans[-2 if problem.fault is faults.TOO_DEEP else -1]
    return error(problem.fault.code, problem.message, span, problem.fault.hint)
