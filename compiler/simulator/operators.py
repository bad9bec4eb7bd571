"""The operators that take any values. The generated code does small numbers by itself."""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from typing import Any

from compiler import limits
from compiler.ir import faults
from compiler.ir.arithmetic import RELATIONS
from compiler.ir.nodes import Relation
from compiler.simulator.errors import RunError
from compiler.simulator.meter import Meter
from compiler.simulator.values import kind_of

_LEADING_NUMBER = re.compile(rf"\s*([-+]?[0-9]{{1,{limits.DIGITS}}})")
_PLAIN = (int, bool, str)
# To compare a string or list that is longer than this may take a while.
_LONG = 1000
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
        # Only lists have to be compared one by one, and only with those of their own length.
        lists: dict[int, list[object]] = defaultdict(list)
        others = set()
        for each in self._meter.polling(b):
            if type(each) is list:
                lists[len(each)].append(each)
            else:
                others.add(_identity(each))

        def is_dropped(value: object) -> bool:
            if type(value) is list:
                return any(self.same(value, other) for other in lists.get(len(value), ()))
            return _identity(value) in others

        return [value for value in self._meter.polling(a) if not is_dropped(value)]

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
            if type(a) is str and len(a) > _LONG:
                self._meter.poll()
            return type(a) in _PLAIN and bool(a == b)
        if len(a) != len(b) or (id(a), id(b)) in met:
            return len(a) == len(b)
        met.add((id(a), id(b)))
        self._meter.descend(depth)
        self._meter.make_room(len(a))
        pairs = zip(a, b, strict=True)
        for left, right in self._meter.polling(pairs) if len(a) > _LONG else pairs:
            if not self._same(left, right, met, depth + 1):
                return False
        return True

    def matches_case(self, subject: object, case: object) -> bool:
        if type(subject) is str and type(case) is int:
            self._meter.poll()
            leading = _LEADING_NUMBER.match(subject)
            return (int(leading[1]) if leading else 0) == case
        return self.same(subject, case)

    def ordering(self, sign: Relation) -> Callable[[Any, Any], bool]:
        relation = RELATIONS[sign]

        def compare(a: object, b: object) -> bool:
            if type(a) is not type(b) or type(a) not in (int, str):
                raise _wrong_operands(sign, a, b)
            if type(a) is str and len(a) > _LONG:
                self._meter.poll()
            return relation(a, b)

        return compare

    def within(self, number: int, integers: tuple[int, int] | None) -> int:
        if integers is None:
            return self._number(number)
        least, most = integers
        if least <= number <= most:
            return number
        raise RunError(faults.OVERFLOW, f"{most:,}")

    def _number(self, number: int) -> int:
        if number.bit_length() > _SURELY_SHORT and abs(number) >= _first_too_long():
            raise RunError(faults.TOO_MANY_DIGITS)
        self._meter.make_room(number.bit_length() // 8)
        return number


def _identity(value: object) -> object:
    """Equal for two values if they are the same. A list has none, as it goes by its contents."""
    return (type(value), value) if type(value) in _PLAIN else id(value)


@cache
def _first_too_long() -> int:
    return int(10**limits.DIGITS)


def _wrong_operands(sign: str, a: object, b: object) -> RunError:
    return RunError(faults.WRONG_OPERANDS, sign, kind_of(a), kind_of(b))
