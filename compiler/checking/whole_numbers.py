"""Reads a number in a starting call, where it may be a sum: `stair(2 * 5)`."""

import ast
import operator
import re
from collections.abc import Callable

from compiler import limits

_OPERATORS: dict[type[ast.operator], Callable[[int, int], int]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.floordiv,
    ast.Mod: operator.mod,
}


def read_whole_number(text: str) -> int | None:
    """Python's parser knows the same brackets and precedence. It only reads; nothing is run."""
    if not re.fullmatch(r"[-+*/%()0-9 \t]{1,100}", text):
        return None
    try:
        sum_ = ast.parse(re.sub(r"\b0+(?=[0-9])", "", text).strip(), mode="eval").body
        number = _value(sum_)
    except (SyntaxError, ZeroDivisionError):
        return None
    return number if abs(number) <= limits.SAFE_INTEGER else None


def _value(node: ast.expr) -> int:
    match node:
        case ast.Constant(int(number)):
            return number
        case ast.UnaryOp(sign, operand):
            return -_value(operand) if isinstance(sign, ast.USub) else _value(operand)
        case ast.BinOp(left, how, right) if type(how) in _OPERATORS:
            return _OPERATORS[type(how)](_value(left), _value(right))
    raise SyntaxError
