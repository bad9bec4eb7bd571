"""The debugger's pane: a timeline above the calls, the variables and the output."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.geometry import Size
from textual.message import Message
from textual.widget import Widget

from tui.debugger import captions
from tui.debugger.columns import Calls, Column, Output, Variables
from tui.debugger.timeline import Timeline
from tui.settings.commands import key_of

if TYPE_CHECKING:
    from tui.debugger.snapshot import Snapshot

_GAP = Content.styled(" │ ", "$border-blurred")
# With the timeline and the headings.
_USUAL_HEIGHT = 6
_MOST_ROWS_OF_NEWS = 4


def _key(keys: str, action: str, title: str, tooltip: str = "", *, show: bool = False) -> Binding:
    return Binding(keys, action, title, tooltip=tooltip, show=show)


class DebuggerPane(Widget, can_focus=True):
    ALLOW_SELECT = False
    BINDING_GROUP_TITLE = "Debugger"
    BINDINGS: ClassVar[list[BindingType]] = [
        _key("right,i", "ask('into', 1)", "Step into", "One step, also into a call"),
        _key("left", "ask('into', -1)", "Step back", "Undo one step"),
        _key("o", "ask('over', 1)", "Step over", "Do a whole call or drawing"),
        _key("O", "ask('over', -1)", "Step back over"),
        _key("u", "ask('out', 1)", "Step out", "Finish this call"),
        _key("U", "ask('out', -1)", "Step back out", "Go to where this call was made"),
        _key("c", "ask('continue', 1)", "Go on", "To the next breakpoint, or the end"),
        _key("r,C", "ask('continue', -1)", "Go back", "To the last breakpoint, or the start"),
        _key("t", "ask('cursor')", "Go to the cursor", "Run to the editor's cursor"),
        _key("space,p", "ask('play')", "Play or pause", "Watch the program run"),
        _key("plus,equals_sign", "ask('speed', 1)", "Play faster"),
        _key("minus", "ask('speed', -1)", "Play slower"),
        _key("home", "ask('end', -1)", "Start", "Go to the first step", show=True),
        _key("end", "ask('end', 1)", "Finish", "Go to the last step", show=True),
        _key("pageup", "ask('scrub', -1)", "Earlier", "A twentieth of the run", show=True),
        _key("pagedown", "ask('scrub', 1)", "Later", "A twentieth of the run", show=True),
        _key("enter", "ask('answer')", "Answer", "Type a line in the console"),
        _key("a", "ask('question')", "Last question", "Rewind to the read before"),
        _key("up", "move(-1)", "Up the list", "Choose a call, or scroll"),
        _key("down", "move(1)", "Down the list"),
        _key("tab", "next_column", "Next list", "Calls, variables or output"),
        _key("b", "ask('breakpoint')", "Stop here", "A breakpoint on the current line"),
        _key("q", "ask('close')", "Close the debugger"),
    ]

    @dataclass
    class Asked(Message):
        """`amount` is a direction, or the number of a step or a call."""

        action: str
        amount: int = 0

    def __init__(self, *, id: str) -> None:
        super().__init__(id=id)
        self.snapshot: Snapshot | None = None
        self.has_console = False
        self._calls, self._variables, self._output = Calls(), Variables(), Output()
        self._active: Column = self._calls
        self._has_news = False

    def clear(self) -> None:
        self.snapshot, self._active = None, self._calls
        self.border_title = "Debugger"
        self.refresh(layout=True)

    def show(self, snapshot: Snapshot) -> None:
        before = self._rows_needed()
        self.snapshot, self._has_news = snapshot, True
        self.refresh(layout=before != self._rows_needed())

    def show_pace(self, speed: int, is_playing: bool) -> None:
        if self.snapshot:
            self.border_title = captions.title(self.snapshot, speed, is_playing)

    # Drawing

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self._rows_needed()

    def _rows_needed(self) -> int:
        """One line of news fits without moving the other panes."""
        # The pane spans the screen, but the grid asks with the width of one of its columns.
        width = self.screen.size.width - self.styles.gutter.width
        return _USUAL_HEIGHT + max(len(self._news(width)) - 1, 0)

    def on_resize(self) -> None:
        self._has_news = True
        self._show_hints()

    def watch_has_focus(self, _has_focus: bool) -> None:
        super().watch_has_focus(_has_focus)
        self._show_hints()

    def _show_hints(self) -> None:
        """Its letters would be typed into the program if the keys are elsewhere."""
        away = Content(f"To step, come here with {key_of('next-pane')} or a click")
        self.border_subtitle = captions.hints(self.size.width - 2) if self.has_focus else away

    def render(self) -> Content:
        snapshot, (width, height) = self.snapshot, self.size
        if snapshot is None or not width:
            return Content.assemble(("Recording the run. ", "bold $primary"), "q cancels.")
        news = self._news(width)
        rows = max(height - len(news) - 2, 1)
        drawn = []
        for column, room in self._columns():
            if self._has_news:
                column.arrange(snapshot, room, rows)
                column.reveal(snapshot, rows)
            drawn.append(column.draw(snapshot, room, rows, column is self._active))
        self._has_news = False
        timeline = Timeline(snapshot.session.summary, width).draw(snapshot.place.step)
        return Content("\n").join([timeline, *news, *map(_GAP.join, zip(*drawn, strict=True))])

    def _news(self, width: int) -> list[Content]:
        news = captions.news(self.snapshot) if self.snapshot and width else None
        return news.wrap(width)[:_MOST_ROWS_OF_NEWS] if news else []

    def _columns(self) -> list[tuple[Column, int]]:
        """Each with its width."""
        columns = [self._calls, self._variables]
        if self.snapshot and self.snapshot.printout is not None:
            columns.append(self._output)
        room = self.size.width - len(_GAP) * (len(columns) - 1)
        shares = sum(column.share for column in columns)
        return [(column, max(room * column.share // shares, 1)) for column in columns]

    # Keys and mouse

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return self.has_console or parameters not in (("answer",), ("question",))

    def action_ask(self, action: str, amount: int = 0) -> None:
        self.post_message(self.Asked(action, amount))

    def action_move(self, direction: int) -> None:
        self._move_in(self._active, direction)

    def _move_in(self, column: Column, direction: int) -> None:
        if column is self._calls:
            self.action_ask("next-call", direction)
        else:
            column.top += direction
            self.refresh()

    def action_next_column(self) -> None:
        columns = [column for column, _ in self._columns()]
        self._active = columns[(columns.index(self._active) + 1) % len(columns)]
        self.refresh()

    def on_mouse_down(self, event: events.MouseDown) -> None:
        at = event.get_content_offset(self)
        if at is None or self.snapshot is None:
            return
        if at.y == 0:
            self.capture_mouse()
            self._scrub_to(event)
            return
        self._active = self._column_at(at.x)
        row = at.y - len(self._news(self.size.width)) - 2
        if self._active is self._calls and row >= 0:
            self.action_ask("call", self._calls.top + row)
        self.refresh()

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if self.app.mouse_captured is self:
            self._scrub_to(event)

    def on_mouse_up(self) -> None:
        self.release_mouse()

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._move_in(self._column_at(event.get_content_offset_capture(self).x), -1)

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._move_in(self._column_at(event.get_content_offset_capture(self).x), 1)

    def _scrub_to(self, event: events.MouseEvent) -> None:
        if self.snapshot:
            timeline = Timeline(self.snapshot.session.summary, self.size.width)
            self.action_ask("step", timeline.step_at(event.get_content_offset_capture(self).x))

    def _column_at(self, x: int) -> Column:
        *others, (last, _) = self._columns()
        for column, width in others:
            if (x := x - width - len(_GAP)) < 0:
                return column
        return last
