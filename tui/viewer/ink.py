"""The styles and symbols that the viewer draws with."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from rich.style import Style
from textual.color import WHITE, Color

from tui.terminal.contrast import letter_colour
from tui.viewer.scene import DUG, Material

# How much of the paper shows through the layer beneath, and through plain terrain.
FADE, TERRAIN_FADE = 0.72, 0.5
GLOW = 0.3
# Thin strokes in a block's own colour could vanish against the paper.
STROKE_LIFT = 0.25
SHADES = ".:=+%#"


class Symbols(NamedTuple):
    """Every mark that is not a block's letter."""

    empty: str = "·"
    beneath: str = "."
    builder: str = "@"
    cursor: str = "<"
    dug: str = "░"
    placed: str = "+"
    trail: str = "•"
    lit: str = "*"
    missing: str = "?"
    wrong: str = "!"
    extra: str = "×"
    # The robot's heading: up, right, down, left, then into the screen and out of it.
    arrows: str = "↑→↓←×o"
    diagonals: str = "↗↘↙↖"
    # The way that a block faces, in the same order. Beside a letter, "o" would look like a block.
    facings: str = "↑→↓←×○"
    # The way that a log lies: across, up and down, or into the screen.
    axes: str = "↔↕○"
    # A slab in the lower half of its cell, and in the upper half.
    slabs: str = "_¯"
    divider: str = "│"
    upper_half: str = "▀"
    lower_half: str = "▄"
    separator: str = " · "
    times: str = "×"
    # From dark to light. If there are any, pictures are drawn with these and not in half blocks.
    shades: str = ""


@dataclass(frozen=True)
class Ink:
    """The current theme, as the viewer uses it."""

    paper: Color
    text: Style
    label: Style
    grid: Style
    highlight: Style
    cursor: Style
    builder: Style
    wrong: Style
    extra: Style
    symbols: Symbols
    # With 16 colours or none, a block looks the same in light and in shadow.
    few_colours: bool

    def changed(self, material: Material, among_terrain: bool) -> tuple[str, Style]:
        """The square for a cell that the program changed."""
        if material.name == DUG:
            return self.symbols.dug * 2, self.label
        marker = self.symbols.placed if among_terrain else " "
        return material.letter + marker, _lettered(material.colour)

    def terrain(self, material: Material) -> tuple[str, Style]:
        """The square for a cell that is as it always was. Only ores are bright."""
        if material.is_ore:
            return f"{material.letter} ", _lettered(material.colour)
        return f"{material.letter} ", _faded(material.colour, self.paper, TERRAIN_FADE)

    def lit(self, material: Material) -> Style:
        return _lettered(material.colour.blend(WHITE, GLOW))

    def ghost(self, material: Material) -> tuple[str, Style]:
        """The letter for a block that should be there, and is not."""
        tint = material.colour.blend(self.paper, FADE)
        style = Style(color=letter_colour(tint).rich_color, bgcolor=tint.rich_color)
        return material.letter or self.symbols.dug, style

    def stroke(self, colour: Color) -> Color:
        """For a character that stands on the bare paper."""
        return colour.blend(letter_colour(self.paper), STROKE_LIFT)

    def beneath(self, colour: Color) -> Style:
        return _faded(colour, self.paper, FADE)


@lru_cache(maxsize=2048)
def _lettered(colour: Color) -> Style:
    return Style(color=letter_colour(colour).rich_color, bgcolor=colour.rich_color, bold=True)


@lru_cache(maxsize=2048)
def _faded(colour: Color, paper: Color, fade: float) -> Style:
    faded = colour.blend(paper, fade)
    letter = faded.blend(letter_colour(faded), 0.42)
    return Style(color=letter.rich_color, bgcolor=faded.rich_color)
