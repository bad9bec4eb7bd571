"""Reads the colour themes, which are TOML files: ours, the lab's and the user's."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from tomllib import loads
from typing import Any

from textual.color import Color, ColorParseError
from textual.theme import Theme

from compiler.text.wording import shorten
from tui.settings.config import Choice, Mistake, checked, config_folders, read_table, unknown
from tui.settings.resources import THEMES

DEFAULT_THEME = "dark"

_PARTS = {"format": int, "dark": bool, "colours": dict, "variables": dict}
_COLOURS = (
    *("foreground", "background", "surface", "panel"),
    *("primary", "secondary", "accent", "success", "warning", "error"),
)


def shipped_themes() -> list[Theme]:
    return [_shipped(path) for path in sorted(THEMES.glob("*.toml"))]


def _shipped(path: Path) -> Theme:
    table = loads(path.read_text("utf-8"))
    return Theme(
        path.stem,
        dark=table["dark"],
        text_alpha=1,
        variables=table["variables"],
        **table["colours"],
    )


def all_themes(mistakes: list[Mistake]) -> dict[str, Theme]:
    shipped = {theme.name: theme for theme in shipped_themes()}
    themes = dict(shipped)
    for folder in config_folders():
        for path in _theme_files(folder / "themes"):
            complaints: list[str] = []
            if table := read_table(path, complaints):
                themes[path.stem] = _added(path.stem, table, shipped, complaints)
            mistakes += [Mistake(path, complaint) for complaint in complaints]
    return themes


def chosen_theme(choices: Iterable[Choice], known: Iterable[str], mistakes: list[Mistake]) -> str:
    chosen = DEFAULT_THEME
    for name, path in choices:
        if name in known:
            chosen = name
        else:
            mistakes.append(Mistake(path, unknown("theme", name, known)))
    return chosen


def _theme_files(folder: Path) -> list[Path]:
    return sorted(folder.glob("[!.]*.toml")) if os.path.isdir(folder) else []


def _added(
    name: str, table: Mapping[str, object], shipped: Mapping[str, Theme], complaints: list[str]
) -> Theme:
    """What it leaves out, or gets wrong, comes from our dark or light theme."""
    parts: dict[str, Any] = dict(checked(table, _PARTS, complaints))
    base = shipped["dark" if parts.get("dark", True) else "light"]
    colours: dict[str, Any] = dict(_colours(parts.get("colours", {}), _COLOURS, complaints))
    variables = dict(_colours(parts.get("variables", {}), base.variables, complaints))
    return replace(base, name=name, variables=base.variables | variables, **colours)


def _colours(
    table: Mapping[str, object], names: Iterable[str], complaints: list[str]
) -> Iterator[tuple[str, str]]:
    for name, value in checked(table, dict.fromkeys(names, str), complaints):
        if colour := _solid_colour(str(value)):
            yield name, colour.hex
        else:
            complaints.append(
                f"{name} needs a colour such as #7cb7ff, not '{shorten(str(value))}'."
            )


def _solid_colour(text: str) -> Color | None:
    with suppress(ColorParseError, ValueError):
        colour = Color.parse(text)
        if colour.a == 1 and colour.ansi is None:
            return colour.clamped
    return None
