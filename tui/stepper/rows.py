"""How the rows of the source and of a panel look."""

import re
from bisect import bisect_left
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rich.style import Style
from rich.text import Text
from textual.color import Color

from compiler.teaching.steps.model import Panel, placed
from compiler.text.source import Source, Span
from compiler.text.wording import printable
from tui.editor.syntax_styles import theme_colour
from tui.widgets.listing_colours import CODE, NAME, TOKEN

_BANDS = ("builtin", "string", "number", "keyword", "type")
_TREE = re.compile(r"^(?P<string>'.*')$|^(?P<type>\S+)")
_COLOURING = {"tokens": TOKEN, "tree": _TREE, "names": NAME, "code": CODE, "bands": CODE}


class Palette:
    def __init__(self, variables: Mapping[str, str]) -> None:
        self._variables = variables
        self.quiet = theme_colour(variables, "text-quiet")
        self.pointer = theme_colour(variables, "accent") + Style(bold=True)
        self.marked = self._tint("primary", 0.2)
        self.spot = self._tint("accent", 0.35) + theme_colour(variables, "foreground")
        self.spot += Style(bold=True, underline=True)
        self.related = self._tint("secondary", 0.25) + Style(italic=True)
        self.signs = {
            "+": self._tint("success", 0.14) + theme_colour(variables, "success"),
            "-": self._tint("error", 0.14) + theme_colour(variables, "error"),
        }

    def syntax(self, name: str) -> Style:
        return theme_colour(self._variables, f"syntax-{name}")

    def band(self, line: int, is_current: bool) -> Style:
        tint = self._tint(f"syntax-{_BANDS[line % len(_BANDS)]}", 0.36 if is_current else 0.13)
        return tint + Style(bold=is_current)

    def _tint(self, name: str, strength: float) -> Style:
        ground, colour = (Color.parse(self._variables[each]) for each in ("background", name))
        return Style(bgcolor=ground.blend(colour, strength).rich_color)


class Row(NamedTuple):
    # Stays in place when the text is scrolled sideways.
    gutter: Text
    text: Text
    background: Style


def _gutter(is_marked: bool, number: int | None, digits: int, palette: Palette) -> Text:
    label = f"{number or '':>{digits}} " if digits else ""
    style = palette.pointer if is_marked else palette.quiet
    return Text.assemble(("▶" if is_marked else " ", style), (label, style))


@dataclass(frozen=True)
class SourceRows:
    source: Source
    words: Sequence[tuple[Span, str]]
    span: Span | None
    related: Span | None
    # The lines that share a colour with a panel's, and the one among them that is current.
    banded: Collection[int]
    line: int | None

    def __len__(self) -> int:
        return len(self.source.lines)

    def draw(self, index: int, palette: Palette) -> Row:
        number, start = index + 1, self.source.offset_of(index + 1)
        # The space at the end lets a place after the last character be marked.
        text = Text(printable(self.source.lines[index]) + " ")
        end = start + len(text)

        def paint(span: Span, style: Style) -> None:
            if span.start < end and max(span.end, span.start + 1) > start:
                text.stylize(
                    style, max(span.start - start, 0), max(span.end, span.start + 1) - start
                )

        first, last = (bisect_left(self.words, at, key=lambda w: w[0].start) for at in (start, end))
        for span, category in self.words[max(first - 1, 0) : last]:
            paint(span, palette.syntax(category))
        is_current, background = number == self.line, Style()
        if number in self.banded:
            background = palette.band(number, is_current)
        elif self.span and not self.banded:
            if self.related:
                paint(self.related, palette.related)
            if self.source.line_of(self.span.start) == self.source.line_of(self.span.end):
                paint(self.span, palette.spot)
            else:
                paint(self.span, palette.marked)
        return Row(_gutter(is_current, number, len(str(len(self))), palette), text, background)


@dataclass(frozen=True)
class PanelRows:
    panel: Panel
    source: Source
    # The current line of the source.
    line: int | None

    def __len__(self) -> int:
        return len(self.panel.lines)

    def draw(self, index: int, palette: Palette) -> Row:
        line, kind, marked = self.panel.lines[index], self.panel.kind, self.panel.marked
        label = Text(printable(line.text))
        for found in _COLOURING[kind].finditer(label.plain) if kind in _COLOURING else ():
            for colour, part in found.groupdict().items():
                if part:
                    label.stylize(palette.syntax(colour), *found.span(colour))
        indent = ("│ " if kind in ("tree", "names") else "  ") * line.depth
        detail = f"  {printable(line.detail)}"
        text = Text.assemble((indent, palette.quiet), label, (detail, palette.quiet))
        if kind == "bands":
            span = placed(line.span)
            origin = self.source.line_of(span.start) if span else None
            is_current = origin == self.line if origin else index in marked[:1]
            background = palette.band(origin, is_current) if origin else Style(dim=True)
            digits = len(str(len(self.source.lines)))
            return Row(_gutter(is_current, origin, digits, palette), text, background)
        background = palette.marked if index in marked else Style()
        if kind == "difference":
            background = palette.signs.get(line.text[0], palette.quiet)
        return Row(_gutter(index in marked[:1], None, 0, palette), text, background)
