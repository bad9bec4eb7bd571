"""A grid of characters that the parts of the viewer write on."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby, zip_longest

from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.geometry import Region, Size
from textual.strip import Strip

from tui.viewer.ink import Ink

Pixels = Sequence[Sequence[Color | None]]


class Sheet:
    """What falls outside is dropped, so no part has to fear a small screen."""

    def __init__(self, size: Size, ink: Ink) -> None:
        self.size = size
        self.ink = ink
        self._rows = [[(" ", ink.text)] * size.width for _ in range(size.height)]

    def write(self, x: int, y: int, text: str, style: Style) -> None:
        if 0 <= y < self.size.height:
            row = self._rows[y]
            for column, character in enumerate(text, x):
                if 0 <= column < len(row):
                    row[column] = character, style

    def write_centred(self, area: Region, text: str, style: Style) -> None:
        text = text[: area.width]
        self.write(area.x + (area.width - len(text)) // 2, area.y + area.height // 2, text, style)

    def paint(self, x: int, y: int, pixels: Pixels) -> None:
        """Draw a picture, two square pixels to a character. None lets the paper through."""
        symbols = self.ink.symbols
        if symbols.shades:
            self._shade(x, y, pixels)
            return
        for row, (uppers, lowers) in enumerate(
            zip_longest(pixels[::2], pixels[1::2], fillvalue=()), y
        ):
            for column, (upper, lower) in enumerate(zip_longest(uppers, lowers), x):
                if upper:
                    half = " " if upper == lower else symbols.upper_half
                    self.write(column, row, half, _two_pixels(upper, lower))
                elif lower:
                    self.write(column, row, symbols.lower_half, _two_pixels(lower, None))

    def _shade(self, x: int, y: int, pixels: Pixels) -> None:
        """The picture's own range is spread over all the shades, so that faces differ."""
        shades = self.ink.symbols.shades
        levels = sorted(pixel.brightness for row in pixels for pixel in row if pixel)
        for row, (uppers, lowers) in enumerate(
            zip_longest(pixels[::2], pixels[1::2], fillvalue=()), y
        ):
            for column, (upper, lower) in enumerate(zip_longest(uppers, lowers), x):
                if colour := upper or lower:
                    rank = bisect_left(levels, colour.brightness) / len(levels)
                    shade = shades[int(rank * len(shades))]
                    self.write(column, row, shade, _two_pixels(self.ink.stroke(colour), None))

    def strips(self) -> list[Strip]:
        return [
            Strip(
                [
                    Segment("".join(character for character, _ in run), self.ink.text + style)
                    for style, run in groupby(row, key=lambda cell: cell[1])
                ],
                self.size.width,
            )
            for row in self._rows
        ]


@lru_cache(maxsize=4096)
def _two_pixels(front: Color, back: Color | None) -> Style:
    return Style(color=front.rich_color, bgcolor=back.rich_color if back else None)
