"""Turns whatever bytes a terminal sends into text that Textual can parse."""

import codecs
import re

# The oldest kind of mouse report has three raw bytes, which pass 127 beyond column 95.
_OLD_MOUSE = re.compile(rb"\x1b\[M(...)", re.DOTALL)
_UNFINISHED = re.compile(rb"\x1b\[(M.{0,2})?\Z", re.DOTALL)
_BUTTONS, _MOTION_OR_WHEEL = 0b11, 0b1100000


def _as_windows_1252(problem: UnicodeError) -> tuple[str, int]:
    """A terminal that is not set to UTF-8 most likely sends this, so æ still types æ."""
    assert isinstance(problem, UnicodeDecodeError)
    return problem.object[problem.start : problem.end].decode("cp1252", "ignore"), problem.end


codecs.register_error("as-windows-1252", _as_windows_1252)


class InputDecoder:
    def __init__(self) -> None:
        self._held = b""
        self._letters = codecs.getincrementaldecoder("utf-8")("as-windows-1252")

    def feed(self, data: bytes) -> str:
        """Holds back the start of a letter or of a mouse report, until its rest arrives."""
        data = _OLD_MOUSE.sub(_as_modern_report, self._held + data)
        end = match.start() if (match := _UNFINISHED.search(data)) else len(data)
        self._held = data[end:]
        return self._letters.decode(data[:end])

    def give_up_waiting(self) -> str:
        held, self._held = self._held, b""
        return self._letters.decode(b"" if b"M" in held else held, final=True)


def _as_modern_report(match: re.Match[bytes]) -> bytes:
    button, column, row = (byte - 32 for byte in match[1])
    if button < 0 or column < 1 or row < 1:
        return b""  # Beyond column 223, the terminal cannot say where.
    is_release = button & (_BUTTONS | _MOTION_OR_WHEEL) == _BUTTONS
    if is_release:
        return b"\x1b[<%d;%d;%dm" % (button & ~_BUTTONS, column, row)
    return b"\x1b[<%d;%d;%dM" % (button, column, row)
