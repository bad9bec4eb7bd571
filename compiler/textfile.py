"""Turns a file's bytes into text and back, the way the file had them."""

import codecs
from dataclasses import dataclass
from pathlib import Path

from compiler import limits

# Reading stops here. In any encoding, this many bytes are past the limit on a program's size.
LARGEST_FILE = 16 * limits.SOURCE_SIZE

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


class UnreadableError(Exception):
    """A file cannot be used as text. The message is one line that says why."""


@dataclass(frozen=True)
class TextFormat:
    encoding: str = "utf-8"
    mark: bytes = b""
    newline: str = "\n"

    def encode(self, text: str) -> bytes:
        return self.mark + text.replace("\n", self.newline).encode(self.encoding)


def read_text(path: Path) -> tuple[str, TextFormat]:
    try:
        with path.open("rb") as file:
            return decode(file.read(LARGEST_FILE), str(path))
    except FileNotFoundError:
        raise UnreadableError(f"There is no file called {path}.") from None
    except IsADirectoryError:
        raise UnreadableError(f"{path} is a folder. Name a file inside it.") from None
    except OSError as problem:
        raise UnreadableError(f"I can't read {path}: {problem.strerror}.") from None


def decode(data: bytes, name: str) -> tuple[str, TextFormat]:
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
    raise UnreadableError(f"{name} is not a text file, so it cannot be a program.")


def unify_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _likely_encodings(data: bytes) -> list[str]:
    # Programs are mostly ASCII, so in UTF-16 nearly every second byte is zero.
    for encoding, high_bytes in (("utf-16-le", data[1::2]), ("utf-16-be", data[::2])):
        if high_bytes.count(0) > 0.7 * len(high_bytes):
            return [encoding]
    return ["utf-8", "cp1252"]
