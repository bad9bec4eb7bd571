"""Decides what the console shows: the newest build, or the game that is being played."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from textual.message import Message

from compiler.text.diagnostics import Diagnostic
from tui.commands import key_of
from tui.console.pane import AnswerLine, ConsolePane
from tui.console.transcript import Moment, State
from tui.controllers import Controller
from tui.workspace.build import Build

if TYPE_CHECKING:
    from tui.console.game import Game
    from tui.workbench.screen import Workbench

# However fast a game prints, the console is drawn no more often than this.
_FRAME_SECONDS = 0.03


class Play(Controller):
    """Each build runs up to its first read. The first answer turns that preview into a game."""

    def __init__(self, bench: "Workbench") -> None:
        super().__init__(bench)
        self.game: Game | None = None
        self._previewed: Build | None = None
        self._preview = Moment()
        # What the player asked for while the text was still being built.
        self._early_lines: list[str] = []
        self._wants_restart = False
        self._redraw_is_due = False

    @property
    def typed(self) -> Sequence[str]:
        """The player's lines so far. A `Transcript` that is given them replays the game."""
        return tuple(self.game.typed) if self.game else ()

    def diagnostics_for(self, build: Build) -> Sequence[Diagnostic]:
        """What the game ran into. Its places mean nothing in any other text."""
        if self.game and self.game.compilation.source == build.compilation.source:
            return self.game.diagnostics
        return ()

    def opened(self) -> None:
        self.abandon()
        self._previewed, self._preview = None, Moment()
        self._early_lines, self._wants_restart = [], False
        self.bench.console.answer.clear()
        self.show()

    def built(self, build: Build) -> None:
        if build.compilation.language.builds:
            self.opened()
            return
        if build.console and (not self._previewed or build.run is not self._previewed.run):
            self._previewed, self._preview = build, build.console
            if not self.typed and self._has_changed():
                self.abandon()
        if self._wants_restart:
            self.restart()
        if not build.running:
            early_lines, self._early_lines = self._early_lines, []
            for line in early_lines:
                self._answer(line)
        self.show()

    def hear(self, message: Message) -> None:
        match message:
            case AnswerLine.Entered(line) if self.bench.debugger.is_open:
                self.bench.debugger.answer(line)
            case AnswerLine.Entered(line):
                self._answer(line)
            case ConsolePane.StopWanted():
                self.bench.debugger.close()
                self._stop()

    def restart(self) -> None:
        self.bench.debugger.close()
        self.bench.panes.focus_stage()
        build = self.bench.builds.current
        self._wants_restart = build is None
        if build and build.entry:
            self._start(build, [])
        elif build:
            self.bench.say("Fix the errors first, and then you can play.", "warning")

    def abandon(self) -> None:
        if self.game:
            self.game.stop()
            self.game = None

    def _stop(self) -> None:
        if self.game:
            self.game.stop()
        elif not self._preview.state.is_over:
            self._preview = self._preview._replace(state=State.STOPPED)
            self.show()

    def _answer(self, line: str) -> None:
        build = self.bench.builds.current
        is_building = build is None or build.running
        if self.game and not self.game.state.is_over and not self._wants_restart:
            self.game.send(line)
        elif self._wants_restart or (is_building and not self.game):
            self._early_lines.append(line)
        elif not self.game and self._previewed and self._preview.state is State.WAITING:
            self._start(self._previewed, [line])
        else:
            self.bench.say(f"The program is not running. {key_of('restart')} starts it.")

    def _start(self, build: Build, typed: Sequence[str]) -> None:
        from tui.console.game import Game  # not needed for the first paint

        assert build.entry
        self.abandon()
        self.game = Game(build.compilation, build.entry, self._ask_for_redraw, typed)
        self.game.start()
        self._ask_for_redraw()
        if current := self.bench.builds.current:
            self.bench.builds.show_problems(current)  # The last game's are gone.

    def _ask_for_redraw(self) -> None:
        """Called on the game's thread, perhaps a million times a second."""
        if not self._redraw_is_due:
            self._redraw_is_due = True
            self.bench.call_later(self.bench.set_timer, _FRAME_SECONDS, self._redraw)

    def _redraw(self) -> None:
        self._redraw_is_due = False
        self.show()
        # While a game prints, there is no news for the other panes.
        if self.game and self.game.state.is_over and (build := self.bench.builds.current):
            self.bench.builds.show_problems(build)

    def show(self) -> None:
        if self.bench.debugger.is_open:
            return
        game, build, notice = self.game, self.bench.builds.latest, ""
        moment = self._preview
        if game:
            if not game.is_catching_up:
                moment = game.moment(game.state)
            if self._has_changed():
                notice = "The program has changed: restart to play the new version."
        elif build and build.running:
            moment = moment._replace(state=State.RUNNING)
        elif build and not build.console and self._previewed:
            notice = "Out of date until the errors are fixed."
        elif build and not build.console:
            moment, notice = Moment(state=State.FAILED), "Fix the errors first."
        self.bench.console.show(moment, notice)

    def _has_changed(self) -> bool:
        return self.game is not None and self.game.compilation.source.text != self.bench.editor.text
