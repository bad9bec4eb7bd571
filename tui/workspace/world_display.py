"""Keeps the world pane showing the last good build, unless the debugger is using it."""

from typing import TYPE_CHECKING

from tui.viewer import Scene, WorldPane
from tui.workspace.build import Build
from tui.workspace.builds import Builds
from tui.workspace.debugging import Debugging
from tui.workspace.navigator import Navigator
from tui.workspace.open_document import OpenDocument
from tui.workspace.signal import Signal

if TYPE_CHECKING:
    from compiler.teaching.lessons.comparing import Blueprint


class WorldDisplay:
    def __init__(
        self,
        pane: WorldPane,
        document: OpenDocument,
        builds: Builds,
        debugging: Debugging,
        navigator: Navigator,
    ) -> None:
        self._builds = builds
        self._debugging = debugging
        self._navigator = navigator
        self.pane = pane
        # The pane shows another scene, or the same one is now out of date.
        self.changed: Signal[[]] = Signal()
        document.opened.subscribe(self._clear)
        builds.scene_made.subscribe(self._rehearse)
        builds.built.subscribe(self._show_build)
        debugging.closed.subscribe(self._show_last_good)

    def aim_for(self, goal: "Blueprint | None") -> None:
        self.pane.aim_for(goal)
        self.changed.emit()

    def _clear(self) -> None:
        self.pane.show(None)
        self.pane.reset_view()
        self.pane.stale = False
        self.pane.light(None)
        self.changed.emit()

    def _rehearse(self, scene: Scene) -> None:
        if self._navigator.shows_world:
            self.pane.rehearse(scene)

    def _show_build(self, build: Build) -> None:
        if not self._debugging.is_open:
            if self._builds.last_good is build:
                self.pane.show(build.scene)
            self.pane.stale = self._builds.is_world_stale
        self.changed.emit()

    def _show_last_good(self) -> None:
        build = self._builds.last_good
        self.pane.show(build.scene if build else None)
        self.pane.stale = self._builds.is_world_stale
        self.changed.emit()
