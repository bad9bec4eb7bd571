"""Where the characters of a line stand on the screen.

A column counts characters, and a cell is one place on the screen. `木` takes two cells, a tab up
to four, and an accent none. A glyph is a character together with the accents that follow it.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from rich.cells import cell_len

TAB_WIDTH = 4
UNPRINTABLE = "¤"

# It asks for the emoji form of the character before it.
_EMOJI_SELECTOR = "\ufe0f"
_WITH_SELECTOR = re.compile(f"[^{_EMOJI_SELECTOR}]{_EMOJI_SELECTOR}")
# Real text has a few on one letter. Junk may have thousands, and must not slow the editor down.
_MOST_ACCENTS = 30
# A long line is measured in stretches, so that an edit leaves most of its widths known.
_STRETCH = 512


def cell_at(line: str, column: int) -> int:
    """The cell where the character in this column starts."""
    if _is_plain(line):
        return min(column, len(line))
    column = min(column, len(line))
    start, cell = next((start, cell) for start, end, cell, _ in _stretches(line) if column <= end)
    return cell + _width(line[start:column], cell % TAB_WIDTH)


def column_at(line: str, cell: int) -> int:
    """The start of the glyph that covers this cell, or else the end of the line."""
    if _is_plain(line):
        return min(cell, len(line))
    for start, end, reached, end_cell in _stretches(line):
        if cell < end_cell:
            for column, glyph in enumerate(glyphs(line[start:end], reached), start):
                reached += cell_len(glyph)
                if cell < reached:
                    return glyph_start(line, column)
    return len(line)


def glyph_start(line: str, column: int) -> int:
    earliest = max(0, column - _MOST_ACCENTS)
    while earliest < column < len(line) and _is_accent(line[column]):
        column -= 1
    return column


def glyph_end(line: str, column: int) -> int:
    column += 1
    latest = min(len(line), column + _MOST_ACCENTS)
    while column < latest and _is_accent(line[column]):
        column += 1
    return column


def glyphs(text: str, first_cell: int) -> list[str]:
    """What to show for each column. An accent is shown with its letter, so its own is empty."""
    if text.isascii() and text.isprintable():
        return list(text)
    found: list[str] = []
    cell, letter = first_cell, 0
    for column, character in enumerate(_with_emoji_as_text(text)):
        if column and _is_accent(text[column]):
            if character != _EMOJI_SELECTOR and column - letter <= _MOST_ACCENTS:
                found[letter] += character
            found.append("")
            cell += character == " "
        else:
            letter = column
            found.append(_glyph(character, cell))
            cell += cell_len(found[-1])
    return found


def _glyph(character: str, cell: int) -> str:
    """Control codes must never reach the terminal, nor an accent that has no letter."""
    if character == "\t":
        return " " * (TAB_WIDTH - cell % TAB_WIDTH)
    return character if character.isprintable() and not _is_accent(character) else UNPRINTABLE


def _with_emoji_as_text(text: str) -> str:
    """Some terminals give a heart with the selector one cell, and some two. A heart and a space
    take two in all of them, so the rest of the line is where a click expects it."""
    return _WITH_SELECTOR.sub(lambda pair: _as_text(pair[0]), text)


@cache
def _as_text(pair: str) -> str:
    return pair[0] + " " if cell_len(pair) > cell_len(pair[0]) else pair


@cache
def _is_accent(character: str) -> bool:
    return character.isprintable() and cell_len(character) == 0


def _is_plain(line: str) -> bool:
    return line.isascii() and "\t" not in line


def _stretches(line: str) -> Iterator[tuple[int, int, int, int]]:
    """For each stretch: the columns where it starts and ends, and then the cells."""
    start = cell = 0
    while start < len(line):
        end = glyph_end(line, start + _STRETCH)
        end_cell = cell + _width(line[start:end], cell % TAB_WIDTH)
        yield start, end, cell, end_cell
        start, cell = end, end_cell


class _OneForEachCell(dict[int, str]):
    """For `str.translate`, which measures a megabyte much faster than a loop over glyphs."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        self[code] = "x" * (cell_len(character) if character.isprintable() else 1)
        return self[code]


_ONE_FOR_EACH_CELL = _OneForEachCell({ord("\t"): "\t"})


@lru_cache(maxsize=4096)
def _width(text: str, first_cell: int) -> int:
    lone_accent = UNPRINTABLE if text and _is_accent(text[0]) else ""
    cells = (lone_accent + _with_emoji_as_text(text)).translate(_ONE_FOR_EACH_CELL)
    return len((" " * first_cell + cells).expandtabs(TAB_WIDTH)) - first_cell
