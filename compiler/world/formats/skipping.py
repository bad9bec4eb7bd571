"""Passes over NBT tags without reading them. This is only for speed and to save memory."""

import struct
from collections.abc import Container

from compiler.world.formats.refusals import MOST_SKIPPED_TAGS, check_nesting, damaged, too_big

_STRING, _LIST, _COMPOUND = 8, 9, 10
# By kind of tag: the bytes of a number, and of one item of an array.
_NUMBER_BYTES = {1: 1, 2: 2, 3: 4, 4: 8, 5: 4, 6: 8}
_ITEM_BYTES = {7: 1, 11: 4, 12: 8}


class Skipper:
    def __init__(self, data: bytes, byte_order: str) -> None:
        sign = "<" if byte_order == "little" else ">"
        self._data = data
        # Read without a sign, so that no length leads backwards.
        self._short = struct.Struct(f"{sign}H").unpack_from
        self._int = struct.Struct(f"{sign}I").unpack_from
        self._tags = 0

    def next_of(self, names: Container[bytes], position: int, depth: int) -> int:
        """Within a compound: where the next entry with one of these names starts, or its end."""
        try:
            return self._entries(names, position, depth)
        except (IndexError, struct.error):
            raise damaged("it ends too soon") from None

    def _entries(self, names: Container[bytes], position: int, depth: int) -> int:
        data = self._data
        while kind := data[position]:
            value = position + 3 + self._short(data, position + 1)[0]
            if names and data[position + 3 : value] in names:
                break
            position = self._end_of(kind, value, depth + 1)
        return position

    def _end_of(self, kind: int, position: int, depth: int) -> int:
        self._tags += 1
        if self._tags > MOST_SKIPPED_TAGS:
            raise too_big(MOST_SKIPPED_TAGS, "tags")
        if kind == _STRING:
            return position + 2 + int(self._short(self._data, position)[0])
        if kind in _NUMBER_BYTES:
            return position + _NUMBER_BYTES[kind]
        if kind in _ITEM_BYTES:
            return position + 4 + int(self._int(self._data, position)[0]) * _ITEM_BYTES[kind]
        check_nesting(depth)
        if kind == _COMPOUND:
            return self._entries((), position, depth) + 1
        if kind != _LIST:
            raise damaged("a tag is of no known kind")
        item_kind, length = self._data[position], int(self._int(self._data, position + 1)[0])
        position += 5
        if item_kind in _NUMBER_BYTES:
            return position + length * _NUMBER_BYTES[item_kind]
        for _ in range(length):
            position = self._end_of(item_kind, position, depth + 1)
        return position
