"""The console's pane: the text so far, a line to type on, and the state of the game."""

from dataclasses import dataclass
from typing import ClassVar

from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical
from textual.content import Content
from textual.message import Message
from textual.widgets import Label

from tui.console.view import ConsoleView
from tui.editor.field import OrderedInput
from tui.settings.commands import key_of
from tui.terminal.clipboard import copy_all
from tui.workspace.transcript import Moment, Said, State

_COLOURS = {
    State.RUNNING: "$primary",
    State.WAITING: "$success",
    State.PAUSED: "$primary",
    State.FINISHED: "$foreground",
    State.STOPPED: "$warning",
    State.FAILED: "$error",
}


class AnswerLine(OrderedInput):
    @dataclass
    class Entered(Message):
        line: str

    async def action_submit(self) -> None:
        self.post_message(self.Entered(self.value))
        self.clear()

    def on_paste(self, event: events.Paste) -> None:
        """Each pasted line is an answer. Textual would keep only the first."""
        event.prevent_default()
        event.stop()
        *whole_lines, rest = event.text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
        for line in whole_lines:
            self.post_message(self.Entered(self.value + line))
            self.clear()
        self.replace(rest, *self.selection)


class ConsolePane(Vertical):
    BINDING_GROUP_TITLE = "Console"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+c", "stop", "Stop", tooltip="End the game"),
        Binding("ctrl+y", "copy", "Copy all that was said", show=False),
        Binding("up", "scroll_lines(-1)", "Scroll up", show=False),
        Binding("down", "scroll_lines(1)", "Scroll down", show=False),
        Binding("pageup", "scroll_pages(-1)", "Previous page", show=False),
        Binding("pagedown", "scroll_pages(1)", "Next page", show=False),
    ]

    class StopWanted(Message):
        """The player wants to stop the game."""

    def __init__(self, *, id: str) -> None:
        super().__init__(id=id)
        self.view = ConsoleView()
        self.answer = AnswerLine()
        self.answer.select_on_focus = False
        self.state = State.RUNNING
        self._notice = Label(classes="notice")
        self._notice.display = False
        self._answer_row = Horizontal(Label(">"), self.answer)

    def compose(self) -> ComposeResult:
        yield self.view
        yield self._notice
        yield self._answer_row

    def show(self, moment: Moment, notice: str = "") -> None:
        self.view.show(moment.items)
        self.state = state = moment.state
        title = Content.assemble("Console · ", (state.value, f"bold {_COLOURS[state]}"))
        if self.border_title != title.markup:
            self.border_title = title
        if self._notice.content != Content(notice):
            self._notice.update(Content(notice))
            self._notice.display = bool(notice)
        self._show_tip()

    def _show_tip(self) -> None:
        if self.state.is_over:
            self.answer.placeholder = f"{key_of('restart')} starts again"
        elif self.answer.has_focus:
            self.answer.placeholder = "Type, then Enter" if self.state is State.WAITING else ""
        else:
            self.answer.placeholder = f"{key_of('console')} to play"

    def on_descendant_focus(self) -> None:
        self._show_tip()

    def on_descendant_blur(self) -> None:
        self._show_tip()

    def on_click(self) -> None:
        self.answer.focus()

    def action_stop(self) -> None:
        self.post_message(self.StopWanted())

    def action_copy(self) -> None:
        said = (item.text for item in self.view.items if isinstance(item, Said))
        copy_all(self, "".join(f"{line}\n" for line in said))

    def action_scroll_lines(self, lines: int) -> None:
        self.view.scroll_relative(y=lines, animate=False)

    def action_scroll_pages(self, pages: int) -> None:
        self.action_scroll_lines(pages * max(self.view.size.height - 1, 1))
