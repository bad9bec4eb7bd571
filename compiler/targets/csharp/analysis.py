"""What the generator has to know about a whole program before it writes any of it."""

from compiler import limits
from compiler.ir import nodes as ir
from compiler.ir.walking import descendants
from compiler.targets.codegen.call_graph import callees, has_cycle

# A high estimate of the stack space that one variable or operation needs in a call.
_BYTES_EACH = 32
_LEAST_MEGABYTES = 64
# C# takes a thread's stack size in bytes, as a 32-bit int.
_MOST_MEGABYTES = 2047


class ProgramAnalysis:
    def __init__(self, program: ir.Program) -> None:
        nodes = list(descendants(program))
        functions = [node for node in nodes if isinstance(node, ir.Function)]
        calls = {function.name: callees(function) for function in functions}
        # Whether the calls can go deeper than the limit, so that the code must count them.
        self.counts_depth = has_cycle(calls) or len(functions) > limits.CALL_DEPTH
        self.parameters = {name for function in functions for name in function.parameters}
        # The variables that are read and the functions that are called.
        self.used = {node.variable for node in nodes if isinstance(node, ir.Load)}
        self.used.update(*calls.values())
        largest = max((_size(each) for each in functions if each.name in self.used), default=0)
        needed = largest * _BYTES_EACH * limits.CALL_DEPTH // 2**20 if self.counts_depth else 0
        self.stack_megabytes = min(_LEAST_MEGABYTES + needed, _MOST_MEGABYTES)


def _size(function: ir.Function) -> int:
    operations = sum(1 for statement in function.body for _ in descendants(statement))
    names = len(function.parameters) + len(function.variables) + len(function.functions)
    return operations + names
