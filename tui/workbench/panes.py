"""The panes of the main screen, and how they are nested."""

from textual.app import ComposeResult
from textual.containers import Grid, Vertical
from textual.widget import Widget

from tui.console.output import OutputPane
from tui.console.pane import ConsolePane
from tui.debugger.pane import DebuggerPane
from tui.editor import EditorPane
from tui.inspector.inspector import Inspector
from tui.problems.pane import ProblemsPane
from tui.viewer import WorldPane
from tui.widgets.panes.call_bar import CallBar
from tui.widgets.panes.tab_bar import TabBar


class Panes(Grid):
    def __init__(
        self, editor: EditorPane, call_bar: CallBar, inspector: Inspector, output: OutputPane
    ) -> None:
        super().__init__(id="panes")
        self.editor = editor
        self.call_bar = call_bar
        self.inspector = inspector
        self.output = output
        self.world = WorldPane(id="world")
        self.console = ConsolePane(id="console")
        self.problems = ProblemsPane(id="problems")
        self.debugger = DebuggerPane(id="debugger")
        self.tab_bar = TabBar()
        # The stage shows what the program does, and the inspector what the compiler made of it.
        self.stage = Vertical(self.world, self.console, call_bar, id="stage")
        self.side = Vertical(self.stage, self.tab_bar, inspector, id="side")

    def compose(self) -> ComposeResult:
        yield from (self.editor, self.side, self.problems, self.output, self.debugger)

    @property
    def areas(self) -> list[Widget]:
        """The parts that can have the keys or be enlarged, in the order of "Next pane"."""
        return [self.editor, self.stage, self.inspector, self.problems, self.output, self.debugger]

    def area_of(self, widget: Widget) -> Widget:
        return next(area for area in self.areas if area in widget.ancestors_with_self)
