"""Lights up the blocks that the statement at the editor's cursor has placed."""

from functools import partial
from typing import TYPE_CHECKING

from tui.workspace.build import Build
from tui.workspace.builds import Builds
from tui.workspace.navigator import Navigator
from tui.workspace.open_document import OpenDocument
from tui.workspace.worker import Job, Worker
from tui.workspace.world_display import WorldDisplay

if TYPE_CHECKING:
    from tui.viewer.light import Light

_LANE = "lights"
# So that holding an arrow key does not redraw the world for each line.
_DELAY_SECONDS = 0.05


class Lights:
    def __init__(
        self,
        world: WorldDisplay,
        document: OpenDocument,
        builds: Builds,
        navigator: Navigator,
        worker: Worker,
    ) -> None:
        self._builds = builds
        self._navigator = navigator
        self._worker = worker
        self._pane, self._editor = world.pane, document.editor
        for signal in (world.changed, builds.indexed, navigator.rearranged, navigator.focus_moved):
            signal.subscribe(self._update)
        document.edited.subscribe(self._update)
        document.cursor_moved.subscribe(lambda _offset: self._update())

    def _update(self) -> None:
        build, statements = self._builds.current, self._builds.statements
        if not (build and self._navigator.shows_world):
            self._worker.cancel(_LANE)
            return
        if not build.scene or build.running or self._pane.stale or self._navigator.is_in_debugger:
            self._worker.cancel(_LANE)
            self._pane.light(None)
            return
        if statements is None:
            self._worker.cancel(_LANE)
            return
        scene, offset = build.scene, self._editor.cursor_offset
        is_final = self._pane.scene is scene

        def work(job: Job) -> None:
            span = statements.pointed_at(offset)
            if span and is_final and statements.makes_calls(span):
                from tui.overlays.blaming_job import world_blaming  # not needed at the start

                twin = job.run(build.request, partial(world_blaming, span))
                light = scene.light(span, twin)
                self._pane.rehearse(scene, light)
                job.deliver(self._show, (build, light))
            else:
                if span and is_final:
                    self._pane.rehearse(scene, scene.light(span))
                job.deliver(self._pane.light, span)

        self._worker.submit(_LANE, work, _DELAY_SECONDS)

    def _show(self, found: "tuple[Build, Light | None]") -> None:
        build, light = found
        if self._pane.scene is build.scene:
            self._pane.show_light(light)
