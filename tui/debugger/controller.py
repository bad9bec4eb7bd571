"""Opens and closes the debugger, and turns the user's commands into moves through the recording."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from compiler.runner.failures import JobDiedError
from compiler.world.geometry import Cell
from tui.debugger.breakpoints import Breakpoints
from tui.debugger.display import Display
from tui.debugger.place import Script
from tui.debugger.player import Player
from tui.debugger.recorder import Recorder
from tui.widgets.messenger import Messenger
from tui.workspace.build import Build
from tui.workspace.builds import Builds
from tui.workspace.debugging import Debugging
from tui.workspace.navigator import Navigator
from tui.workspace.request import diagnostic_for
from tui.workspace.transcript import State

if TYPE_CHECKING:
    from tui.debugger.session import Session

Move = Callable[["Session"], None]
_SCRUBS_PER_RUN = 20


class Debugger:
    def __init__(
        self,
        debugging: Debugging,
        builds: Builds,
        recorder: Recorder,
        display: Display,
        breakpoints: Breakpoints,
        navigator: Navigator,
        messenger: Messenger,
    ) -> None:
        self._debugging = debugging
        self._builds = builds
        self._recorder = recorder
        self._display = display
        self._breakpoints = breakpoints
        self._navigator = navigator
        self._messenger = messenger
        self._pane = display.pane
        # None while the run is being recorded. Moves wait until it is.
        self.session: Session | None = None
        self.player = Player(self._pane, self._advance)
        self._waiting: list[Move] = []
        self._play_until = 0
        # Whether the user came to the present step by a small move.
        self._is_stepping = False

        # Not `built`: by now the console has passed on the answers that were typed early.
        builds.shown.subscribe(self._record_build)
        debugging.closing.subscribe(self._forget)
        recorder.recorded.subscribe(self._recorded)
        recorder.failed.subscribe(self._give_up)
        display.failed.subscribe(self._give_up)
        display.shown.subscribe(self._shown)

    @property
    def is_open(self) -> bool:
        return self._debugging.is_open

    # Commands

    def start_or_continue(self) -> None:
        self._do(partial(self._perform, "continue", 1) if self.is_open else self._begin)
        self._take_keys()

    def run_to_cursor(self) -> None:
        start = None if self.is_open else -1
        self._do(lambda session: self._run_to_cursor(session, start))
        self._take_keys()

    def toggle_breakpoint(self) -> None:
        if self._pane.has_focus:
            self._do(partial(self._perform, "breakpoint", 0))
        else:
            self._breakpoints.toggle_at_cursor()
            if self.session and self.player.is_playing:
                self._do(self._play_to_next_breakpoint)

    def trace(self, cell: Cell) -> None:
        """Go to the moment at which a cell got what it now shows."""
        shown = self._pane.snapshot

        def move(session: Session) -> None:
            self.player.pause()
            now = shown.place.step + bool(shown.place.placed) if shown else session.summary.last
            if not session.go_to_placing_of(cell, now):
                self._messenger.say("That block was placed after the recording had to stop.")

        self._do(move)
        self._take_keys()

    def answer(self, line: str) -> None:
        """Give a line to the next read. If it had another before, the run is recorded again."""
        self._do(partial(self._answer, line))

    def handle(self, action: str, amount: int) -> None:
        """Do what a key or a click in the debugger's pane asks for."""
        if action == "close":
            self._debugging.close()
        else:
            self._do(partial(self._perform, action, amount))

    # Recording

    def _do(self, move: Move) -> None:
        """Make a move as soon as there is a recording, opening the debugger if need be."""
        if self.session:
            try:
                move(self.session)
            except (JobDiedError, MemoryError) as problem:
                self._give_up(problem)
            if self.session:
                self._display.show(self.session)
            return
        self._waiting.append(move)
        if not self.is_open:
            self._debugging.open()
            self._display.open()
            if build := self._builds.current:
                self._record_build(build)
            self._take_keys()

    def _forget(self) -> None:
        self.player.pause()
        self._display.close()
        self._recorder.cancel()
        self.session, self._waiting, self._is_stepping = None, [], False

    def _take_keys(self) -> None:
        if self.is_open:
            self._navigator.focus_debugger()

    def _record_build(self, build: Build) -> None:
        """The debugger was waiting for this build, or it starts in another world."""
        if not self.is_open:
            return
        if not build.entry:
            self._debugging.close()
            is_from_file = build.scene is not None
            first = "Turn it into a program" if is_from_file else "Fix the errors"
            self._messenger.say(f"{first} first, and then you can debug.", "warning")
        elif script := self._recorder.new_script(build.request, build.entry.text):
            self._record(script)

    def _record(self, script: Script) -> None:
        self.player.pause()
        self.session = None
        self._display.abandon()
        self._recorder.record(script)

    def _recorded(self, session: Session) -> None:
        session.go_to(0)
        self.session, moves, self._waiting = session, self._waiting, []
        for move in moves or [self._begin]:
            if self.is_open:
                self._do(move)

    def _give_up(self, problem: Exception) -> None:
        self._debugging.close()
        self._messenger.report(diagnostic_for(problem))

    # Moves

    def _begin(self, session: Session) -> None:
        """At the first breakpoint; else where the run failed or the game stands; else the start."""
        summary = session.summary
        step = session.next_on(self._breakpoints.lines, start=-1)
        if step < summary.last or summary.has_failed or session.script.typed:
            session.go_to(step)
        elif self._breakpoints.lines:
            self._messenger.say("This run never comes to a breakpoint, so here is its start.")

    def _perform(self, action: str, amount: int, session: Session) -> None:
        match action:
            case "play":
                self._play_or_pause(session)
            case "speed":
                self.player.change_speed(amount)
            case "call" | "next-call":
                self.player.pause()
                session.choose_call(amount + (session.place.call if action == "next-call" else 0))
            case "breakpoint":
                self.player.pause()
                self._breakpoints.toggle(session.line)
            case "cursor":
                self._run_to_cursor(session, None)
            case "answer":
                self.player.pause()
                self._navigator.focus_stage()
            case _:
                self.player.pause()
                self._is_stepping = action in ("into", "over", "out")
                session.go_to(self._destination(action, amount, session))

    def _destination(self, action: str, amount: int, session: Session) -> int:
        summary, step = session.summary, session.step
        match action:
            case "into":
                return step + amount
            case "over":
                return session.over(amount)
            case "out":
                return session.out(amount)
            case "continue":
                return session.next_on(self._breakpoints.lines, amount)
            case "scrub":
                return step + amount * max(summary.last // _SCRUBS_PER_RUN, 1)
            case "end":
                return summary.last if amount > 0 else 0
            case "question":
                return max((read for read in summary.reads if read < step), default=step)
        assert action == "step"
        return amount

    def _run_to_cursor(self, session: Session, start: int | None) -> None:
        """If the line is not run again, go back to the last time that it ran."""
        self.player.pause()
        line = self._breakpoints.stopping_line(self._breakpoints.cursor_line)
        step = None if line is None else session.visit_to(line, start)
        if step is None:
            self._messenger.say(f"This run never comes to line {self._breakpoints.cursor_line}.")
        else:
            session.go_to(step)

    def _answer(self, line: str, session: Session) -> None:
        typed = session.typed_with(line)
        if typed is None:
            advice = "Rewind it to answer differently."
            self._messenger.say(f"The program asks nothing more. {advice}")
            return
        read = min(read for read in session.summary.reads if read >= session.step)
        if typed != session.script.typed:
            self._record(session.script._replace(typed=tuple(typed)))
        self._do(partial(self._go_on_from, read))

    def _go_on_from(self, read: int, session: Session) -> None:
        self.player.pause()
        session.go_to(read)
        later = (each for each in session.summary.reads if each > read)
        stop = min(session.next_on(self._breakpoints.lines), next(later, session.summary.last))
        session.go_to(read + 1 if self._is_stepping else stop)
        if session.summary.state_at(session.step) is not State.WAITING:
            self._take_keys()

    # Playing

    def _play_or_pause(self, session: Session) -> None:
        if self.player.is_playing:
            self.player.pause()
            return
        if session.step == session.summary.last:
            session.go_to(0)
        self._is_stepping = False
        self._play_to_next_breakpoint(session)
        self.player.play()

    def _play_to_next_breakpoint(self, session: Session) -> None:
        self._play_until = session.next_on(self._breakpoints.lines)

    def _advance(self, steps: int) -> None:
        def move(session: Session) -> None:
            session.go_to(min(session.step + steps, self._play_until))
            if session.step >= self._play_until:
                self.player.pause()

        self._do(move)

    def _shown(self) -> None:
        self._pane.show_pace(self.player.speed, self.player.is_playing)
        self.player.frame_shown()
