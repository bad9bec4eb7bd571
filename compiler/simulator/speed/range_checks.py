"""Finds subtractions that cannot go out of range, such as `n - 1` after `if n < 2 return`."""

from dataclasses import replace

from compiler.ir import nodes as ir
from compiler.ir.building import known_number
from compiler.ir.fields import CHILD_FIELDS
from compiler.ir.walking import assigned_in, rewrite_expressions
from compiler.simulator.speed.shortcuts import SMALL

_BELOW = (ir.Relation.LESS, ir.Relation.AT_MOST)
_ABOVE = (ir.Relation.GREATER, ir.Relation.AT_LEAST)

# Parameters that are sure to be zero or more.
_Known = frozenset[ir.Name]


@ir.operation
class SafeSubtraction(ir.Expression):
    left: ir.Expression
    right: ir.Expression


# No other phase sees this node, so the table for walking the IR does not list it yet.
CHILD_FIELDS[SafeSubtraction] = ("left", "right")


def drop_range_checks(function: ir.Function) -> ir.Function:
    if function.functions:  # A call of one of them might change a parameter.
        return replace(function, functions=tuple(map(drop_range_checks, function.functions)))
    fixed = frozenset(function.parameters) - assigned_in(function.body)
    return replace(function, body=_body(function.body, frozenset(), fixed)) if fixed else function


def _body(body: ir.Body, known: _Known, fixed: _Known) -> ir.Body:
    statements: list[ir.Statement] = []
    for statement in body:
        match statement:
            case ir.If(span, (branch,), otherwise):
                if_so = known | _tested(branch.condition, _ABOVE) & fixed
                if_not = known | _tested(branch.condition, _BELOW) & fixed
                branch = replace(branch, body=_body(branch.body, if_so, fixed))
                statement = ir.If(span, (branch,), _body(otherwise, if_not, fixed))
                if branch.body and isinstance(branch.body[-1], ir.Return):
                    known = if_not
            case _ if known:
                statement = _rewritten(statement, known)
        statements.append(statement)
    return tuple(statements)


def _tested(condition: ir.Expression, relations: tuple[ir.Relation, ...]) -> _Known:
    """The variable that this compares in one of these ways to a number of zero or more."""
    match condition:
        case ir.Compare(_, relation, ir.Load(_, variable), right) if relation in relations:
            if _is_small_amount(right):
                return frozenset({variable})
    return frozenset()


def _rewritten(statement: ir.Statement, known: _Known) -> ir.Statement:
    def change(node: ir.Expression) -> ir.Expression:
        match node:
            case ir.Arithmetic(span, ir.Operator.SUBTRACT, ir.Load() as left, right):
                if left.variable in known and _is_small_amount(right):
                    return SafeSubtraction(span, left, right)
        return node

    return rewrite_expressions(statement, change)


def _is_small_amount(expression: ir.Expression) -> bool:
    number = known_number(expression)
    return number is not None and 0 <= number <= SMALL
