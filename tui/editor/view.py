"""A TextArea that draws code: colours, marks and a gutter, repainting only what changed."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import ClassVar

from pygments.lexer import Lexer
from textual import events
from textual.geometry import Offset, Region, Spacing
from textual.message import Message
from textual.reactive import Reactive, reactive
from textual.scroll_view import ScrollView
from textual.strip import Strip
from textual.widgets import TextArea
from textual.widgets.text_area import Location, Selection

from compiler.text.source import Span
from tui.editor.breakpoints import Breakpoints
from tui.editor.cells import cell_at
from tui.editor.document import SourceDocument, Splice
from tui.editor.frame import Frame
from tui.editor.highlighter import Highlighter, PlainLexer
from tui.editor.marks import Marks
from tui.editor.navigation import GlyphNavigator, UnwrappedDocument
from tui.editor.painting import (
    Look,
    Palette,
    paint,
)

_UNDO_STEPS = 10_000
# How many characters are searched for the partner of the bracket at the cursor.
_BRACKET_REACH = 20_000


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
        self.highlighter = Highlighter(self.document, PlainLexer())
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
        if not center and self._is_cursor_well_in_view():
            return Offset()
        if self.scroll_offset.x:
            self._prefer_left_edge(self.cursor_location)
        return super().scroll_cursor_visible(center, animate)

    def repaint_changes(self) -> None:
        if not self._painted:
            return
        frame, (width, height) = self._frame(), self.size
        rows = [y for y, look in self._painted.items() if y < height and look != frame.look(y)]
        if rows:
            self.refresh(*(Region(0, y, width, 1) for y in rows))

    def paint_now(self) -> None:
        """Echo a key before the rest of the app hears of it. Textual would paint afterwards."""
        screen = self.screen
        is_burst = self.message_queue_size or self.app.message_queue_size
        # After a scroll or a new line, the screen is laid out again first.
        is_moving = self._layout_required or self._scroll_required
        if self._repaint_required and not (is_burst or is_moving):
            self._repaint_required = False
            screen._dirty_widgets.add(self)
            screen._on_timer_update()
            screen.check_idle()

    def render_lines(self, crop: Region) -> list[Strip]:
        # TextArea would first look up the colours of its own theme, which we do not use.
        return ScrollView.render_lines(self, crop)

    def render_line(self, y: int) -> Strip:
        self._painted[y] = self._frame().look(y)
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

    def _is_cursor_well_in_view(self) -> bool:
        """It nearly always is, and this is much quicker than Textual's way of finding that out."""
        self._recompute_cursor_offset()  # type: ignore[no-untyped-call]
        (x, y), (left, top), (width, height) = self._cursor_offset, self.scroll_offset, self.size
        return left == 0 and x + 4 < width - self.gutter_width and top <= y < top + height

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

    def _frame(self) -> Frame:
        self._palette = self._palette or Palette.of(self)
        return Frame(
            lines=self.document.lines,
            highlighter=self.highlighter,
            marks=self.marks,
            breakpoints=self.breakpoints.rows,
            palette=self._palette,
            scroll=self.scroll_offset,
            width=self.size.width - self.scrollbar_size_vertical,
            gutter_width=self.gutter_width,
            has_focus=self.has_focus,
            selection=self.selection,
            matching_bracket=self.matching_bracket_location,
            spotlight=self._spotlight,
            sought=self._sought,
            step=self._step,
            step_failed=self._step_failed,
        )
