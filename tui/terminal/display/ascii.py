"""Swaps each character outside ASCII for one that is as wide."""

from rich.cells import cell_len
from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

_STAND_INS = {
    "-": "─·╌╴╶╸╺↔",
    "=": "━═",
    "|": "│┃║▏▕▊▎▌▐↕",
    "+": "╭╮╰╯┌┐└┘├┤┬┴┼┏┓┗┛",
    "*": "★●•",
    "x": "✗×",
    "o": "○",
    "~": "…",
    ">": "▶→›▸",
    "<": "←",
    "^": "↑",
    "v": "↓▼▾",
    "/": "↗↙",
    "\\": "↘↖",
    ":": "░",
    '"': "¯",
    "#": "█",
    "?": "¤",
    # The ends of a scroll bar's thumb.
    " ": "▁▂▃▄▅▆▇▀▔▉▋▍",
}
GLYPHS = {glyph: plain for plain, glyphs in _STAND_INS.items() for glyph in glyphs}


def to_ascii(text: str) -> str:
    if text.isascii():
        return text
    plain = "".join(
        char if char.isascii() else GLYPHS.get(char, "?" * cell_len(char)) for char in text
    )
    # Joined emoji are narrower than their parts.
    width = cell_len(text)
    return plain[:width].ljust(width)


class AsciiOnly(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(to_ascii(text), style, control) for text, style, control in segments]
