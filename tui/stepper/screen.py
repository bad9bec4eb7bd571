"""The stepper's screen: which phase and step are on show, and the keys that change them."""

from bisect import bisect_right
from contextlib import suppress
from dataclasses import replace
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.geometry import clamp
from textual.screen import Screen
from textual.timer import Timer
from textual.widgets import Static

from compiler.teaching.steps.catalogue import PHASES, Status
from compiler.teaching.steps.model import Step, placed
from compiler.text.source import Span
from tui.settings.commands import COMMANDS
from tui.stepper.board import Board
from tui.stepper.captions import PhaseBar, StepCard
from tui.stepper.help import stepper_help
from tui.stepper.phase_job import first_stop
from tui.stepper.rows import PanelRows
from tui.stepper.session import Recorded, Session
from tui.stepper.view import RowsView
from tui.widgets.bindings import actions_of, own_bindings
from tui.widgets.panes.key_bar import Hint, KeyBar
from tui.workspace.builds import Builds
from tui.workspace.navigator import Navigator
from tui.workspace.worker import Job, Worker

_NAMES = list(PHASES)
_SPEEDS = (1, 2, 4, 8, 16, 64, 256, 1024)
_MOST_FRAMES = 16  # in a second; higher speeds skip steps
_WIDE = 120
# Room for the tallest usual card, so that the panels do not jump from step to step.
_CARD_HEIGHTS = {"tokens": 5, "parse": 6}
# These are not in the order of the text, so the editor's cursor is no guide to them.
_FROM_THE_START = ("optimized", "run")


