"""Reads the TOML files that people write: lessons, settings and themes.

As in a program, characters that nobody can see do no harm, and an odd code page gets a warning.
"""

import re
import tomllib
from pathlib import Path
from typing import Any, NamedTuple

from compiler.text.pasting import LOOKALIKES
from compiler.text.textfile import read_text
from compiler.text.tidying import Tidied

# A comment is matched too, because a quote in it starts no string.
_STRING_OR_COMMENT = re.compile(
    r'''( """ (?: \\. | [^\\] )*? "{3,5}  |  " (?: \\. | [^\\"\n] )* "  '''
    r"""| '{3} .*? '{3,5}  |  ' [^'\n]* '  |  \# [^\n\x1a]* )""",
    re.VERBOSE | re.DOTALL,
)
_PLACE = re.compile(r"at line (\d+), column (\d+)")


class TomlFile(NamedTuple):
    table: dict[str, Any]
    # A line for the user, if the encoding is a guess that looks wrong.
    doubt: str | None


class TomlError(Exception):
    """The message says what is wrong, and where."""


def read_toml(path: Path) -> TomlFile:
    """Raises `UnreadableError` or `TomlError`."""
    typed, format = read_text(path)
    text = _tidied_between_strings(typed)
    try:
        return TomlFile(tomllib.loads(text), format.doubt)
    except (ValueError, RecursionError) as problem:
        advice = _advice(str(problem), text) or format.doubt
        raise TomlError(f"{problem}. {advice}" if advice else f"{problem}.") from None


def _tidied_between_strings(text: str) -> str:
    """A no-break space around `=` becomes a space. One inside quotes is the user's text."""
    parts = _STRING_OR_COMMENT.split(text)
    parts[::2] = [Tidied(part).text for part in parts[::2]]
    return "".join(parts)


def _advice(problem: str, text: str) -> str | None:
    """For a sign that a word processor has changed, as in `theme = “dark”`."""
    if place := _PLACE.search(problem):
        line, column = map(int, place.groups())
        sign = text.split("\n")[line - 1][column - 1 : column]
        if sign in LOOKALIKES:
            return f"Write {LOOKALIKES[sign]} in place of {sign}."
    return None
