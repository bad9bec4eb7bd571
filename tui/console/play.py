"""Decides what the console shows: the newest build, or the game that is being played."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from compiler.runner.client import Runner
from compiler.runner.failures import JobDiedError, diagnose
from compiler.text.diagnostics import Diagnostic
from tui.console.pane import ConsolePane
from tui.settings.commands import key_of
from tui.widgets.messenger import Messenger
from tui.workspace.build import Build
from tui.workspace.builds import Builds
from tui.workspace.debugging import Debugging
from tui.workspace.navigator import Navigator
from tui.workspace.open_document import OpenDocument
from tui.workspace.playthrough import Playthrough
from tui.workspace.transcript import Moment, State

if TYPE_CHECKING:
    from tui.console.game import Game

# However fast a game prints, the console is drawn no more often than this.
_FRAME_SECONDS = 0.03


class Play:
    """Each build runs up to its first read. The first answer turns that preview into a game."""

    def __init__(
        self,
        pane: ConsolePane,
        document: OpenDocument,
        builds: Builds,
        playthrough: Playthrough,
        debugging: Debugging,
        runner: Runner,
        navigator: Navigator,
        messenger: Messenger,
    ) -> None:
        self._pane = pane
        self._document = document
        self._builds = builds
        self._playthrough = playthrough
        self._debugging = debugging
        self._runner = runner
        self._navigator = navigator
        self._messenger = messenger
        self.game: Game | None = None
        self._previewed: Build | None = None
        self._preview = Moment()
        # What the player asked for while the text was still being built.
        self._early_lines: list[str] = []
        self._wants_restart = False
        self._redraw_is_due = False
        # The diagnostics of a game that the other panes were last told of.
        self._told: Sequence[Diagnostic] = ()
        document.edited.subscribe(self._stop_if_computing)
        document.opened.subscribe(self._reset)
        builds.built.subscribe(self._on_built)
        debugging.closed.subscribe(self._show)

    def _reset(self) -> None:
        self.abandon()
        self._previewed, self._preview = None, Moment()
        self._early_lines, self._wants_restart = [], False
        self._pane.answer.clear()
        self._show()

    def _on_built(self, build: Build) -> None:
        if build.request.language.builds:
            self._reset()
            return
        if build.console and (not self._previewed or build.run is not self._previewed.run):
            self._previewed, self._preview = build, build.console
            if not self._playthrough.typed and self._has_changed():
                self.abandon()
        if self._wants_restart:
            self.restart()
        if not build.running:
            early_lines, self._early_lines = self._early_lines, []
            for line in early_lines:
                self.answer(line)
        self._show()

    def restart(self) -> None:
        self._debugging.close()
        self._navigator.focus_stage()
        build = self._builds.current
        self._wants_restart = build is None
        if build and build.entry:
            self._start(build, [])
        elif build:
            self._messenger.say("Fix the errors first, and then you can play.", "warning")

    def abandon(self) -> None:
        if self.game:
            self.game.stop()
            self.game = self._playthrough.game = None

    def stop(self) -> None:
        self._debugging.close()
        self._builds.stop_run()
        if self.game:
            self.game.stop()
        elif not self._preview.state.is_over:
            self._preview = self._preview._replace(state=State.STOPPED)
            self._show()

    def _stop_if_computing(self) -> None:
        """A game that waits for the player, or for the clock, can go on after an edit."""
        if self.game and self.game.is_computing and self._has_changed():
            self.game.stop()

    def answer(self, line: str) -> None:
        build = self._builds.current
        is_building = build is None or build.running
        if self.game and not self.game.state.is_over and not self._wants_restart:
            self.game.send(line)
        elif self._wants_restart or (is_building and not self.game):
            self._early_lines.append(line)
        elif not self.game and self._previewed and self._preview.state is State.WAITING:
            self._start(self._previewed, [line])
        else:
            self._messenger.say(f"The program is not running. {key_of('restart')} starts it.")

    def _start(self, build: Build, typed: Sequence[str]) -> None:
        from tui.console.game import Game  # not needed for the first paint

        self.abandon()
        game = Game(build.request, self._ask_for_redraw, typed)
        try:
            game.start(self._runner)
        except JobDiedError as problem:
            self._messenger.report(diagnose(problem))
            return
        self.game = self._playthrough.game = game
        self._told = ()
        self._ask_for_redraw()
        self._playthrough.changed.emit()

    def _ask_for_redraw(self) -> None:
        """Called on the game's thread."""
        if not self._redraw_is_due:
            self._redraw_is_due = True
            self._pane.call_later(self._pane.set_timer, _FRAME_SECONDS, self._redraw)

    def _redraw(self) -> None:
        self._redraw_is_due = False
        self._show()
        # While a game prints, there is no news for the other panes.
        if self.game and self.game.diagnostics != self._told:
            self._told = self.game.diagnostics
            self._playthrough.changed.emit()

    def _show(self) -> None:
        if self._debugging.is_open:
            return
        game, build, notice = self.game, self._builds.latest, ""
        moment = self._preview
        if game:
            if not game.is_catching_up:
                moment = game.moment
            if self._has_changed():
                notice = "The program has changed: restart to play the new version."
        elif build and build.running:
            moment = moment._replace(state=State.RUNNING)
        elif build and not build.console and self._previewed:
            notice = "Out of date until the errors are fixed."
        elif build and not build.console:
            moment, notice = Moment(state=State.FAILED), "Fix the errors first."
        self._pane.show(moment, notice)

    def _has_changed(self) -> bool:
        return self.game is not None and self.game.request.source.text != self._document.text
