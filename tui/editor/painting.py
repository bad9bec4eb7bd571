"""Turns the description of one line into the cells on screen."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.strip import Strip
from textual.widgets import TextArea

from compiler.blocks import block_info
from compiler.text.diagnostics import Severity
from tui.editor.cells import glyph_start, glyphs
from tui.editor.syntax_styles import SyntaxStyles, theme_colour
from tui.terminal.contrast import letter_colour

SIGNS: dict[Severity, str] = {"error": "✗", "warning": "!"}
BREAKPOINT, STEP_ARROW = "●", "▶"
GOES_ON = "…"

# A style over some columns.
Run = tuple[int, int, Style]


@dataclass(frozen=True)
class Palette:
    """The current theme, as the editor uses it."""

    syntax: SyntaxStyles
    signs: dict[Severity, Style]
    text: Style
    cursor_line: Style
    number: Style
    cursor_number: Style
    cursor: Style
    selection: Style
    bracket: Style
    found: Style
    spotlight: Style
    step_line: Style
    step: Style
    step_block: Style
    failed_line: Style

    @classmethod
    def of(cls, area: TextArea) -> "Palette":
        def part(name: str) -> Style:
            """A component's style, leaving the letters their own colour."""
            style = area.get_component_rich_style(name)
            return style.without_color + Style(bgcolor=style.bgcolor)

        variables = area.app.theme_variables
        text = Style(color=area.rich_style.color, bgcolor=area.rich_style.bgcolor)
        # Tinted backgrounds cannot be seen with few colours or none.
        is_plain = area.app.no_color or area.app.current_theme.ansi
        stand_out = Style(reverse=True) if is_plain else Style()
        return cls(
            syntax=SyntaxStyles(variables),
            signs={
                severity: theme_colour(variables, f"text-{severity}") + Style(bold=True)
                for severity in SIGNS
            },
            text=text,
            cursor_line=text + part("text-area--cursor-line"),
            number=text + theme_colour(variables, "foreground-muted"),
            cursor_number=text + Style(bold=True),
            cursor=text + Style(reverse=True),
            selection=area.get_component_rich_style("text-area--selection") + stand_out,
            bracket=part("text-area--matching-bracket"),
            found=text + part("code-view--found"),
            spotlight=text + part("code-view--spotlight") + stand_out,
            step_line=text + part("code-view--step-line"),
            step=text + part("code-view--step") + stand_out,
            step_block=text + theme_colour(variables, "success") + Style(bold=True, reverse=True),
            failed_line=text + part("code-view--failed-line"),
        )


class Look(NamedTuple):
    """All that decides how a line appears: a line whose look is the same is not sent again."""

    gutter: tuple[Segment, ...]
    # Only the part of the line that is in view, and a little more. The runs count from its start.
    text: str
    background: Style
    # A later run covers an earlier one.
    runs: tuple[Run, ...]
    scroll: int
    width: int
    # The cell of the whole line where `text` starts.
    first_cell: int = 0


@lru_cache(maxsize=512)
def paint(look: Look) -> Strip:
    # The extra cell is for a cursor or a mark at the end of the line.
    shown = glyphs(look.text + " ", look.first_cell)
    styles = [look.background] * len(shown)
    for first, end, style in look.runs:
        start = glyph_start(look.text, first)
        styles[start:end] = [under + style for under in styles[start:end]]
    gutter = Strip(look.gutter)
    room = max(0, look.width - gutter.cell_length)
    stretches = groupby(zip(shown, styles, strict=True), key=lambda pair: pair[1])
    line = Strip(Segment("".join(each for each, _ in pairs), style) for style, pairs in stretches)
    left = look.scroll - look.first_cell
    if room and line.cell_length - 1 > left + room:
        more = Strip([Segment(GOES_ON, look.background + Style(dim=True))])
        return Strip.join([gutter, line.crop(left, left + room - 1), more])
    return Strip.join([gutter, line.crop_extend(left, left + room, look.background)])


@lru_cache(maxsize=2048)
def block_style(block: str) -> Style:
    """Black or white text on the block's colour is readable in every theme."""
    if block == "air":
        return Style()
    colour = Color.parse(block_info(block).colour)
    return Style(color=letter_colour(colour).rich_color, bgcolor=colour.rich_color)
