"""Turns a file's bytes into text and back, the way the file had them."""

import codecs
from dataclasses import dataclass

from compiler import limits

# UTF-32 needs four bytes for each character, and CRLF doubles every line end.
LARGEST_FILE = 8 * limits.SOURCE_SIZE

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


class NotTextError(ValueError):
    """The bytes are a picture, an archive or the like."""


@dataclass(frozen=True)
class TextFormat:
    encoding: str = "utf-8"
    mark: bytes = b""
    newline: str = "\n"

    def encode(self, text: str) -> bytes:
        return self.mark + text.replace("\n", self.newline).encode(self.encoding)


def decode(data: bytes) -> tuple[str, TextFormat]:
    """The text with `\\n` line ends, and the format that turns it back into such bytes."""
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    for encoding in [_MARKS[mark]] if mark else _likely_encodings(data):
        try:
            text = data[len(mark) :].decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            newline = next((end for end in ("\r\n", "\r") if end in text), "\n")
            return unify_newlines(text), TextFormat(encoding, mark, newline)
    raise NotTextError


def unify_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _likely_encodings(data: bytes) -> list[str]:
    # Programs are mostly ASCII, so in UTF-16 nearly every second byte is zero.
    for encoding, high_bytes in (("utf-16-le", data[1::2]), ("utf-16-be", data[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return [encoding]
    return ["utf-8", "cp1252"]
