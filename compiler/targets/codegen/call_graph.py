"""Which function calls which. A cycle in this graph means that the program is recursive."""

from graphlib import CycleError, TopologicalSorter

from compiler.ir import nodes as ir
from compiler.ir.walking import descendants


def callees(function: ir.Function) -> set[ir.Name]:
    """What the function's own statements call, not those of its inner functions."""
    nodes = (node for statement in function.body for node in descendants(statement))
    return {node.function for node in nodes if isinstance(node, ir.Call | ir.Rule)}


def has_cycle(calls: dict[ir.Name, set[ir.Name]]) -> bool:
    try:
        TopologicalSorter(calls).prepare()
    except CycleError:
        return True
    return False
