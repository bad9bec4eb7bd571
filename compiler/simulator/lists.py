"""Lists: what `Primitive.LIST` and its kin work on."""

from typing import Any

from compiler.ir import faults
from compiler.simulator.errors import RunError
from compiler.simulator.meter import Meter
from compiler.simulator.values import Record, get_field, wrong_type
from compiler.text.wording import shorten


def new(*values: object) -> list[object]:
    return list(values)


def numbers_between(first: int, last: int, includes_last: bool) -> range:
    step = 1 if first <= last else -1
    return range(first, last + step * includes_last, step)


def of_range(meter: Meter, first: int, last: int, includes_last: bool) -> list[int]:
    meter.make_room(abs(last - first) + includes_last, words_each=1 + first.bit_length() // 64)
    return list(numbers_between(first, last, includes_last))


def checked(value: Any) -> list[object]:
    if type(value) is not list:
        raise wrong_type("a list", value)
    return value


def get(items: Any, index: object) -> object:
    return items[_position(index, len(items if type(items) is str else checked(items)))]


def put(items: Any, index: object, value: object) -> object:
    items[_position(index, len(checked(items)))] = value
    return value


def append(meter: Meter, items: Any, value: object) -> object:
    meter.make_room(1, in_all=len(checked(items)) + 1)
    items.append(value)
    return items


def insert(meter: Meter, items: Any, index: object, value: object) -> object:
    meter.make_room(len(checked(items)) + 1)
    items.insert(_position(index, len(items), extra=1), value)
    return items


def remove(meter: Meter, items: Any, index: object) -> object:
    if not checked(items):
        raise RunError(faults.NOTHING_TO_REMOVE)
    position = _position(index, len(items))
    meter.make_room(len(items) - position)
    return items.pop(position)


def length(value: Any) -> object:
    if type(value) is Record:
        return get_field(value, "len")
    if type(value) not in (list, str):
        raise wrong_type("a list or a string", value)
    return len(value)


def _position(index: object, size: int, extra: int = 0) -> int:
    if type(index) is not int:
        raise wrong_type("a number as the index", index)
    if not -size - extra <= index < size + extra:
        raise RunError(faults.BAD_INDEX, shorten(str(index)), size)
    return index % (size + extra)
