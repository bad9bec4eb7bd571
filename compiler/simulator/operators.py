"""The operators that take any values. The generated code does small numbers by itself."""

import re
from collections.abc import Callable
from functools import cache
from typing import Any

from compiler import limits
from compiler.ir import faults
from compiler.ir.nodes import Integers
from compiler.simulator.errors import RunError
from compiler.simulator.meter import Meter
from compiler.simulator.values import kind_of

_LEADING_NUMBER = re.compile(rf"\s*([-+]?[0-9]{{1,{limits.DIGITS}}})")
_PLAIN = (int, bool, str)
# Every number of at most this many bits is within the limit on digits.
_SURELY_SHORT = int(limits.DIGITS * 3.32)


class Operators:
    def __init__(self, meter: Meter) -> None:
        self._meter = meter

    def add(self, a: Any, b: Any) -> object:
        if type(a) is type(b) is int:
            return self._number(a + b)
        if type(a) is type(b) and type(a) in (str, list):
            self._meter.make_room(len(a) + len(b))
            return a + b
        if str in (type(a), type(b)):
            raise RunError(faults.TEXT_AND_NUMBER, kind_of(a), kind_of(b))
        raise _wrong_operands("+", a, b)

    def subtract(self, a: Any, b: Any) -> object:
        if type(a) is type(b) is int:
            return self._number(a - b)
        if not type(a) is type(b) is list:
            raise _wrong_operands("-", a, b)
        self._meter.make_room(len(a) + len(b))
        plain = {(type(each), each) for each in b if type(each) in _PLAIN}
        others = [each for each in b if type(each) not in _PLAIN]

        def is_dropped(value: object) -> bool:
            if type(value) in _PLAIN:
                return (type(value), value) in plain
            return any(self.same(value, other) for other in others)

        return [value for value in a if not is_dropped(value)]

    def multiply(self, a: Any, b: Any) -> object:
        if type(a) is type(b) is int:
            return self._number(a * b)
        if type(a) not in (str, list) or type(b) is not int:
            raise _wrong_operands("*", a, b)
        times = max(b, 0) if a else 0
        self._meter.make_room(len(a) * times)
        return a * times

    def same(self, a: object, b: object) -> bool:
        return self._same(a, b, set(), 0)

    def _same(self, a: Any, b: Any, met: set[tuple[int, int]], depth: int) -> bool:
        """`met` holds the pairs of lists already being compared, as a list may hold itself."""
        if a is b or type(a) is not type(b):
            return a is b
        if type(a) is not list:
            return type(a) in _PLAIN and bool(a == b)
        if len(a) != len(b) or (id(a), id(b)) in met:
            return len(a) == len(b)
        met.add((id(a), id(b)))
        self._meter.descend(depth)
        self._meter.make_room(len(a))
        for left, right in zip(a, b, strict=True):
            if not self._same(left, right, met, depth + 1):
                return False
        return True

    def matches_case(self, subject: object, case: object) -> bool:
        if type(subject) is str and type(case) is int:
            leading = _LEADING_NUMBER.match(subject)
            return (int(leading[1]) if leading else 0) == case
        return self.same(subject, case)

    def within(self, number: int, integers: Integers | None) -> int:
        if integers is None:
            return self._number(number)
        if integers.least <= number <= integers.most:
            return number
        raise RunError(faults.OVERFLOW, f"{integers.most:,}")

    def _number(self, number: int) -> int:
        if number.bit_length() > _SURELY_SHORT and abs(number) >= _first_too_long():
            raise RunError(faults.TOO_MANY_DIGITS)
        self._meter.make_room(number.bit_length() // 8)
        return number


def ordering(sign: str, relation: Callable[[Any, Any], bool]) -> Callable[[Any, Any], bool]:
    def compare(a: object, b: object) -> bool:
        if type(a) is not type(b) or type(a) not in (int, str):
            raise _wrong_operands(sign, a, b)
        return relation(a, b)

    return compare


@cache
def _first_too_long() -> int:
    return int(10**limits.DIGITS)


def _wrong_operands(sign: str, a: object, b: object) -> RunError:
    return RunError(faults.WRONG_OPERANDS, sign, kind_of(a), kind_of(b))
