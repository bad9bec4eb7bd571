"""NBT, the tree of tagged values that all the formats are stored in.

nbtlib writes the trees and reads their values. It trusts the lengths and the nesting that a
file declares, so lists and compounds are walked here, within limits.
"""

import gzip
import re
import zlib
from io import BytesIO
from typing import Any, NamedTuple, TypeVar

from nbtlib import Base, Compound, File, Int, IntArray, List, Short, String

from compiler.world.formats.java_text import decode, with_java_text
from compiler.world.formats.refusals import (
    MOST_BYTES,
    MOST_TAGS,
    RefusedError,
    check_nesting,
    damaged,
    too_big,
)
from compiler.world.formats.skipping import Skipper

_GZIP_MARK = b"\x1f\x8b"
_END = 0
# The list that holds a Bedrock structure's cells.
_LAYERS = "block_indices"

# What chests, signs and mobs hold can be most of a file. Of the items of these lists, only the
# tags that say where a block is and which block it is are kept.
_LISTS_OF_ENTITIES = {
    *("blocks", "BlockEntities", "TileEntities", "Entities", "entities"),
    *("PendingBlockTicks", "PendingFluidTicks", "TileTicks"),
}
_USED_OF_ENTITIES = frozenset(
    b"x y z Pos pos state nbt Data final_state"
    b" color Base SkullType Rot Rotation Item PlantBlock note State facing".split()
)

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


def pack(root: Tags, name: str = "") -> bytes:
    """The gzip header gets no time and no name, so equal trees give equal bytes."""
    packed = BytesIO()
    with gzip.GzipFile("", "wb", compresslevel=6, fileobj=packed, mtime=0) as file:
        File(with_java_text(Compound(root)), root_name=name).write(file)
    return packed.getvalue()


def unpack(data: bytes) -> Tags:
    if len(data) <= MOST_BYTES and data.startswith(_GZIP_MARK):
        data = _inflate(data)
    if len(data) > MOST_BYTES:
        raise too_big(MOST_BYTES >> 20, "MB when unpacked")
    reader = _Reader(data)
    if not data or reader.read(1)[0] != Compound.tag_id:
        raise RefusedError("it is not a .schem, .schematic, .nbt, .litematic or .mcstructure file")
    reader.text()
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


def _byte_order(data: bytes) -> str:
    """Bedrock writes the low byte of a number first. The length of the first name shows which."""
    length = data[1:3] if any(data[1:3]) else data[4:6]
    return "little" if len(length) == 2 and length[0] and not length[1] else "big"


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._data = data
        self._order = _byte_order(data)
        self._skipper = Skipper(data, self._order)
        self._position = 0
        self._tags = 0

    def read(self, size: int) -> bytes:
        """What nbtlib calls. Left to itself, it would read zeros past the end of the file."""
        start, self._position = self._position, self._position + size
        if size < 0 or self._position > len(self._data):
            raise damaged("it ends too soon")
        return self._data[start : self._position]

    def text(self) -> str:
        return decode(self.read(Short.parse(self, self._order).as_unsigned))

    def compound(self, depth: int, is_entity: bool = False) -> Tags:
        tags: Tags = {}
        while True:
            if is_entity:
                self._position = self._skipper.next_of(_USED_OF_ENTITIES, self._position, depth)
            if (kind := self.read(1)[0]) == _END:
                return tags
            name = self.text()
            within = name == "block_entity_data" or (is_entity and name != "PlantBlock")
            tags[name] = self._value(kind, depth + 1, name, within)

    def _value(self, kind: int, depth: int, name: str, is_entity: bool) -> object:
        self._count(depth)
        if kind == Compound.tag_id:
            return self.compound(depth, is_entity)
        if kind == List.tag_id:
            return self._list(depth, name, is_entity or name in _LISTS_OF_ENTITIES)
        if kind == String.tag_id:
            return self.text()
        if kind == _END or kind not in Base.all_tags:
            raise damaged("a tag is of no known kind")
        return Base.get_tag(kind).parse(self, self._order)

    def _list(self, depth: int, name: str, is_entity: bool) -> object:
        kind = self.read(1)[0]
        if kind == Int.tag_id and name == _LAYERS:
            return IntArray.parse(self, self._order)  # The same bytes, and much quicker.
        left = int(Int.parse(self, self._order))
        if left > len(self._data) - self._position:
            raise damaged("it ends too soon")
        may_have_records = kind == Compound.tag_id and name == "blocks"
        item_name = name if name == _LAYERS else ""
        items: list[object] = []
        while left > 0:
            start, end = self._position, self._position + left * RECORD_BYTES
            if may_have_records and (run := _RECORDS.match(self._data, start, end)):
                self._count(depth)
                self._position = run.end()
                items.append(Records(memoryview(self._data)[start : run.end()]))
                left -= (run.end() - start) // RECORD_BYTES
            else:
                items.append(self._value(kind, depth + 1, item_name, is_entity))
                left -= 1
        return items

    def _count(self, depth: int) -> None:
        self._tags += 1
        if self._tags > MOST_TAGS:
            raise too_big(MOST_TAGS, "tags")
        check_nesting(depth)
