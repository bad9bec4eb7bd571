"""Draws pictures with escape codes, in as many colours as the terminal has."""

import os
from collections.abc import Callable, Sequence

from tui.terminal.pictures import BASIC_COLOURS, UPPER_HALF, Cell, Colour

# Gives the escape code's parameters for a colour: for text, or for its background.
Palette = Callable[[Colour, bool], str]

_CUBE_LEVELS = (0, 95, 135, 175, 215, 255)


def terminal_palette() -> Palette | None:
    """None if colours are not wanted, or not possible."""
    name = os.environ.get("TERM", "")
    if os.environ.get("NO_COLOR") or name == "dumb":
        return None
    if os.environ.get("COLORTERM") in ("truecolor", "24bit"):
        return _true_colour
    return _one_of_256 if "256" in name else _one_of_16


def draw_row(cells: Sequence[Cell], palette: Palette | None) -> str:
    if palette is None:
        return "".join(cell.shade for cell in cells)
    codes = (f"\x1b[{palette(upper, False)};{palette(lower, True)}m" for upper, lower in cells)
    return "".join(code + UPPER_HALF for code in codes) + "\x1b[0m"


def _true_colour(colour: Colour, paper: bool) -> str:
    return f"{48 if paper else 38};2;{';'.join(map(str, colour))}"


def _one_of_256(colour: Colour, paper: bool) -> str:
    """The colours from 16 on are a cube of 6 by 6 by 6, and then 24 greys."""
    steps = [_nearest([part], [[level] for level in _CUBE_LEVELS]) for part in colour]
    grey = min(max((sum(colour) // 3 - 3) // 10, 0), 23)
    numbers = (16 + 36 * steps[0] + 6 * steps[1] + steps[2], 232 + grey)
    choice = _nearest(colour, [[_CUBE_LEVELS[step] for step in steps], [8 + 10 * grey] * 3])
    return f"{48 if paper else 38};5;{numbers[choice]}"


def _one_of_16(colour: Colour, paper: bool) -> str:
    bright, hue = divmod(_nearest(colour, BASIC_COLOURS), 8)
    return str((40 if paper else 30) + 60 * bright + hue)


def _nearest(colour: Sequence[int], choices: Sequence[Sequence[int]]) -> int:
    distances = [sum((a - b) ** 2 for a, b in zip(colour, each, strict=True)) for each in choices]
    return distances.index(min(distances))
