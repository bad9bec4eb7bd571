"""Inline Python for the common case of an operator that takes any values: two small numbers."""

import ast
from collections.abc import Callable

from compiler.ir.primitives import Primitive
from compiler.simulator import python_ast as py

# CPython compares numbers up to this size much faster, and every range includes them.
SMALL = 2**30 - 1

_ARITHMETIC: dict[Primitive, ast.operator] = {
    Primitive.ADD_ANY: ast.Add(),
    Primitive.SUBTRACT_ANY: ast.Sub(),
    Primitive.MULTIPLY_ANY: ast.Mult(),
}
_COMPARISONS: dict[Primitive, ast.cmpop] = {
    Primitive.LESS_ANY: ast.Lt(),
    Primitive.AT_MOST_ANY: ast.LtE(),
    Primitive.GREATER_ANY: ast.Gt(),
    Primitive.AT_LEAST_ANY: ast.GtE(),
    Primitive.SAME: ast.Eq(),
    Primitive.MATCHES_CASE: ast.Eq(),
}
HAVE_SHORTCUTS = {*_ARITHMETIC, *_COMPARISONS}


def with_shortcut(
    primitive: Primitive, left: ast.expr, right: ast.expr, new_name: Callable[[], str]
) -> ast.expr:
    """`a < b if type(a := ...) is type(b := ...) is int else LESS_ANY(a, b)`."""
    # A variable can be read twice, unless what is evaluated in between might change it.
    both_plain = all(isinstance(each, ast.Name | ast.Constant) for each in (left, right))
    tests, operands = [], []
    for operand in (left, right):
        if not (both_plain or isinstance(operand, ast.Constant)):
            operand = py.remember(name := new_name(), operand)
            operands.append(py.load(name))
        else:
            operands.append(operand)
        if _number(operand) is None:
            tests.append(py.call("type", operand))
    first, *others = [*tests, py.load("int")]
    are_numbers = ast.Compare(first, [ast.Is() for _ in others], others) if others else first
    a, b = operands
    general = py.call(primitive.name, a, b)
    if primitive in _COMPARISONS:
        return ast.IfExp(are_numbers, py.compare(a, _COMPARISONS[primitive], b), general)
    fits = is_small(ast.BinOp(a, _ARITHMETIC[primitive], b))
    return ast.IfExp(ast.BoolOp(ast.And(), [are_numbers, fits]), py.load("value"), general)


def is_small(result: ast.expr) -> ast.expr:
    """Works out the result, keeps it as `value`, and tests that it is nowhere near a limit."""
    value = py.remember("value", result)
    # Adding or taking away a known amount can only leave a range at one end.
    match result:
        case ast.BinOp(_, ast.Add() | ast.Sub() as sign, ast.Constant(int(amount))):
            if (amount > 0) == isinstance(sign, ast.Add):
                return py.compare(value, ast.LtE(), py.constant(SMALL))
            return py.compare(value, ast.GtE(), py.constant(-SMALL))
    return ast.BoolOp(
        ast.And(),
        [
            py.compare(value, ast.GtE(), py.constant(-SMALL)),
            py.compare(py.load("value"), ast.LtE(), py.constant(SMALL)),
        ],
    )


def divisor(number: ast.expr) -> ast.expr:
    """To divide by a number of many digits is slow, so the meter is asked first."""
    if (known := _number(number)) is not None and abs(known) <= SMALL:
        return number
    value = py.load("value")
    return ast.IfExp(is_small(number), value, py.call("polled", value))


def _number(operand: ast.expr) -> int | None:
    return (
        operand.value if isinstance(operand, ast.Constant) and type(operand.value) is int else None
    )
