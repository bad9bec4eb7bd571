"""Drops the "no value" that a function gives its variables at the start, where nothing reads it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from compiler.ir import nodes as ir
from compiler.ir.walking import descendants

# Only short functions are called often enough for this to matter.
_STATEMENTS_LOOKED_AT = 20


def drop_dead_stores(function: ir.Function) -> ir.Function:
    if function.functions:  # A call of one of them might read any variable.
        return replace(function, functions=tuple(map(drop_dead_stores, function.functions)))
    clearings = [*_opening_clearings(function.body)]
    if not clearings:
        return function
    rest = function.body[len(clearings) :]
    read: set[ir.Name] = set()
    overwritten: set[ir.Name] = set()
    for statement in islice(rest, _STATEMENTS_LOOKED_AT):
        read |= {node.variable for node in descendants(statement) if isinstance(node, ir.Load)}
        if isinstance(statement, ir.Assign) and statement.variable not in read:
            overwritten.add(statement.variable)
    dead = overwritten.intersection(function.variables)
    kept = [each for each in clearings if each.variable not in dead]
    return replace(function, body=(*kept, *rest))


def _opening_clearings(body: ir.Body) -> Iterator[ir.Assign]:
    for statement in body:
        match statement:
            case ir.Assign(value=ir.Constant(value=None)):
                yield statement
            case _:
                return
