"""Turns a file's bytes into text and back, the way the file had them."""

import codecs
import errno
import re
from dataclasses import dataclass
from pathlib import Path

from compiler import limits
from compiler.text.code_pages import doubt_about

# Reading stops here. In any encoding, this many bytes are past the limit on a program's size.
LARGEST_FILE = 16 * limits.SOURCE_SIZE

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
# How the files of word processors begin.
_DOCUMENTS = {
    b"{\\rtf": "a Rich Text document",
    b"%PDF-": "a PDF document",
    b"\xd0\xcf\x11\xe0": "a Word document",
}
_ZIPPED_DOCUMENT = re.compile(rb"PK\x03\x04.*?(word/|opendocument\.text)", re.DOTALL)
_CONTROLS = re.compile(r"[\x01-\x08\x0e-\x19\x1c-\x1f]")

# Python refuses the five bytes that Windows-1252 leaves undefined. Windows lets them through.
_WINDOWS = "cp1252"
_WINDOWS_CHARACTERS = "".join(
    bytes([byte]).decode(_WINDOWS, "ignore") or chr(byte) for byte in range(256)
)


class UnreadableError(Exception):
    """A file cannot be used as text. The message is one line that says why."""


@dataclass(frozen=True)
class TextFormat:
    encoding: str = "utf-8"
    mark: bytes = b""
    newline: str = "\n"
    # False if reading stopped before the end of the file.
    is_whole: bool = True
    # A line for the user, if the encoding is a guess that looks wrong.
    doubt: str | None = None

    def encode(self, text: str) -> bytes:
        if not self.is_whole:
            raise OSError(errno.EFBIG, "only the start of this huge file was read")
        text = text.replace("\n", self.newline)
        if self.encoding == _WINDOWS:
            table = codecs.charmap_build(_WINDOWS_CHARACTERS)
            return codecs.charmap_encode(text, "strict", table)[0]
        return self.mark + text.encode(self.encoding)


def read_text(path: Path) -> tuple[str, TextFormat]:
    return decode(read_bytes(path, LARGEST_FILE), str(path))


def read_bytes(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(most)
    except FileNotFoundError:
        raise UnreadableError(f"There is no file called {path}.") from None
    except IsADirectoryError:
        raise UnreadableError(f"{path} is a folder. Name a file inside it.") from None
    except OSError as problem:
        raise UnreadableError(f"I can't read {path}: {problem.strerror}.") from None


def decode(data: bytes, name: str) -> tuple[str, TextFormat]:
    """The text with `\\n` line ends, and the format that turns it back into such bytes."""
    if document := _kind_of_document(data):
        raise UnreadableError(f"{name} is {document}, not a text file. Save it as plain text.")
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    is_whole = len(data) < LARGEST_FILE
    for encoding in [_MARKS[mark]] if mark else _likely_encodings(data):
        try:
            text = _characters(data[len(mark) :], encoding, is_whole)
        except UnicodeDecodeError:
            continue
        if not _is_binary(text):
            newline, text = _usual_newline(text), unify_newlines(text)
            doubt = doubt_about(text, name) if encoding == _WINDOWS else None
            return text, TextFormat(encoding, mark, newline, is_whole, doubt)
    raise UnreadableError(f"{name} is not a text file, so it cannot be a program.")


def unify_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _kind_of_document(data: bytes) -> str | None:
    if _ZIPPED_DOCUMENT.match(data):
        return "a word processor's document"
    return next((kind for start, kind in _DOCUMENTS.items() if data.startswith(start)), None)


def _likely_encodings(data: bytes) -> list[str]:
    # Programs have much ASCII, which in UTF-16 has a zero as every second byte.
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 8:
        return ["utf-16-le" if odd > even else "utf-16-be"]
    return ["utf-8", _WINDOWS]


def _characters(data: bytes, encoding: str, is_whole: bool) -> str:
    if encoding == _WINDOWS:
        return data.decode("latin-1").translate(_WINDOWS_CHARACTERS)
    # Reading may have stopped in the middle of a character.
    return codecs.getincrementaldecoder(encoding)().decode(data, final=is_whole)


def _is_binary(text: str) -> bool:
    start = text[:4096]
    return "\0" in text or len(_CONTROLS.findall(start)) > 3 + len(start) / 20


def _usual_newline(text: str) -> str:
    both = text.count("\r\n")
    counts = {"\n": text.count("\n") - both, "\r\n": both, "\r": text.count("\r") - both}
    return max(counts, key=counts.__getitem__)
