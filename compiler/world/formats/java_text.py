"""Java's modified UTF-8, which the strings in its files are written in.

It differs from UTF-8 in two ways. The character 0 takes two bytes. A character above U+FFFF, such
as an emoji, is split in two as in UTF-16, and each part takes three bytes.
"""

import codecs
import struct
from typing import Any

from nbtlib import Compound, List, String

_ZERO = b"\xc0\x80"


def encode(text: str) -> bytes:
    utf16 = codecs.encode(text, "utf-16-be", "surrogatepass")
    parts = "".join(chr(unit) for (unit,) in struct.iter_unpack(">H", utf16))
    return parts.encode("utf-8", "surrogatepass").replace(b"\x00", _ZERO)


def decode(data: bytes) -> str:
    """Also reads ordinary UTF-8, which Bedrock and many tools write."""
    if data.isascii():
        return data.decode("ascii")
    try:
        parts = data.replace(_ZERO, b"\x00").decode("utf-8", "surrogatepass")
    except UnicodeDecodeError:
        return data.decode("utf-8", "replace")
    return parts.encode("utf-16-be", "surrogatepass").decode("utf-16-be", "replace")


class _JavaString(String):  # type: ignore[misc]
    """nbtlib writes a name or a string by calling its `encode`."""

    def encode(self, *_: str) -> bytes:
        return encode(self)


def with_java_text(tag: Any) -> Any:
    """A copy of a tree, whose names and strings nbtlib writes as Java does."""
    if isinstance(tag, Compound):
        return Compound({with_java_text(name): with_java_text(each) for name, each in tag.items()})
    if isinstance(tag, List):
        return type(tag)(map(with_java_text, tag))
    is_special = isinstance(tag, str) and not (tag.isascii() and tag.isprintable())
    return _JavaString(tag) if is_special else tag
