"""Redraws true colour in 16 colours, or in none.

Taking the nearest colour for ink and for paper, each by itself, turns pastels grey and can make
the two the same. So we keep the hue, and choose the ink for the paper that it lies on.
"""

from abc import abstractmethod
from functools import cache

from rich.color import Color as RichColor
from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter

from tui.terminal.contrast import luminance
from tui.terminal.pictures import BASIC_COLOURS

BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE = range(8)
BRIGHT = 8

# Where each hue ends on the colour wheel, in degrees.
_HUES = ((18, RED), (70, YELLOW), (160, GREEN), (200, CYAN), (255, BLUE), (335, MAGENTA))
# These two are differences in red, green or blue, out of 255.
_LEAST_CHROMA, _LEAST_TINT = 40, 50
_LEAST_CONTRAST = 3


class _Recolouring(LineFilter):
    def __init__(self, page: Color) -> None:
        """`page` is the theme's background."""
        super().__init__()
        self.page = page
        self._restyled: dict[tuple[RichColor | None, RichColor | None, bool], Style] = {}

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            Segment(text, style and style + self._change(style), control)
            for text, style, control in segments
        ]

    def _change(self, style: Style) -> Style:
        key = ink, paper, reverse = style.color, style.bgcolor, bool(style.reverse)
        if key not in self._restyled:
            self._restyled[key] = self.restyle(
                Color.from_rich_color(ink) if ink else self.page.inverse,
                Color.from_rich_color(paper) if paper else self.page,
                reverse,
            )
        return self._restyled[key]

    def stands_out(self, paper: Color) -> bool:
        """A faint tint, as of the cursor's line, does not."""
        return max(abs(a - b) for a, b in zip(paper.rgb, self.page.rgb, strict=True)) > _LEAST_TINT

    @abstractmethod
    def restyle(self, ink: Color, paper: Color, reverse: bool) -> Style: ...


class NoColours(_Recolouring):
    """Reverse video takes the place of a coloured background."""

    def restyle(self, ink: Color, paper: Color, reverse: bool) -> Style:
        return Style(color="default", bgcolor="default", reverse=reverse or self.stands_out(paper))


class SixteenColours(_Recolouring):
    def restyle(self, ink: Color, paper: Color, reverse: bool) -> Style:
        if reverse:
            ink, paper = paper, ink
        back = self._paper(paper)
        front = _ink(ink, back)
        return Style(
            color=RichColor.from_ansi(front),
            bgcolor=RichColor.from_ansi(back),
            reverse=False,
            # Many terminals show bold as bright, which would spoil a dark ink.
            bold=False if front < WHITE else None,
        )

    def _paper(self, colour: Color) -> int:
        """Of the bright backgrounds, which the Linux console lacks, only white is safe."""
        is_dark = self.page.brightness < 0.5
        if not self.stands_out(colour):
            return BLACK if is_dark else WHITE + BRIGHT
        if (hue := _hue(colour)) is not None:
            return hue
        return BLACK if not is_dark and colour.brightness < 0.3 else WHITE


def _hue(colour: Color) -> int | None:
    """None for a grey."""
    if max(colour.rgb) - min(colour.rgb) < _LEAST_CHROMA:
        return None
    return next((hue for end, hue in _HUES if colour.hsl.h * 360 < end), RED)


def _ink(colour: Color, paper: int) -> int:
    hue = _hue(colour)
    if hue is not None:
        wanted = [hue + BRIGHT, hue]
    else:
        wanted = [WHITE] if 0.2 < colour.brightness < 0.8 else []
    readable = (ink for ink in wanted if contrast(ink, paper) >= _LEAST_CONTRAST)
    return next(readable, max(BLACK, WHITE + BRIGHT, key=lambda ink: contrast(ink, paper)))


@cache
def contrast(one: int, other: int) -> float:
    """WCAG's ratio for two of the 16 colours, as the Linux console shows them."""
    darker, lighter = sorted(luminance(Color(*BASIC_COLOURS[each])) for each in (one, other))
    return (lighter + 0.05) / (darker + 0.05)
