"""Tables: the ordered, keyed lists that `Primitive.TABLE` and its kin work on."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from math import prod
from typing import Any

from compiler import limits
from compiler.ir import faults
from compiler.simulator.errors import RunError
from compiler.simulator.meter import Meter
from compiler.simulator.text import as_text
from compiler.simulator.values import wrong_type
from compiler.text.wording import shorten

Table = dict[int | str, Any]


def counting(first: int, last: int, step: int) -> range:
    return range(first, last + (1 if step > 0 else -1), step)


def range_step(step: int) -> int:
    if step == 0:
        raise RunError(faults.ZERO_STEP)
    return step


def table(*values: object) -> Table:
    return _numbered(values)


def of_range(meter: Meter, first: int, last: int, step: int) -> Table:
    numbers = counting(first, last, step)
    meter.make_room(len(numbers))
    return _numbered(numbers)


def join(meter: Meter, *tables: Table) -> Table:
    meter.make_room(sum(map(len, tables)))
    return _numbered(chain.from_iterable(each.values() for each in tables))


def with_keys(values: Table, *keys: str) -> Table:
    if len(keys) != len(values):
        raise RunError(faults.KEY_COUNT, len(keys), len(values))
    return dict(zip(keys, values.values(), strict=True))


def get(table: Table, key: object) -> object:
    key = _key(key)
    if key not in table:
        raise RunError(faults.MISSING_KEY, f'"{shorten(key)}"' if type(key) is str else key)
    return table[key]


def put(table: Table, key: object, value: object) -> None:
    table[_key(key)] = value
    if len(table) > limits.ITEMS:
        raise RunError(faults.TOO_MANY_ITEMS)


def items(meter: Meter, table: Table) -> Iterable[object]:
    meter.poll()  # Copying a big table takes a while.
    if str in map(type, table):
        return ({"key": key, "value": value} for key, value in table.copy().items())
    return list(table.values())


def combinations(*parts: Any) -> Iterator[Table]:
    keys = parts[::4]
    ranges = [counting(*parts[start : start + 3]) for start in range(1, len(parts), 4)]
    # Counted out like an odometer: `itertools.product` would first list every range in full.
    for number in range(prod(map(len, ranges))):
        values = []
        for numbers in reversed(ranges):
            number, place = divmod(number, len(numbers))
            values.append(numbers[place])
        yield dict(zip(keys, reversed(values), strict=True))


def print_table(table: Table, print_line: Callable[[str], None], around: set[int]) -> None:
    """`around` identifies the tables that this one lies inside."""
    if id(table) in around:
        raise RunError(faults.ENDLESS_LIST)
    indent = "\t" * len(around)
    around.add(id(table))
    for key, value in table.items():
        if type(value) is dict:
            print_line(f"{indent}[{key}]={{ ")
            print_table(value, print_line, around)
            print_line(f"{indent}}}")
        else:
            print_line(f"{indent}[{key}]= {as_text(value)}")
    around.remove(id(table))


def _numbered(values: Iterable[object]) -> Table:
    return dict(enumerate(values))


def _key(key: object) -> int | str:
    if isinstance(key, bool):
        return as_text(key)
    if isinstance(key, int | str):
        return key
    raise wrong_type("a number or a string", key)
