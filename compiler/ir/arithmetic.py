"""What the IR's operators mean. The simulator and constant folding both go by this."""

import operator
from collections.abc import Callable
from typing import Any

from compiler.ir.nodes import Operator, Relation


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
