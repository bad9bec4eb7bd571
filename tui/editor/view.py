"""A TextArea that draws code: colours, marks and a gutter, repainting only what changed."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import ClassVar

from pygments.lexer import Lexer
from pygments.lexers.special import TextLexer
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.geometry import Offset, Region, Spacing
from textual.message import Message
from textual.reactive import Reactive, reactive
from textual.strip import Strip
from textual.widgets import TextArea
from textual.widgets.text_area import Location, Selection

from compiler.text.source import Span
from tui.editor.breakpoints import Breakpoints
from tui.editor.cells import cell_at, column_at, glyph_end
from tui.editor.document import SourceDocument, Splice
from tui.editor.highlighter import Highlighter
from tui.editor.marks import Marks
from tui.editor.navigation import GlyphNavigator, UnwrappedDocument
from tui.editor.painting import (
    BREAKPOINT,
    SIGNS,
    STEP_ARROW,
    Look,
    Palette,
    Run,
    block_style,
    paint,
)

_UNDO_STEPS = 10_000
# How many characters are searched for the partner of the bracket at the cursor.
_BRACKET_REACH = 20_000
_UNDERLINE = Style(underline=True)


class CodeView(TextArea):
    COMPONENT_CLASSES: ClassVar[set[str]] = {
        f"code-view--{part}" for part in ("found", "spotlight", "step-line", "step", "failed-line")
    }
    DEFAULT_CSS = """
    CodeView, CodeView:focus {
        border: none;
        padding: 0;
        overflow: scroll scroll;
        scrollbar-size: 0 0;
        scrollbar-size-vertical: 1;
    }
    CodeView > .code-view--found { background: $warning 30%; text-style: underline; }
    CodeView > .code-view--spotlight { background: $accent 35%; text-style: bold; }
    CodeView > .code-view--step-line { background: $success 16%; }
    CodeView > .code-view--step { background: $success 30%; text-style: bold; }
    CodeView > .code-view--failed-line { background: $error 25%; }
    """

    # As in TextArea, but without repainting every line at every key.
    selection: Reactive[Selection] = reactive(
        Selection(), init=False, always_update=True, repaint=False
    )
    document: SourceDocument

    class GutterClicked(Message):
        """The click has also moved the cursor to that line."""

    def __init__(self) -> None:
        self._step: Selection | None = None
        self._step_failed = False
        self._palette: Palette | None = None
        self._painted: dict[int, Look] = {}
        self._spotlight: Selection | None = None
        self._sought: re.Pattern[str] | None = None
        super().__init__(soft_wrap=False, show_line_numbers=True, max_checkpoints=_UNDO_STEPS)
        self.set_reactive(TextArea.cursor_blink, False)
        self.document = SourceDocument(self._follow)
        self.wrapped_document = UnwrappedDocument(self.document)
        self.navigator = GlyphNavigator(self.wrapped_document)
        self.highlighter = Highlighter(self.document, TextLexer())
        self.marks = Marks(self.document)
        self.breakpoints = Breakpoints(self.document)

    @property
    def cursor_offset(self) -> int:
        return self.document.offset_of(self.cursor_location)

    @property
    def gutter_width(self) -> int:
        """A sign, the line number and a space."""
        return max(2, len(str(self.document.line_count))) + 2

    def locate(self, span: Span) -> Selection:
        return Selection(*map(self.document.location_of, span))

    def get_column_width(self, row: int, column: int) -> int:
        return cell_at(self.document[row], column)

    def use_lexer(self, lexer: Lexer) -> None:
        self.highlighter = Highlighter(self.document, lexer)
        self.refresh()

    def show_matches(self, sought: re.Pattern[str] | None) -> None:
        self._sought = sought
        self.repaint_changes()

    def spotlight(self, span: Span | None) -> None:
        """Light up some text until the next edit or move. The cursor stays where it is."""
        self._spotlight = None if span is None else self.locate(span)
        if self._spotlight:
            self.reveal(self._spotlight.start)
        self.repaint_changes()

    def show_step(self, span: Span | None, *, failed: bool = False) -> None:
        """Point at where the debugger stands, until the next edit."""
        self._step, self._step_failed = None if span is None else self.locate(span), failed
        self.reveal_step()
        self.repaint_changes()

    def reveal_step(self) -> None:
        if self._step:
            # The end of a run has no text of its own that is worth scrolling sideways for.
            row, column = self._step.start
            self.reveal((row, 0 if self._step.is_empty else column))

    def on_resize(self) -> None:
        # A growing list of problems must not cover the line that is being typed.
        if self.has_focus and not self._step:
            self.scroll_cursor_visible()
        self.call_after_refresh(self.reveal_step)

    def on_click(self, event: events.Click) -> None:
        if event.x < self.gutter_width:
            self.post_message(self.GutterClicked())

    def reveal(self, location: Location) -> None:
        """Scroll to a place, with some lines around it."""
        margin = min(2, self.size.height // 4)
        x = self._prefer_left_edge(location)
        self.scroll_to_region(
            Region(x, location[0], 4, 1),
            spacing=Spacing(margin, self.gutter_width, margin, 0),
            animate=False,
            force=True,
        )

    def scroll_cursor_visible(self, center: bool = False, animate: bool = False) -> Offset:
        if not self.size.area:  # TextArea would scroll past the cursor in the attempt to show it.
            return Offset()
        if self.scroll_offset.x:
            self._prefer_left_edge(self.cursor_location)
        return super().scroll_cursor_visible(center, animate)

    def repaint_changes(self) -> None:
        for y, look in self._painted.items():
            if y < self.size.height and look != self._look(y):
                self.refresh(Region(0, y, self.size.width, 1))

    def render_line(self, y: int) -> Strip:
        self._painted[y] = self._look(y)
        return paint(self._painted[y])

    def notify_style_update(self) -> None:
        self._palette = None
        super().notify_style_update()

    def watch_selection(self) -> None:
        self._spotlight = None
        self.repaint_changes()

    def watch_has_focus(self, _has_focus: bool) -> None:
        super().watch_has_focus(_has_focus)
        self.repaint_changes()

    def _yield_character_locations(self, start: Location) -> Iterable[tuple[str, Location]]:
        return islice(super()._yield_character_locations(start), _BRACKET_REACH)

    def _yield_character_locations_reverse(self, start: Location) -> Iterable[tuple[str, Location]]:
        return islice(super()._yield_character_locations_reverse(start), _BRACKET_REACH)

    def _prefer_left_edge(self, location: Location) -> int:
        """Show the starts of the lines again if this place fits with them. Gives its cell."""
        x = self.get_column_width(*location)
        if x + 4 < self.size.width - self.gutter_width:
            self.scroll_to(x=0, animate=False)
        return x

    def _follow(self, splice: Splice) -> None:
        self.highlighter.forget_from(splice.start[0])
        self.marks.follow(splice)
        self.breakpoints.follow(splice)
        self._step = None

    def _look(self, y: int) -> Look:
        palette = self._palette = self._palette or Palette.of(self)
        scroll, top = self.scroll_offset
        row, width = top + y, self.size.width - self.scrollbar_size_vertical
        if row >= self.document.line_count:
            return Look((), "", palette.text, (), 0, width)
        # However long a line is, only the columns in view are styled.
        line = self.document[row]
        seen = range(column_at(line, scroll), glyph_end(line, column_at(line, scroll + width)))
        background = palette.cursor_line if row == self.cursor_location[0] else palette.text
        if self._is_step_on(row):
            background = palette.failed_line if self._step_failed else palette.step_line
        runs = tuple(
            (max(start, seen.start) - seen.start, min(end, seen.stop) - seen.start, style)
            for source in (self._meanings, self._pointers)
            for start, end, style in source(row, seen, palette)
            if start < seen.stop and end > seen.start
        )
        gutter, text = self._gutter(row, palette), line[seen.start : seen.stop]
        return Look(gutter, text, background, runs, scroll, width, cell_at(line, seen.start))

    def _gutter(self, row: int, palette: Palette) -> tuple[Segment, ...]:
        sign = " "
        style = palette.cursor_number if row == self.cursor_location[0] else palette.number
        severities = {mark.severity for mark in self.marks.on_row(row)}
        if severity := next((each for each in SIGNS if each in severities), None):
            sign, style = SIGNS[severity], palette.text + palette.signs[severity]
        if row in self.breakpoints.rows:
            sign, style = BREAKPOINT, palette.text + palette.signs["error"]
        label = f"{sign}{row + 1:>{self.gutter_width - 2}}"
        if self._is_step_on(row):
            return Segment(label, style), Segment(STEP_ARROW, palette.cursor_number)
        return (Segment(label + " ", style),)

    def _is_step_on(self, row: int) -> bool:
        return self._step is not None and self._step.start[0] == row

    def _meanings(self, row: int, seen: range, palette: Palette) -> Iterator[Run]:
        """What the lexer and the compiler make of a line."""
        length = len(self.document[row])
        for start, end, kind in self.highlighter.pieces_in(row, seen):
            if style := palette.syntax[kind]:
                yield start, min(end, length), style
        for start, end, severity, block in self.marks.on_row(row):
            if block:
                yield start, end, block_style(block)
            elif severity:
                yield start, end, palette.text + palette.signs[severity] + _UNDERLINE

    def _pointers(self, row: int, seen: range, palette: Palette) -> Iterator[Run]:
        """What the user is pointing at on a line."""
        text = self.document[row]
        if self._sought:
            # A match may reach into view from either side.
            reach = len(self._sought.pattern)
            for match in self._sought.finditer(text, seen.start - reach, seen.stop + reach):
                yield match.start(), match.end(), palette.found
        if self._step and self._is_step_on(row) and not self._step_failed:
            (_, left), (bottom, right) = self._step
            # A letter in a drawing has its block's colour, on which a tint would be lost.
            is_block = any(mark.block and mark.start == left for mark in self.marks.on_row(row))
            style = palette.step_block if is_block else palette.step
            yield left, right if bottom == row else len(text), style
        for stretch, style in (
            (self._spotlight, palette.spotlight),
            (self.selection, palette.selection),
        ):
            if stretch and not stretch.is_empty and stretch.contains_line(row):
                (top, left), (bottom, right) = sorted(stretch)
                yield left if row == top else 0, right if row == bottom else len(text) + 1, style
        if self.has_focus:
            for place, style in (
                (self.matching_bracket_location, palette.bracket),
                (self.cursor_location, palette.cursor),
            ):
                if place and place[0] == row:
                    yield place[1], place[1] + 1, style
