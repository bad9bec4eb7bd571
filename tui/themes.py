"""Reads the colour themes, which are TOML files."""

import tomllib
from pathlib import Path

from textual.theme import Theme

from tui.resources import THEMES

DEFAULT_THEME = "dark"
_FORMAT = 1


def read_theme(path: Path) -> Theme:
    table = tomllib.loads(path.read_text("utf-8"))
    if table.get("format") != _FORMAT:
        raise ValueError(f"{path} needs the line: format = {_FORMAT}")
    return Theme(
        path.stem,
        dark=table["dark"],
        text_alpha=1,
        variables=table["variables"],
        **table["colours"],
    )


def shipped_themes() -> list[Theme]:
    return [read_theme(path) for path in sorted(THEMES.glob("*.toml"))]
