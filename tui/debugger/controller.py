"""Opens and closes the debugger, and turns the user's wishes into moves through the recording."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from textual.message import Message

from compiler.simulator.errors import Cancelled
from compiler.world.geometry import Cell
from tui.commands import key_of
from tui.console.transcript import State
from tui.controllers import Controller
from tui.debugger.breakpoints import stopping_line, toggle_breakpoint
from tui.debugger.display import Display
from tui.debugger.pane import DebuggerPane
from tui.debugger.player import Player
from tui.debugger.session import Script, Session
from tui.editor import EditorPane
from tui.editor.view import CodeView
from tui.widgets.panes.call_bar import CallBar
from tui.workspace.build import Build, diagnostic_for
from tui.workspace.worker import Job

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench

Move = Callable[[Session], None]
_LANE = "recording"
_SCRUBS_PER_RUN = 20


class Debugger(Controller):
    def __init__(self, bench: "Workbench") -> None:
        super().__init__(bench)
        # None while the run is being recorded. Moves wait until it is.
        self.session: Session | None = None
        self.player = Player(bench, self._advance)
        self._script: Script | None = None
        self._display: Display | None = None
        self._waiting: list[Move] = []
        self._text = ""
        self._play_until = 0
        # Whether the user came to the present step by a small move.
        self._is_stepping = False

    @property
    def is_open(self) -> bool:
        return self._display is not None

    # News

    def opened(self) -> None:
        self._forget()
        self.bench.debugger_pane.has_console = not self.bench.files.document.language.builds

    def built(self, build: Build) -> None:
        """The debugger was waiting for this build, or it starts in another world."""
        script, world = self._script, self.bench.choices.world
        if not self.is_open:
            return
        if not build.entry:
            self.close()
            first = "Turn it into a program" if self.bench.imports.viewed else "Fix the errors"
            self.bench.say(f"{first} first, and then you can debug.", "warning")
        elif not script or (script.entry.text, script.world) != (build.entry.text, world):
            self._record(Script(build.compilation, build.entry, world, (*self.bench.play.typed,)))

    def hear(self, message: Message) -> None:
        match message:
            case EditorPane.Edited() if self.is_open and self._text != self.bench.editor.text:
                self._close_after_change("program")
            case CallBar.Changed() if self.is_open:
                self._close_after_change("call")
            case CodeView.GutterClicked():
                toggle_breakpoint(self.bench, self._cursor_line())
            case DebuggerPane.Asked("close"):
                self.close()
            case DebuggerPane.Asked(wish, amount):
                self._do(partial(self._grant, wish, amount))

    # Commands

    def start_or_continue(self) -> None:
        self._do(partial(self._grant, "continue", 1) if self.is_open else self._begin)
        self._take_keys()

    def run_to_cursor(self) -> None:
        start = None if self.is_open else -1
        self._do(lambda session: self._run_to_cursor(session, start))
        self._take_keys()

    def toggle_breakpoint(self) -> None:
        if self.bench.debugger_pane.has_focus:
            self._do(partial(self._grant, "breakpoint", 0))
        else:
            toggle_breakpoint(self.bench, self._cursor_line())
            if self.session and self.player.is_playing:
                self._play_until = self.session.next_on(self._breakpoints())

    def trace(self, cell: Cell) -> None:
        """Go to the moment at which a cell got what it now shows."""
        shown = self.bench.debugger_pane.snapshot

        def move(session: Session) -> None:
            self.player.pause()
            now = shown.place.step + bool(shown.place.placed) if shown else session.recording.last
            if not session.go_to_placing_of(cell, now):
                self.bench.say("That block was placed after the recording had to stop.")

        self._do(move)
        self._take_keys()

    def answer(self, line: str) -> None:
        """Give a line to the next read. A game that had another one there takes a new turn."""
        self._do(partial(self._answer, line))

    def close(self) -> None:
        if self.is_open:
            self._forget()
            self.bench.builds.show_world_again()
            self.bench.play.show()
            self.bench.panes.refit()

    def _close_after_change(self, what: str) -> None:
        self.close()
        again = f"{key_of('debug')} opens it again."
        self.bench.say(f"You changed the {what}, so the debugger closed. {again}")

    def _forget(self) -> None:
        self.player.pause()
        if self._display:
            self._display.close()
            self.bench.worker.cancel(_LANE)
        self.session = self._script = self._display = None
        self._waiting, self._is_stepping = [], False

    # Recording

    def _do(self, move: Move) -> None:
        """Make a move as soon as there is a recording, opening the debugger if need be."""
        if self.session and self._display:
            move(self.session)
            if self.session:
                self._display.show(self.session)
            return
        self._waiting.append(move)
        if not self.is_open:
            self._display, self._text = Display(self.bench, self._shown), self.bench.editor.text
            if build := self.bench.builds.current:
                self.built(build)
            if self.is_open:
                self.bench.panes.focus_debugger()

    def _take_keys(self) -> None:
        if self.is_open:
            self.bench.panes.focus_debugger()

    def _record(self, script: Script) -> None:
        self.player.pause()
        self.session, self._script, worker = None, script, self.bench.worker

        def work(job: Job) -> None:
            def is_cancelled() -> bool:
                worker.give_way()
                return job.cancelled

            try:
                job.deliver(self._recorded, Session.record(script, is_cancelled))
            except Cancelled:
                pass
            except Exception as problem:
                job.deliver(self._give_up, problem)

        worker.submit(_LANE, work)

    def _recorded(self, session: Session) -> None:
        session.go_to(0)
        self.session, moves, self._waiting = session, self._waiting, []
        for move in moves or [self._begin]:
            self._do(move)

    def _give_up(self, problem: Exception) -> None:
        self.close()
        diagnostic = diagnostic_for(problem)
        self.bench.say(f"{diagnostic.message} {diagnostic.hint or ''}", "error")

    # Moves

    def _begin(self, session: Session) -> None:
        """At the first breakpoint; else where the run failed or the game stands; else the start."""
        recording = session.recording
        step = session.next_on(self._breakpoints(), start=-1)
        if step < recording.last or session.has_failed or session.script.typed:
            session.go_to(step)
        elif self._breakpoints():
            self.bench.say("This run never comes to a breakpoint, so here is its start.")

    def _grant(self, wish: str, amount: int, session: Session) -> None:
        match wish:
            case "play":
                self._play_or_pause(session)
            case "speed":
                self.player.change_speed(amount)
            case "call" | "next-call":
                self.player.pause()
                session.choose_call(amount + (session.place.call if wish == "next-call" else 0))
            case "breakpoint":
                self.player.pause()
                toggle_breakpoint(self.bench, session.line)
            case "cursor":
                self._run_to_cursor(session, None)
            case "answer":
                self.player.pause()
                self.bench.panes.focus_stage()
            case _:
                self.player.pause()
                self._is_stepping = wish in ("into", "over", "out")
                session.go_to(self._destination(wish, amount, session))

    def _destination(self, wish: str, amount: int, session: Session) -> int:
        recording, step = session.recording, session.step
        match wish:
            case "into":
                return step + amount
            case "over":
                return recording.over(step, amount)
            case "out":
                return recording.out(step, amount)
            case "continue":
                return session.next_on(self._breakpoints(), amount)
            case "scrub":
                return step + amount * max(recording.last // _SCRUBS_PER_RUN, 1)
            case "end":
                return recording.last if amount > 0 else 0
            case "question":
                return max((read for read in recording.reads if read < step), default=step)
        assert wish == "step"
        return amount

    def _run_to_cursor(self, session: Session, start: int | None) -> None:
        """If the line is not run again, the last time that it was will do."""
        self.player.pause()
        line = stopping_line(self.bench, self._cursor_line())
        step = None if line is None else session.visit_to(line, start)
        if step is None:
            self.bench.say(f"This run never comes to line {self._cursor_line()}.")
        else:
            session.go_to(step)

    def _answer(self, line: str, session: Session) -> None:
        typed = session.typed_with(line)
        if typed is None:
            self.bench.say("The program asks nothing more. Rewind it to answer differently.")
            return
        read = min(read for read in session.recording.reads if read >= session.step)
        if typed != session.script.typed:
            self._record(session.script._replace(typed=tuple(typed)))
        self._do(partial(self._go_on_from, read))

    def _go_on_from(self, read: int, session: Session) -> None:
        self.player.pause()
        session.go_to(read)
        later = (each for each in session.recording.reads if each > read)
        stop = min(session.next_on(self._breakpoints()), next(later, session.recording.last))
        session.go_to(read + 1 if self._is_stepping else stop)
        if session.state_at(session.step) is not State.WAITING:
            self._take_keys()

    # Playing

    def _play_or_pause(self, session: Session) -> None:
        if self.player.is_playing:
            self.player.pause()
            return
        if session.step == session.recording.last:
            session.go_to(0)
        self._play_until, self._is_stepping = session.next_on(self._breakpoints()), False
        self.player.play()

    def _advance(self, steps: int) -> None:
        def move(session: Session) -> None:
            session.go_to(min(session.step + steps, self._play_until))
            if session.step >= self._play_until:
                self.player.pause()

        self._do(move)

    def _shown(self) -> None:
        self.bench.debugger_pane.show_pace(self.player.speed, self.player.is_playing)
        self.player.frame_shown()

    def _breakpoints(self) -> set[int]:
        return {row + 1 for row in self.bench.editor.area.breakpoints.rows}

    def _cursor_line(self) -> int:
        return self.bench.editor.area.cursor_location[0] + 1
