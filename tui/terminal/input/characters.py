"""Decodes what is typed or pasted, also when the terminal is not set to UTF-8."""

import codecs

from tui.terminal.input.sequences import PASTED_CODES


def _as_windows_1252(problem: UnicodeError) -> tuple[str, int]:
    """A terminal that is not set to UTF-8 most likely sends this, so æ still types æ."""
    assert isinstance(problem, UnicodeDecodeError)
    return problem.object[problem.start : problem.end].decode("cp1252", "ignore"), problem.end


codecs.register_error("as-windows-1252", _as_windows_1252)


def decode(data: bytes) -> str:
    return data.decode("utf-8", "as-windows-1252")


def decode_paste(data: bytes) -> str:
    return decode(PASTED_CODES.sub(b"", data))
