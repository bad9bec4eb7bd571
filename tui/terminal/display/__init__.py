"""Fits the screen to what the terminal can show.

Panes draw in Unicode and true colour. Filters then rewrite each line on its way out.
"""

import locale
import os
from typing import Any, NamedTuple

from rich.console import Console
from textual.app import App
from textual.color import Color
from textual.constants import COLOR_SYSTEM
from textual.filter import LineFilter


class Display(NamedTuple):
    ascii: bool = False
    sixteen_colours: bool = False

    @classmethod
    def detect(cls, ascii: bool | None) -> "Display":
        """`ascii` is the user's setting, or None if there is none."""
        colours = Console(force_terminal=True).color_system
        is_basic = (colours if COLOR_SYSTEM == "auto" else COLOR_SYSTEM) == "standard"
        return cls(not _speaks_utf8() if ascii is None else ascii, is_basic)

    def filters(self, page: Color, no_colour: bool) -> list[LineFilter]:
        """`page` is the theme's background."""
        filters: list[LineFilter] = []
        if self.ascii:
            from tui.terminal.display.ascii import AsciiOnly

            filters.append(AsciiOnly())
        if no_colour or self.sixteen_colours:
            from tui.terminal.display.colours import NoColours, SixteenColours

            filters.append(NoColours(page) if no_colour else SixteenColours(page))
        return filters


def has_few_colours(app: App[Any]) -> bool:
    return app.no_color or getattr(app, "terminal", Display()).sixteen_colours


def shows_pixels(app: App[Any]) -> bool:
    """Whether pictures can be coloured half blocks. If not, they are shaded with characters."""
    return not app.no_color and not any(getattr(app, "terminal", ()))


def _speaks_utf8() -> bool:
    everything, characters, language = map(os.environ.get, ("LC_ALL", "LC_CTYPE", "LANG"))
    # Under LANG=C, Python sets this itself as it starts. It says nothing about the terminal.
    if characters == "C.UTF-8":
        characters = None
    name = everything or characters or language or "UTF-8"
    if name in ("C", "POSIX"):
        return False
    return "utf" in (name if "." in name else name + locale.getencoding()).lower()
