"""What the IR's operators mean. The simulator and constant folding both go by this."""

import operator
from collections.abc import Callable
from typing import Any

from compiler.ir.nodes import Arithmetic, Builtin, Compare, Expression, Operator, Relation
from compiler.ir.primitives import Primitive


def truncate_divide(a: int, b: int) -> int:
    return a // b if (a < 0) == (b < 0) else -(-a // b)


def truncate_modulo(a: int, b: int) -> int:
    return a - b * truncate_divide(a, b)


OPERATORS: dict[Operator, Callable[[int, int], int]] = {
    Operator.ADD: operator.add,
    Operator.SUBTRACT: operator.sub,
    Operator.MULTIPLY: operator.mul,
    Operator.FLOOR_DIVIDE: operator.floordiv,
    Operator.FLOOR_MODULO: operator.mod,
    Operator.TRUNCATE_DIVIDE: truncate_divide,
    Operator.TRUNCATE_MODULO: truncate_modulo,
}

RELATIONS: dict[Relation, Callable[[Any, Any], bool]] = {
    Relation.LESS: operator.lt,
    Relation.AT_MOST: operator.le,
    Relation.GREATER: operator.gt,
    Relation.AT_LEAST: operator.ge,
    Relation.EQUAL: operator.eq,
    Relation.NOT_EQUAL: operator.ne,
}

# What the operators that take any values do when they get two numbers.
ON_NUMBERS: dict[Primitive, Operator | Relation] = {
    Primitive.ADD_ANY: Operator.ADD,
    Primitive.SUBTRACT_ANY: Operator.SUBTRACT,
    Primitive.MULTIPLY_ANY: Operator.MULTIPLY,
    Primitive.LESS_ANY: Relation.LESS,
    Primitive.AT_MOST_ANY: Relation.AT_MOST,
    Primitive.GREATER_ANY: Relation.GREATER,
    Primitive.AT_LEAST_ANY: Relation.AT_LEAST,
    Primitive.SAME: Relation.EQUAL,
}


def on_numbers(general: Builtin, left: Expression, right: Expression) -> Expression:
    """The plain form of one of those operators, for two operands that are sure to be numbers."""
    plain = ON_NUMBERS[general.primitive]
    if isinstance(plain, Relation):
        return Compare(general.span, plain, left, right)
    return Arithmetic(general.span, plain, left, right, None)