class Stepper(Screen[None]):
    CSS_PATH = "stepper.tcss"
    AUTO_FOCUS = "#source"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right", "step(1)", "Next step"),
        Binding("left", "step(-1)", "Previous step"),
        Binding("home", "end(0)", "First step"),
        Binding("end", "end(1)", "Last step"),
        Binding("right_square_bracket,n", "turn(1)", "Next phase"),
        Binding("left_square_bracket,p", "turn(-1)", "Previous phase"),
        *(Binding(str((at + 1) % 10), f"phase({name!r})") for at, name in enumerate(PHASES)),
        Binding("space", "play", "Play or pause"),
        Binding("plus,equals_sign", "speed(1)", "Faster"),
        Binding("minus", "speed(-1)", "Slower"),
        Binding(f"tab,{COMMANDS['next-pane'].keys}", "app.focus_next", "Next pane"),
        Binding("s", "switch", "Switch the pass off or on"),
        Binding("t", "target", "Next target"),
        Binding("v", "stack", "Side by side, or stacked"),
        Binding("enter", "edit", "Edit this place"),
        Binding(COMMANDS["help"].keys, "help", "Help"),
        Binding(COMMANDS["palette"].keys, "palette", "Find a command"),
        Binding(f"escape,{COMMANDS['phases'].keys}", "close", "Back to the workbench"),
    ]

    def __init__(
        self, builds: Builds, cursor_offset: int, worker: Worker, navigator: Navigator
    ) -> None:
        super().__init__()
        self._worker, self._navigator = worker, navigator
        request = builds.request()
        self.session = Session(request)
        self.phase, self.index = "tokens", 0
        # None while the worker records the phase.
        self.recorded: Recorded | None = None
        # The phase that is drawn. It stays until the next one has been recorded.
        self._drawn: Recorded | None = None
        self.step: Step | None = None
        self.timer: Timer | None = None
        self._speed = _SPEEDS.index(4)
        self._marked: Span | None = None
        # The source line at which the next phase opens, so that one line can be followed through.
        self._line = request.source.line_of(cursor_offset)
        # A run that failed in the workbench is marked before it is recorded here.
        latest = builds.latest
        is_current = latest and latest.request.source == request.source
        failed = is_current and latest and latest.run and latest.run.failure
        self._stopped = {"run"} if failed else set[str]()
        self.bar, self.board, self.card = PhaseBar(), Board(), StepCard()
        self._about, self._keys = Static(id="about"), KeyBar()

    def compose(self) -> ComposeResult:
        yield from (self.bar, self._about, self.board, self.card, self._keys)

    def on_mount(self) -> None:
        def find_the_stop(job: Job) -> None:
            stop = None
            with suppress(Exception):  # Recording the phase meets the same error, and shows it.
                stop = job.run(self.session.request, first_stop)
            job.deliver(self.action_phase, stop or self.phase)

        self.bar.show(self.phase)
        self._worker.submit("stepper", find_the_stop)

    def on_unmount(self) -> None:
        self._worker.cancel("stepper")
        self._replace_recorded(None)

    def _replace_recorded(self, recorded: Recorded | None) -> None:
        self._worker.cancel("stepper world")
        if self._drawn:
            self._drawn.close()
        self.recorded = self._drawn = recorded

    def on_resize(self) -> None:
        self.set_class(self.size.width >= _WIDE, "wide")
        self.call_after_refresh(lambda: self._go_to(self.index))

    # Phases

    def action_turn(self, direction: int) -> None:
        self.action_phase(_NAMES[(_NAMES.index(self.phase) + direction) % len(_NAMES)])

    def action_phase(self, phase: str, index: int | None = None) -> None:
        self._pause()
        self.phase, self.recorded = phase, None
        self.bar.show(phase)
        self._about.update(Content(PHASES[phase].about))
        self.card.border_subtitle = Content("recording…")
        session = self.session

        def arrive(recorded: Recorded) -> None:
            self._replace_recorded(recorded)
            found = recorded.summary.statuses
            if found[phase] is Status.STOPPED:
                self._stopped.add(phase)
            self.bar.show(phase, found | dict.fromkeys(self._stopped, Status.STOPPED))
            self.card.styles.min_height = _CARD_HEIGHTS.get(phase, 4)
            self.board.world.reset_view()
            start = 0 if phase in _FROM_THE_START else recorded.nearest(self._line)
            choices = (index, recorded.summary.first_error, start)
            self._go_to(next(each for each in choices if each is not None))
            self._show_keys()
            if self.step and self.step.switch:
                self.board.switches.focus()

        self._worker.submit("stepper", lambda job: job.deliver(arrive, session.record(phase, job)))

    def action_switch(self) -> None:
        if self.phase == "optimized" and self.step and self.step.switch:
            skipped = self.session.skipped_passes ^ {self.step.switch}
            self.session = self.session._replace(skipped_passes=skipped)
            self._stopped.discard("output")
            self.action_phase(self.phase, self.index)

    def action_target(self) -> None:
        request = self.session.request
        targets, wishes = request.language.targets, request.wishes
        if self.phase == "output" and wishes.target:
            target = targets[(targets.index(wishes.target) + 1) % len(targets)]
            request = replace(request, wishes=wishes._replace(target=target))
            self.session = self.session._replace(request=request)
            self._stopped.discard("output")
            self.action_phase(self.phase)

    # Steps

    def action_step(self, direction: int) -> None:
        self._pause()
        self._move_to(self.index + direction)

    def action_end(self, end: int) -> None:
        self._pause()
        self._move_to(self.recorded.summary.length if end and self.recorded else 0)

    def _move_to(self, index: int) -> None:
        self._go_to(index)
        if self._marked:
            self._line = self.session.request.source.line_of(self._marked.start)

    def _go_to(self, index: int, steered: RowsView | None = None) -> None:
        if (recorded := self.recorded) is None:
            return
        self.index = index = clamp(index, 0, recorded.summary.length - 1)
        self.step = step = recorded.step(index)
        self.card.show(step)
        self._show_progress()
        self._mark(step.span, steered)
        if recorded.summary.has_world:
            world = self.board.world
            self._worker.submit(
                "stepper world", lambda job: job.deliver(world.show, recorded.scene(index))
            )

    def _mark(self, span: Span | None, steered: RowsView | None) -> None:
        if self.recorded and self.step:
            self._marked = span
            source, summary = self.session.request.source, self.recorded.summary
            self.board.show(source, summary, self.step, span=span, steered=steered)

    def on_rows_view_moved(self, event: RowsView.Moved) -> None:
        """The cursor in the source picks a step, and the cursor in a panel marks the source."""
        self._pause()
        view, source = event.view, self.session.request.source
        if self.recorded is None:
            return
        if view is self.board.switches:
            self._go_to(event.row)
        elif view is self.board.source:
            self._line = event.row + 1
            if self._line in self.recorded.summary.by_line:
                self._go_to(self.recorded.summary.by_line[self._line], view)
            else:
                self._mark(Span(*[source.offset_of(self._line)] * 2), view)
        elif isinstance(view.rows, PanelRows) and event.row < len(view.rows):
            span = placed(view.rows.panel.lines[event.row].span)
            if first_rows := self.recorded.summary.first_rows:
                self._go_to(bisect_right(first_rows, event.row) - 1, view)
            self._mark(span, view)
            self._line = source.line_of(span.start) if span else self._line

    # Playing

    def action_play(self) -> None:
        if self.timer:
            self._pause()
        elif self.recorded:
            if self.index == self.recorded.summary.length - 1:
                self._move_to(0)
            frames = min(_SPEEDS[self._speed], _MOST_FRAMES)
            self.timer = self.set_interval(1 / frames, self._advance)
            self._show_progress()

    def action_speed(self, direction: int) -> None:
        self._speed = clamp(self._speed + direction, 0, len(_SPEEDS) - 1)
        if self.timer:
            self._pause()
            self.action_play()
        self._show_progress()

    def _advance(self) -> None:
        self._move_to(self.index + max(_SPEEDS[self._speed] // _MOST_FRAMES, 1))
        if self.recorded is None or self.index == self.recorded.summary.length - 1:
            self._pause()

    def _pause(self) -> None:
        if self.timer:
            self.timer.stop()
            self.timer = None
            self._show_progress()

    def _show_progress(self) -> None:
        if self.recorded:
            total, speed = self.recorded.summary.length, _SPEEDS[self._speed]
            self.card.show_progress(self.index, total, speed, self.timer is not None)

    # The rest

    def action_stack(self) -> None:
        self.toggle_class("stacked")

    def action_edit(self) -> None:
        if self._marked:
            self._navigator.focus_source(self._marked)
        self.action_close()

    def action_close(self) -> None:
        # A key that is held down can ask again before the screen has gone.
        if self.is_active:
            self.dismiss()

    def action_palette(self) -> None:
        from tui.widgets.dialogs.palette import palette_of

        self.app.push_screen(palette_of(list(actions_of(self))))

    def action_help(self) -> None:
        self._pause()
        self.app.push_screen(stepper_help(own_bindings(self)))

    def _show_keys(self) -> None:
        has_targets = self.phase == "output" and len(self.session.request.language.targets) > 1
        self._keys.show(
            [
                Hint(COMMANDS["help"].keys, "Help", 0),
                Hint("escape", "Close", 0),
                Hint("left", "Back", 2),
                Hint("right", "Step", 0),
                Hint("left_square_bracket", "Previous phase", 4),
                Hint("right_square_bracket", "Next phase", 0),
                Hint("space", "Play", 1),
                *([Hint("s", "Switch", 0)] if self.step and self.step.switch else []),
                *([Hint("t", "Target", 0)] if has_targets else []),
                Hint("plus", "Faster", 4),
                Hint("minus", "Slower", 5),
                Hint("tab", "Pane", 3),
                Hint("home", "First", 6),
                Hint("end", "Last", 6),
                Hint("v", "Layout", 7),
                Hint("enter", "Edit", 7),
            ]
        )
