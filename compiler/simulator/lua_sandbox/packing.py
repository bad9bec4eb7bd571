"""Lays nested tables out flat, so that JSON can carry them however deep or circular they are.

A packed table is a list of [key, value] pairs, and a value `[n]` stands for the nth table.
"""

from collections.abc import Callable, Iterable
from typing import Any

Packed = list[list[list[Any]]]


def pack(
    tables: list[Any],
    pairs_of: Callable[[Any], Iterable[tuple[Any, Any]]],
    identity: Callable[[Any], int],
) -> Packed:
    """Adds to `tables` every table inside them. Whatever is not a plain value counts as one."""
    numbers = {identity(table): number for number, table in enumerate(tables)}

    def packed(value: Any) -> Any:
        if isinstance(value, int | str):
            return value
        number = numbers.setdefault(identity(value), len(tables))
        if number == len(tables):
            tables.append(value)
        return [number]

    # The list of tables grows while it is being read.
    return [[[key, packed(value)] for key, value in pairs_of(table)] for table in tables]


def unpack(
    packed: Packed, tables: list[Any], plain: Callable[[Any], Any] = lambda each: each
) -> None:
    """Fills `tables`, one for each that is packed."""
    for table, pairs in zip(tables, packed, strict=True):
        for key, value in pairs:
            table[plain(key)] = tables[value[0]] if isinstance(value, list) else plain(value)
