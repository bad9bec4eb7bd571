"""NBT, the tree of tagged values that all three formats are stored in.

nbtlib writes the trees and reads their values. It trusts the lengths and the nesting that a
file declares, so lists and compounds are walked here, within limits.
"""

import gzip
import re
import zlib
from io import BytesIO
from typing import Any, NamedTuple, TypeVar

from nbtlib import Base, Byte, Compound, File, Int, List, String

MOST_BYTES = 128 * 1024 * 1024
MOST_TAGS = 1_000_000
MOST_NESTING = 128

_GZIP_MARK = b"\x1f\x8b"
_END = 0

# A structure file has a compound for every block, of one of these two layouts unless the block
# has contents. A run of them is cut out whole, which is many times quicker than tag by tag.
POSITION_HEAD = b"\x09\x00\x03pos\x03\x00\x00\x00\x03"
STATE_HEAD = b"\x03\x00\x05state"
RECORD_BYTES = len(POSITION_HEAD) + 12 + len(STATE_HEAD) + 4 + 1
_POSITION, _STATE = re.escape(POSITION_HEAD) + b".{12}", re.escape(STATE_HEAD) + b".{4}"
_RECORDS = re.compile(rb"(?s)(?:%b\x00)++|(?:%b\x00)++" % (_POSITION + _STATE, _STATE + _POSITION))

Tags = dict[str, Any]
T = TypeVar("T")


class Records(NamedTuple):
    """Stands in a list for a run of block compounds that all have the same layout."""

    data: memoryview


class RefusedError(Exception):
    """The message finishes the sentence "I can't use this file: ..."."""


def damaged(detail: str) -> RefusedError:
    return RefusedError(f"it is damaged ({detail})")


def too_big(most: int, things: str) -> RefusedError:
    return RefusedError(f"it is too big (more than {most:,} {things})")


def pack(root: Tags, name: str = "") -> bytes:
    """The gzip header gets no time and no name, so equal trees give equal bytes."""
    packed = BytesIO()
    with gzip.GzipFile("", "wb", compresslevel=6, fileobj=packed, mtime=0) as file:
        File(root, root_name=name).write(file)
    return packed.getvalue()


def unpack(data: bytes) -> Tags:
    if len(data) <= MOST_BYTES and data.startswith(_GZIP_MARK):
        data = _inflate(data)
    if len(data) > MOST_BYTES:
        raise too_big(MOST_BYTES >> 20, "MB when unpacked")
    reader = _Reader(data)
    if not data or Byte.parse(reader) != Compound.tag_id:
        raise RefusedError("it is not a .schem, .nbt or .litematic file of Java Edition")
    String.parse(reader)
    return reader.compound(depth=1)


def field(tags: object, name: str, kind: type[T], default: T | None = None) -> T:
    """One entry of a compound, which has to be of the given kind."""
    value = tags.get(name, default) if isinstance(tags, dict) else None
    if not isinstance(value, kind):
        raise damaged(f"{name} is missing or of the wrong kind")
    return value


def _inflate(data: bytes) -> bytes:
    inflater = zlib.decompressobj(16 + zlib.MAX_WBITS)
    try:
        unpacked = inflater.decompress(data, MOST_BYTES + 1)
    except zlib.error:
        raise damaged("it cannot be unpacked") from None
    if len(unpacked) <= MOST_BYTES and not inflater.eof:
        raise damaged("it ends too soon")
    return unpacked


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._position = 0
        self._tags = 0

    def read(self, size: int) -> bytes:
        """What nbtlib calls. Left to itself, it would read zeros past the end of the file."""
        start, self._position = self._position, self._position + size
        if size < 0 or self._position > len(self._data):
            raise damaged("it ends too soon")
        return self._data[start : self._position]

    def compound(self, depth: int) -> Tags:
        tags = {}
        while (kind := Byte.parse(self)) != _END:
            name = str(String.parse(self))
            tags[name] = self._value(kind, depth + 1, name)
        return tags

    def _value(self, kind: int, depth: int, name: str = "") -> object:
        self._count(depth)
        if kind == Compound.tag_id:
            return self.compound(depth)
        if kind == List.tag_id:
            return self._list(depth, name)
        if kind == _END or kind not in Base.all_tags:
            raise damaged("a tag is of no known kind")
        return Base.get_tag(kind).parse(self)

    def _list(self, depth: int, name: str) -> list[object]:
        kind, left = Byte.parse(self), int(Int.parse(self))
        if left > len(self._data) - self._position:
            raise damaged("it ends too soon")
        may_have_records = kind == Compound.tag_id and name == "blocks"
        items: list[object] = []
        while left > 0:
            start, end = self._position, self._position + left * RECORD_BYTES
            if may_have_records and (run := _RECORDS.match(self._data, start, end)):
                self._count(depth)
                self._position = run.end()
                items.append(Records(memoryview(self._data)[start : run.end()]))
                left -= (run.end() - start) // RECORD_BYTES
            else:
                items.append(self._value(kind, depth + 1))
                left -= 1
        return items

    def _count(self, depth: int) -> None:
        self._tags += 1
        if self._tags > MOST_TAGS:
            raise too_big(MOST_TAGS, "tags")
        if depth > MOST_NESTING:
            raise damaged(f"its tags are nested more than {MOST_NESTING} deep")
