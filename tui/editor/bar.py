"""The one-line bar under the text, for finding text and going to a line."""

import re
from bisect import bisect_left
from typing import ClassVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widgets import Input, Label

from compiler.text.source import Span
from tui.editor.area import CodeArea
from tui.editor.field import Field
from tui.terminal.input.numbered_keys import SHIFT_ENTER


class SearchBar(Horizontal):
    DEFAULT_CSS = """
    SearchBar { display: none; dock: bottom; height: 1; background: $panel; }
    SearchBar > Label { padding: 0 1; }
    SearchBar > Input { width: 1fr; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "step(1)", "Next"),
        Binding("up,shift+enter", "step(-1)", "Previous"),
    ]

    def __init__(self, area: CodeArea) -> None:
        super().__init__()
        self._area = area
        self._title = Label()
        self._field = Field(area, self._take_key, self.close)
        self._status = Label(id="search-status")
        self._is_finding = False
        self._sought = ""

    def compose(self) -> ComposeResult:
        yield from (self._title, self._field, self._status)

    def open_find(self) -> None:
        if self.display and self._is_finding:
            self.action_step(1)
            return
        selected = self._area.selected_text
        if selected and "\n" not in selected:
            self._sought = selected
        self._open("Find", self._sought, is_finding=True)
        self._search(0)

    def open_go_to(self) -> None:
        self._open("Go to line", "", is_finding=False)
        self._area.show_matches(None)
        self._say(f"1 to {self._area.document.line_count}")

    def close(self) -> None:
        if self.display:
            if self.has_focus_within:
                self.screen.set_focus(self._area)
            self.display = False
            self._area.show_matches(None)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "step" or self._is_finding

    def action_step(self, step: int) -> None:
        self._search(step)

    def on_input_changed(self, event: Input.Changed) -> None:
        event.stop()
        self._seek_what_is_typed()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()

    def on_descendant_blur(self, event: events.DescendantBlur) -> None:
        if self.app.app_focus and not self.has_focus_within:
            self.close()

    def _take_key(self, event: events.Key) -> bool:
        """Act on Enter and Escape before the next key is read. Says whether the bar closes."""
        key = event.key
        if key in ("enter", "escape"):
            self._seek_what_is_typed()
        if key == "enter" and not self._is_finding:
            return self._go_to(self._field.value.strip())
        if key == "enter":
            self._search(-1 if event.character == SHIFT_ENTER else 1)
        return key == "escape"

    def _seek_what_is_typed(self) -> None:
        if self.display and self._is_finding and self._sought != self._field.value:
            self._sought = self._field.value
            self._search(0)

    def _open(self, title: str, value: str, is_finding: bool) -> None:
        self._is_finding = is_finding
        self._title.update(Text(title))
        with self._field.prevent(Input.Changed):
            self._field.value = value
        self._field.select_all()
        self.display = True
        self.screen.set_focus(self._field)

    def _say(self, status: str) -> None:
        self._status.update(Text(status))

    def _search(self, step: int) -> None:
        """Select the match `step` matches on from the cursor, going round at the ends."""
        area = self._area
        pattern = re.compile(re.escape(self._sought), re.IGNORECASE) if self._sought else None
        area.show_matches(pattern)
        matches = [match.span() for match in pattern.finditer(area.text)] if pattern else []
        if not matches:
            area.move_cursor(min(area.selection))
            self._say("not found" if pattern else "")
            return
        here = area.document.offset_of(min(area.selection))
        index = (bisect_left(matches, (here, 0)) + step) % len(matches)
        area.selection = area.locate(Span(*matches[index]))
        area.reveal(area.selection.start)
        self._say(f"{index + 1} of {len(matches)}")

    def _go_to(self, answer: str) -> bool:
        if not re.fullmatch(r"[0-9]{1,18}", answer):
            self._say("type a number")
            return False
        row = max(1, min(int(answer), self._area.document.line_count)) - 1
        self._area.move_cursor((row, 0))
        self._area.reveal((row, 0))
        return True
