"""Shows a listing. Only the lines in view are ever drawn."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import partial
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.binding import Binding, BindingType
from textual.geometry import Size, clamp
from textual.scroll_view import ScrollView
from textual.strip import Strip

from compiler.text.listing import Line
from compiler.text.wording import printable
from tui.inspector.outline import Outline
from tui.inspector.pane import InspectorPane
from tui.workspace.build import Build
from tui.workspace.messages import SourceChosen, SourcePointedAt
from tui.workspace.request import diagnostic_for
from tui.workspace.worker import Job, Worker

_COLOURS = ("keyword", "type", "builtin", "function", "number", "string", "comment", "warning")
_INDENT = 2
_MARGIN = 3  # for the cursor's mark and the fold's


class ListingPane(ScrollView, InspectorPane, can_focus=True):
    ALLOW_SELECT = False
    BINDING_GROUP_TITLE = "Inspector"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "choose", "Go to source"),
        Binding("space", "toggle_fold", "Fold", tooltip="Hide or show what is beneath this line"),
        Binding("left", "fold", "Fold, or go to the parent", show=False),
        Binding("right", "unfold", "Unfold", show=False),
        Binding("minus", "fold_all", "Fold everything", show=False),
        Binding("plus,equals_sign", "unfold_all", "Unfold everything", show=False),
        Binding("up", "move(-1)", "Previous line", show=False),
        Binding("down", "move(1)", "Next line", show=False),
        Binding("pageup", "page(-1)", "Previous page", show=False),
        Binding("pagedown", "page(1)", "Next page", show=False),
        Binding("home", "end(0)", "First line", show=False),
        Binding("end", "end(-1)", "Last line", show=False),
        Binding("a", "pan(-1)", "Scroll left", show=False),
        Binding("d", "pan(1)", "Scroll right", show=False),
    ]
    COMPONENT_CLASSES: ClassVar[set[str]] = {
        f"listing--{name}" for name in (*_COLOURS, "cursor", "quiet")
    }

    def __init__(self, listing: str, colouring: re.Pattern[str]) -> None:
        super().__init__()
        self._listing = listing
        self._colouring = colouring
        self.outline = Outline()
        # These hold indexes into the outline's lines.
        self.rows: Sequence[int] = ()
        self.current: int | None = None
        self._folded: set[int] = set()
        self._build: Build | None = None
        self._listed_text = ""
        self._editor_offset = 0

    @property
    def current_line(self) -> Line | None:
        return None if self.current is None else self.outline.lines[self.current]

    def show_build(self, build: Build, worker: Worker) -> None:
        before, self._build = self._build, build
        if before and before.request is build.request:
            return

        def list_lines(job: Job) -> None:
            from tui.inspector.listing_job import outline_of  # not needed for the first paint

            try:
                outline = job.run(build.request, partial(outline_of, self._listing))
            except Exception as problem:  # A cancelled job delivers nothing.
                failure = diagnostic_for(problem)
                outline = Outline([Line(failure.message, None, detail=failure.hint or "")])
            job.deliver(self._show, (build.request.source.text, outline))

        worker.submit(f"list {self.id}", list_lines)

    def _show(self, listed: tuple[str, Outline]) -> None:
        landmarks = [self.outline.landmark(index) for index in self._folded]
        self._listed_text, self.outline = listed
        self.current = None
        self._set_folded({at for each in landmarks if (at := self.outline.find(each)) is not None})
        self.follow_cursor(self._editor_offset)

    def follow_cursor(self, offset: int) -> None:
        self._editor_offset = offset
        index = self.outline.line_at(offset)
        if index is not None:
            self._go_to_row(self._row_of(index))

    # Drawing

    def render_line(self, y: int) -> Strip:
        width, style = self.size.width, self.rich_style
        row = y + self.scroll_offset.y
        if row < len(self.rows):
            text = self._draw(self.rows[row])
            if self.rows[row] == self.current:
                cursor = self.get_component_rich_style("listing--cursor")
                text.stylize(cursor if self.has_focus else cursor.background_style)
                style += cursor
        elif row == 0 and self._build:
            reason = "Nothing to show." if self._build.ok else "Fix the errors first."
            text = Text(f" {reason}", self.get_component_rich_style("listing--quiet"))
        else:
            return Strip.blank(width, style)
        left = self.scroll_offset.x
        strip = Strip(text.render(self.app.console)).apply_style(style)
        return strip.crop_extend(left, left + width, style)

    def _draw(self, index: int) -> Text:
        line = self.outline.lines[index]
        quiet = self.get_component_rich_style("listing--quiet", partial=True)
        label = Text(printable(line.text))
        for found in self._colouring.finditer(label.plain):
            for colour, part in found.groupdict().items():
                if part:
                    style = self.get_component_rich_style(f"listing--{colour}", partial=True)
                    label.stylize(style, *found.span(colour))
        fold = "+ " if index in self._folded else "- " if self.outline.has_children(index) else "  "
        return Text.assemble(
            ">" if index == self.current else " ",
            " " * (_INDENT * line.depth),
            (fold if self.outline.nested else "", quiet),
            label,
            (f"  {printable(line.detail)}", quiet),
        )

    def _set_folded(self, folded: set[int]) -> None:
        self._folded = folded
        self.rows = self.outline.rows(folded)
        self.virtual_size = Size(self.outline.width + _MARGIN, len(self.rows))
        if self.current is not None:
            self._go_to_row(self._row_of(self.current))
        self.refresh()

    def _row_of(self, index: int) -> int:
        """The line's row, or that of the fold which hides it."""
        return bisect_right(self.rows, index) - 1

    def _go_to_row(self, row: int) -> None:
        row = clamp(row, 0, len(self.rows) - 1)
        if self.rows[row] != self.current:
            self.current = self.rows[row]
            self._reveal_current()
            self.refresh()

    def _reveal_current(self) -> None:
        if self.current is None or not self.size:
            return
        indent = _INDENT * self.outline.lines[self.current].depth
        # Scroll sideways in big steps, and only for a line that is nested out of sight.
        step = max(self.size.width // 2, 1)
        row, top, height = self._row_of(self.current), self.scroll_offset.y, self.size.height
        if top - 1 <= row <= top + height:
            top = clamp(top, row - height + 2, row - 1)
        else:  # After a jump, leave more room for what follows the line than for what precedes it.
            top = row - height // 4
        self.scroll_to(indent // step * step, top, animate=False, immediate=True)

    def on_resize(self) -> None:
        self._reveal_current()

    # Keys and mouse

    def _point_at_row(self, row: int) -> None:
        if self.rows:
            self._go_to_row(row)
            self._point()

    def _point(self) -> None:
        line = self.current_line
        self.post_message(SourcePointedAt(line.span if line else None, self._listed_text))

    def on_focus(self) -> None:
        self._point()

    def on_blur(self) -> None:
        self.post_message(SourcePointedAt(None, self._listed_text))

    def action_move(self, rows: int) -> None:
        self._point_at_row(0 if self.current is None else self._row_of(self.current) + rows)

    def action_page(self, direction: int) -> None:
        self.action_move(direction * max(self.size.height - 1, 1))

    def action_end(self, end: int) -> None:
        self._point_at_row(len(self.rows) if end else 0)

    def action_pan(self, direction: int) -> None:
        self.scroll_relative(x=direction * self.size.width // 2, animate=False)

    def action_choose(self) -> None:
        if (line := self.current_line) and line.span:
            self.post_message(SourceChosen(line.span, self._listed_text))

    def action_toggle_fold(self) -> None:
        if self.current is not None and self.outline.has_children(self.current):
            self._set_folded(self._folded ^ {self.current})

    def action_fold(self) -> None:
        if self.current is None:
            return
        if self.outline.has_children(self.current) and self.current not in self._folded:
            self.action_toggle_fold()
        elif (parent := self.outline.parent(self.current)) is not None:
            self._point_at_row(self._row_of(parent))

    def action_unfold(self) -> None:
        if self.current in self._folded:
            self.action_toggle_fold()

    def action_fold_all(self) -> None:
        """A single root stays open: folding it would leave nothing to look at."""
        everything = set(filter(self.outline.has_children, range(len(self.outline.lines))))
        only_root = len(self.outline.rows(everything)) == 1
        self._set_folded(everything - {0} if only_root else everything)

    def action_unfold_all(self) -> None:
        self._set_folded(set())

    def on_click(self, event: events.Click) -> None:
        at = event.get_content_offset(self)
        if at is None or (row := at.y + self.scroll_offset.y) >= len(self.rows):
            return
        column = at.x + self.scroll_offset.x - _INDENT * self.outline.lines[self.rows[row]].depth
        self._point_at_row(row)
        if 0 <= column < _MARGIN and self.outline.nested:
            self.action_toggle_fold()
        elif event.chain == 2:
            self.action_choose()
