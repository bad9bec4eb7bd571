"""The main screen. It makes the features, hands each what it needs, and passes commands on."""

from collections.abc import Awaitable, Callable
from functools import cached_property, partial
from typing import TYPE_CHECKING

from textual import events, on
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Container
from textual.message import Message
from textual.screen import Screen
from textual.widgets import Input
from textual.worker import Worker as Conversation
from textual.worker import WorkerState

from compiler.runner.client import Runner
from tui.console.output import OutputPane
from tui.console.pane import AnswerLine, ConsolePane
from tui.console.play import Play
from tui.debugger.breakpoints import Breakpoints
from tui.debugger.controller import Debugger
from tui.debugger.display import Display
from tui.debugger.pane import DebuggerPane
from tui.debugger.recorder import Recorder
from tui.debugger.tracing import Tracer
from tui.editor import EditorPane
from tui.editor.view import CodeView
from tui.explaining.controller import explain
from tui.files.opening import Opener
from tui.files.saving import Saver
from tui.files.title import EditorTitle
from tui.importing.importer import Importer
from tui.inspector.code_pane import CodePane
from tui.inspector.inspector import Inspector
from tui.overlays.lights import Lights
from tui.overlays.tallies import Tallies
from tui.pickers.blocks import BlockWriter
from tui.pickers.calls import CallSuggester
from tui.pickers.targets import TargetPicker
from tui.pickers.worlds import WorldPicker
from tui.problems.controller import ProblemReporter
from tui.problems.pane import ProblemsPane
from tui.recovery.controller import Recovery
from tui.settings.commands import COMMANDS
from tui.stepper.controller import open_stepper
from tui.terminal.driver import SturdyDriver
from tui.viewer import WorldPane
from tui.widgets.bindings import add_bindings
from tui.widgets.messenger import Messenger
from tui.widgets.panes.call_bar import CallBar
from tui.widgets.panes.key_bar import KeyBar
from tui.widgets.panes.tab_bar import TabBar
from tui.workbench.footer import Footer
from tui.workbench.guide import Guide
from tui.workbench.layout import Layout
from tui.workbench.panes import Panes
from tui.workbench.responsiveness import after_first_paint
from tui.workspace.builds import Builds
from tui.workspace.choices import Choices
from tui.workspace.debugging import Debugging
from tui.workspace.document import Document
from tui.workspace.messages import SourceChosen, SourcePointedAt
from tui.workspace.open_document import OpenDocument
from tui.workspace.playthrough import Playthrough
from tui.workspace.request import diagnostic_for
from tui.workspace.worker import Worker
from tui.workspace.world_display import WorldDisplay

if TYPE_CHECKING:
    from tui.exporting.conversation import Exporter
    from tui.lessons.course import Course

# What a command does. One that asks questions is a coroutine.
Handler = Callable[[], Awaitable[object] | None]


