"""Tells the call bar which calls the program offers."""

from tui.widgets.panes.call_bar import CallBar
from tui.workspace.build import Build
from tui.workspace.builds import Builds


class CallSuggester:
    def __init__(self, call_bar: CallBar, builds: Builds) -> None:
        self._call_bar = call_bar
        builds.built.subscribe(self._suggest)

    def _suggest(self, build: Build) -> None:
        if not build.crashed and build.ok:
            self._call_bar.suggest(build.calls, build.entry.text if build.entry else "")
