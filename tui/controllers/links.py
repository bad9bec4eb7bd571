"""Leads from the other panes back to the source."""

from textual.message import Message

from compiler.text.source import Span
from compiler.world.geometry import Cell
from tui.commands import key_of
from tui.controllers import Controller
from tui.editor import EditorPane
from tui.viewer import WorldPane
from tui.widgets.panes.problems import ProblemsPane
from tui.workspace.messages import SourceChosen, SourcePointedAt


class Links(Controller):
    def hear(self, message: Message) -> None:
        bench = self.bench
        match message:
            case SourcePointedAt(span, text):
                bench.editor.mark(span if text == bench.editor.text else None)
            case SourceChosen(span, text) if text == bench.editor.text:
                self._jump_to(span)
            case WorldPane.CellChosen():
                self._show_who_placed(message.cell, message.span)
            case ProblemsPane.PlacelessChosen():
                bench.panes.focus_call_bar()
            case EditorPane.CursorMoved():
                bench.problems.follow_cursor(message.offset)

    def apply_fix(self) -> None:
        bench, problem = self.bench, self.bench.problems.selected
        if bench.problems.source.text != bench.editor.text:
            bench.say(f"I am still reading your last change. Press {key_of('fix')} again.")
        elif problem is None:
            bench.say("There is nothing to fix.")
        elif problem.fix is None:
            bench.say("I have no ready-made fix for this one.")
        else:
            bench.panes.focus(bench.editor)
            bench.editor.apply_fix(problem.fix)

    def _show_who_placed(self, cell: Cell, span: Span | None) -> None:
        shown = self.bench.builds.last_good
        is_current = self.bench.debugger.is_open or (shown and not self.bench.world.stale)
        if span is None:
            self.bench.say("The program put nothing here.")
        elif not is_current or not self.bench.builds.current:
            self.bench.say("This world is out of date, so I can't tell which line built it.")
        else:
            self.bench.editor.jump_to(span)
            self.bench.debugger.trace(cell)

    def _jump_to(self, span: Span) -> None:
        self.bench.panes.focus(self.bench.editor)
        self.bench.editor.jump_to(span)