class Workbench(Screen[None]):
    AUTO_FOCUS = ""

    def __init__(self, file: Document, call: str | None, runner: Runner) -> None:
        super().__init__()
        self._make_workspace(file, call, runner)
        self._make_panes()
        self._make_features()
        self.handlers = self._command_handlers()
        bindings = (
            Binding(
                each.keys, f"command({each.id!r})", each.title, priority=each.at_once, id=each.id
            )
            for each in COMMANDS.values()
        )
        add_bindings(self, bindings)

    # Putting things together

    def _make_workspace(self, file: Document, call: str | None, runner: Runner) -> None:
        self.messenger = Messenger(self.app)
        self.worker = Worker(runner, self.call_later, self._report_fault)
        self.editor = EditorPane(id="editor")
        self.editor.BINDING_GROUP_TITLE = "Editor"
        self.call_bar = CallBar(call)
        self.document = OpenDocument(file, self.editor)
        self.choices = Choices(self.document, self.call_bar)
        self.builds = Builds(self.document, self.choices, self.worker)
        self.debugging = Debugging(self.document, self.choices, self.messenger)
        self.playthrough = Playthrough()

    def _make_panes(self) -> None:
        document, builds, debugging = self.document, self.builds, self.debugging
        self.inspector = Inspector(document, builds, self.worker, id="inspector")
        self.output = OutputPane(document, builds, id="output")
        self.panes = panes = Panes(self.editor, self.call_bar, self.inspector, self.output)
        self.world, self.console, self.problems = panes.world, panes.console, panes.problems
        self.lesson_slot = Container(id="lesson")
        self.key_bar = KeyBar()
        self.navigator = Layout(panes, document, builds, debugging)
        self.footer = Footer(self.key_bar, panes, self.navigator, document, builds, debugging)
        self.world_display = WorldDisplay(self.world, document, builds, debugging, self.navigator)

    def _make_features(self) -> None:
        document, choices, builds = self.document, self.choices, self.builds
        debugging, playthrough = self.debugging, self.playthrough
        worker, navigator, messenger = self.worker, self.navigator, self.messenger

        self.saver = Saver(document, messenger)
        self.opener = Opener(document, self.saver, worker, messenger)
        self.editor_title = EditorTitle(document)
        self.recovery = Recovery(document, messenger, self.saver.may_drop_text)
        self.importer = Importer(document, choices, worker, messenger)

        self.call_suggester = CallSuggester(self.call_bar, builds)
        self.world_picker = WorldPicker(document, choices, self.world, worker, messenger)
        self.target_picker = TargetPicker(document, choices, navigator, messenger)
        self.block_writer = BlockWriter(document, choices, navigator, messenger)

        self.reporter = ProblemReporter(
            self.problems, document, builds, playthrough, navigator, messenger
        )
        self.play = Play(
            self.console,
            document,
            builds,
            playthrough,
            debugging,
            worker.runner,
            navigator,
            messenger,
        )
        self.lights = Lights(self.world_display, document, builds, navigator, worker)
        self.tallies = Tallies(self.world_display, builds, navigator, worker, messenger)

        self.recorder = recorder = Recorder(playthrough, worker)
        display = Display(self.panes.debugger, document, self.world, self.console, worker)
        self.breakpoints = Breakpoints(self.editor, builds, messenger)
        self.debugger = Debugger(
            debugging, builds, recorder, display, self.breakpoints, navigator, messenger
        )
        self.tracer = Tracer(self.debugger, self.editor, builds, messenger)

        self.guide = Guide(
            self.panes, navigator, document, self.target_picker, self.action_command, messenger
        )

    @cached_property
    def lessons(self) -> "Course":
        """Made on first use, so that the workbench starts sooner."""
        from tui.lessons.course import Course
        from tui.lessons.goals import GoalDisplay

        goals = GoalDisplay(self.choices, self.world_display, self.navigator)
        return Course(
            self.lesson_slot,
            goals,
            self.document,
            self.builds,
            self.worker,
            self.navigator,
            self.messenger,
            self.saver.may_drop_text,
        )

    @cached_property
    def exporter(self) -> "Exporter":
        """Made on first use, so that the workbench starts sooner."""
        from tui.exporting.conversation import Exporter

        return Exporter(
            self.document, self.choices, self.builds, self.worker, self.navigator, self.messenger
        )

    def compose(self) -> ComposeResult:
        yield from (self.panes, self.key_bar, self.lesson_slot)

    def on_mount(self) -> None:
        self.document.load(self.document.file)
        if isinstance(driver := self.app._driver, SturdyDriver):
            driver.rescue = self.recovery.rescue
        self.call_after_refresh(lambda: self._converse(self.recovery.offer_at_start()))
        self.call_after_refresh(after_first_paint)
        self.call_after_refresh(self.worker.start)

    def on_screen_resume(self, event: events.ScreenResume) -> None:
        """The first time, every widget has just got its style, so Textual need not do it again."""
        if not self.stack_updates:
            event.refresh_styles = False

    def on_unmount(self) -> None:
        self.recovery.close()
        self.worker.stop()
        self.play.abandon()
        self.recorder.cancel()

    # Messages from the panes

    @on(Message)
    def route(self, message: Message) -> None:
        if not (self.is_mounted and self.app.is_running):
            return
        match message:
            case EditorPane.Edited():
                self.document.edited.emit()
            case EditorPane.CursorMoved(offset):
                self.document.cursor_moved.emit(offset)
            case CodeView.GutterClicked():
                self.breakpoints.toggle_at_cursor()
            case SourcePointedAt(span, text):
                self.editor.mark(span if text == self.document.text else None)
            case SourceChosen(span, text) if text == self.document.text:
                self.navigator.focus_source(span)
            case CallBar.Changed():
                self.choices.call_edited.emit()
            case Input.Submitted() if message.input is self.call_bar.input:
                self.navigator.focus_editor()
            case ProblemsPane.PlacelessChosen():
                self.navigator.focus_call_bar()
            case WorldPane.CellChosen():
                self.tracer.show_who_placed(message.cell, message.span)
            case WorldPane.BoxesWanted():
                self.tallies.update()
            case CodePane.NextTargetWanted():
                self.target_picker.choose_next()
            case AnswerLine.Entered(line):
                (self.debugger if self.debugging.is_open else self.play).answer(line)
            case ConsolePane.StopWanted():
                self.play.stop()
            case DebuggerPane.Asked(action, amount):
                self.debugger.handle(action, amount)
            case TabBar.Chosen(tab):
                self.navigator.show_tab(tab)
            case events.DescendantFocus():
                self.navigator.focus_moved.emit()
            case events.Resize():
                self.navigator.resize(message.size)

    # Commands

    def _command_handlers(self) -> dict[str, Handler]:
        """For each id in the command table."""
        navigator = self.navigator
        return {
            "help": self.guide.show_help,
            "fix": self.reporter.apply_fix,
            "next-tab": partial(navigator.step_tab, 1),
            "previous-tab": partial(navigator.step_tab, -1),
            "enlarge": navigator.toggle_enlarged,
            "next-pane": navigator.focus_next,
            "editor": navigator.back_to_editor,
            "world": navigator.focus_stage,
            "console": navigator.focus_stage,
            "restart": self.play.restart,
            "problems": navigator.focus_problems,
            "call": navigator.focus_call_bar,
            "pick-world": self.world_picker.pick,
            "pick-block": self.block_writer.pick,
            "debug": self.debugger.start_or_continue,
            "run-to-cursor": self.debugger.run_to_cursor,
            "breakpoint": self.debugger.toggle_breakpoint,
            "phases": self._open_stepper,
            "lessons": self._offer_lessons,
            "explain": self._explain,
            "export": self._export,
            "new": self.opener.new,
            "open": self._open,
            "save": self.saver.save,
            "save-as": self.saver.save_as,
            "theme": self._next_theme,
            "palette": self.guide.show_palette,
            "quit": self._quit,
        }

    def _open_stepper(self) -> None:
        offset = self.editor.cursor_offset
        open_stepper(self.builds, offset, self.worker, self.navigator, self.messenger)

    async def _offer_lessons(self) -> None:
        await self.lessons.offer()

    def _explain(self) -> None:
        explain(self.problems.selected, self.document.language, self.messenger)

    async def _export(self) -> None:
        if viewed := self.document.viewed:
            await self.importer.offer(viewed, lambda: self.exporter.export(self.saver.may_write))
        else:
            await self.exporter.export(self.saver.may_write)

    async def _open(self) -> None:
        if await self.opener.open():
            await self.recovery.offer()

    def _next_theme(self) -> None:
        names = list(self.app.available_themes)
        self.app.theme = names[(names.index(self.app.theme) + 1) % len(names)]

    async def _quit(self) -> None:
        if await self.saver.may_drop_text():
            self.recovery.discard()
            self.app.exit()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        language = self.document.language
        return action != "command" or COMMANDS[str(parameters[0])].suits(language)

    def action_command(self, command_id: str) -> None:
        if conversation := self.handlers[command_id]():
            self._converse(conversation)

    def _converse(self, conversation: Awaitable[object]) -> None:
        self.run_worker(conversation, group="questions", exclusive=True, exit_on_error=False)

    def on_worker_state_changed(self, event: Conversation.StateChanged) -> None:
        if event.state is WorkerState.ERROR and isinstance(event.worker.error, Exception):
            self._report_fault(event.worker.error)

    def _report_fault(self, problem: Exception) -> None:
        """Something failed in the background. Report it, and keep the editor running."""
        self.messenger.report(diagnostic_for(problem))
