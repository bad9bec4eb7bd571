"""Shows the diagnostics of each build, and those that were found while playing it."""

from dataclasses import replace

from compiler.text.source import NOWHERE
from tui.problems.pane import ProblemsPane
from tui.settings.commands import key_of
from tui.widgets.messenger import Messenger
from tui.workspace.build import Build
from tui.workspace.builds import Builds
from tui.workspace.navigator import Navigator
from tui.workspace.open_document import OpenDocument
from tui.workspace.playthrough import Playthrough


class ProblemReporter:
    def __init__(
        self,
        pane: ProblemsPane,
        document: OpenDocument,
        builds: Builds,
        playthrough: Playthrough,
        navigator: Navigator,
        messenger: Messenger,
    ) -> None:
        self._pane = pane
        self._builds = builds
        self._playthrough = playthrough
        self._navigator = navigator
        self._messenger = messenger
        self._editor = document.editor
        builds.built.subscribe(self._show)
        playthrough.changed.subscribe(self._show_again)
        document.cursor_moved.subscribe(pane.follow_cursor)

    def apply_fix(self) -> None:
        problem = self._pane.selected
        if self._pane.source.text != self._editor.text:
            again = f"Press {key_of('fix')} again."
            self._messenger.say(f"I am still reading your last change. {again}")
        elif problem is None:
            self._messenger.say("There is nothing to fix.")
        elif problem.fix is None:
            self._messenger.say("I have no ready-made fix for this one.")
        else:
            self._navigator.focus_editor()
            self._editor.apply_fix(problem.fix)

    def _show_again(self) -> None:
        if build := self._builds.current:
            self._show(build)

    def _show(self, build: Build) -> None:
        from_game = self._playthrough.diagnostics_for(build)
        found = [each for each in from_game if each not in build.diagnostics]
        build = replace(build, diagnostics=[*found, *build.diagnostics])
        placed = [each for each in build.diagnostics if each.span != NOWHERE]
        self._editor.annotate(build.request.source.text, placed, build.swatches)
        self._pane.show(build, self._editor.cursor_offset)
