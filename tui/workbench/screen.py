"""The main screen. It holds the panes; the controllers in `tui.controllers` do the work."""

from collections.abc import Awaitable

from textual import on
from textual.app import ComposeResult
from textual.containers import Container, Grid, Vertical
from textual.message import Message
from textual.notifications import SeverityLevel
from textual.screen import Screen
from textual.worker import Worker as Conversation
from textual.worker import WorkerState

from compiler.text.wording import printable
from tui.commands import COMMANDS
from tui.console.pane import ConsolePane
from tui.controllers import Controller
from tui.controllers.builds import Builds
from tui.controllers.choices import Choices
from tui.controllers.files import Files
from tui.controllers.guide import Guide
from tui.controllers.imports import Imports
from tui.controllers.lights import Lights
from tui.controllers.links import Links
from tui.controllers.panes import Panes
from tui.controllers.play import Play
from tui.controllers.tallies import Tallies
from tui.debugger.controller import Debugger
from tui.debugger.pane import DebuggerPane
from tui.editor import EditorPane
from tui.lessons.controller import Lessons
from tui.recovery.controller import Recovery
from tui.terminal.driver import SturdyDriver
from tui.terminal.keys import add_bindings
from tui.viewer import WorldPane
from tui.widgets.panes.call_bar import CallBar
from tui.widgets.panes.key_bar import KeyBar
from tui.widgets.panes.output import OutputPane
from tui.widgets.panes.problems import ProblemsPane
from tui.widgets.panes.tab_bar import TabBar
from tui.workbench.responsiveness import after_first_paint
from tui.workspace.build import diagnostic_for
from tui.workspace.document import Document
from tui.workspace.worker import Worker

_NOTICE_SECONDS = {"information": 2.5, "warning": 5, "error": 10}
_LAST_JOB_SECONDS = 0.5


class Workbench(Screen[None]):
    AUTO_FOCUS = ""

    def __init__(self, document: Document, call: str | None) -> None:
        super().__init__()
        add_bindings(self, (command.binding for command in COMMANDS.values()))
        self.editor = EditorPane(id="editor")
        self.editor.BINDING_GROUP_TITLE = "Editor"
        self.world = WorldPane(id="world")
        self.console = ConsolePane(id="console")
        self.call_bar = CallBar(call)
        self.problems: ProblemsPane = ProblemsPane(id="problems")
        self.output = OutputPane(id="output")
        self.debugger_pane: DebuggerPane = DebuggerPane(id="debugger")
        self.tab_bar = TabBar()
        self.key_bar = KeyBar()
        # The stage shows what the program does, and the inspector what the compiler made of it.
        self.stage = Vertical(self.world, self.console, self.call_bar, id="stage")
        self.inspector = Container(id="inspector")
        self.side = Vertical(self.stage, self.tab_bar, self.inspector, id="side")

        self.worker = Worker(self.call_later, self.report_fault)
        # Merging a big build stops only between its steps, and the next build must not wait.
        self.merger = Worker(self.call_later, self.report_fault)
        self.controllers: list[Controller] = []
        self.files: Files = Files(self, document)
        self.choices: Choices = Choices(self)
        self.imports: Imports = Imports(self)
        # It comes early, so that it has let go of the panes before others hear of a new file.
        self.debugger: Debugger = Debugger(self)
        self.builds: Builds = Builds(self)
        self.panes: Panes = Panes(self)
        self.play: Play = Play(self)
        self.lessons: Lessons = Lessons(self)
        # After the lessons, which keep their own text.
        self.recovery: Recovery = Recovery(self)
        self.links: Links = Links(self)
        self.lights: Lights = Lights(self)
        self.tallies: Tallies = Tallies(self)
        self.guide: Guide = Guide(self)

    def compose(self) -> ComposeResult:
        below = self.problems, self.output, self.debugger_pane
        yield Grid(self.editor, self.side, *below, id="panes")
        yield self.key_bar

    def on_mount(self) -> None:
        self.files.load(self.files.document)
        if isinstance(driver := self.app._driver, SturdyDriver):
            driver.rescue = self.recovery.rescue
        self.call_after_refresh(lambda: self._converse(self.recovery.offer_at_start()))
        self.call_after_refresh(after_first_paint)
        # The parser's table and numpy load on the worker, where they cannot delay the first paint.
        self.call_after_refresh(self.worker.start)
        self.call_after_refresh(self.merger.start)

    def on_unmount(self) -> None:
        self.recovery.close()
        self.worker.stop()
        self.merger.stop()
        self.play.abandon()
        self.worker.join(_LAST_JOB_SECONDS)

    @on(Message)
    def pass_on(self, message: Message) -> None:
        if self.is_mounted and self.app.is_running:
            for controller in self.controllers:
                controller.hear(message)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        language = self.files.document.language
        return action != "command" or COMMANDS[str(parameters[0])].suits(language)

    def action_command(self, command_id: str) -> None:
        if conversation := COMMANDS[command_id].run(self):
            self._converse(conversation)

    def _converse(self, conversation: Awaitable[object]) -> None:
        self.run_worker(conversation, group="questions", exclusive=True, exit_on_error=False)

    def on_worker_state_changed(self, event: Conversation.StateChanged) -> None:
        if event.state is WorkerState.ERROR and isinstance(event.worker.error, Exception):
            self.report_fault(event.worker.error)

    def report_fault(self, problem: Exception) -> None:
        """Something failed in the background. The editor has no need to go down with it."""
        diagnostic = diagnostic_for(problem)
        self.say(f"{diagnostic.message} {diagnostic.hint or ''}", "error")

    def say(self, message: str, severity: SeverityLevel = "information") -> None:
        self.app.clear_notifications()
        seconds = _NOTICE_SECONDS[severity]
        self.notify(printable(message), severity=severity, timeout=seconds, markup=False)
