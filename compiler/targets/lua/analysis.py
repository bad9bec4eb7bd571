"""What the generator has to know about a whole program before it writes any of it."""

from collections import Counter

from compiler.ir import nodes as ir
from compiler.ir.walking import descendants
from compiler.targets.codegen.call_graph import callees, has_cycle

# A function with more parameters than this takes them in one table.
_MOST_PARAMETERS = 24


class ProgramAnalysis:
    def __init__(self, program: ir.Program) -> None:
        functions = [node for node in descendants(program) if isinstance(node, ir.Function)]
        self.callees = {function.name: callees(function) for function in functions}
        # The generated code counts the depth of its calls only if the program is recursive.
        self.is_recursive = has_cycle(self.callees)
        self.takes_a_table = {f.name for f in functions if len(f.parameters) > _MOST_PARAMETERS}
        self.parameters = {name for function in functions for name in function.parameters}
        mentions = Counter(map(_variable_of, descendants(program)))
        # Variables that are used only inside their loop. Lua's `for` can declare these itself.
        self.loop_variables = {
            loop.variable
            for loop in descendants(program)
            if isinstance(loop, ir.For | ir.ForEach)
            and loop.variable not in self.parameters
            and _mentions_in(loop.body, loop.variable) + 1 == mentions[loop.variable]
        }


def makes_a_call(expression: ir.Expression) -> bool:
    return any(isinstance(node, ir.Call) for node in (expression, *descendants(expression)))


def _everything_in(body: ir.Body) -> list[ir.Node]:
    return [node for statement in body for node in (statement, *descendants(statement))]


def _variable_of(node: ir.Node) -> ir.Name | None:
    return node.variable if isinstance(node, ir.Load | ir.Assign | ir.For | ir.ForEach) else None


def _mentions_in(body: ir.Body, variable: ir.Name) -> int:
    return sum(_variable_of(node) is variable for node in _everything_in(body))
