"""Lights up the blocks that the statement at the editor's cursor has placed."""

from dataclasses import replace
from typing import TYPE_CHECKING

from compiler.simulator.errors import Cancelled
from compiler.text.source import Span
from tui.settings.config import configured_settings
from tui.workspace.build import Build
from tui.workspace.builds import Builds
from tui.workspace.navigator import Navigator
from tui.workspace.open_document import OpenDocument
from tui.workspace.worker import Job, Worker
from tui.workspace.world_display import WorldDisplay

if TYPE_CHECKING:
    from tui.viewer.light import Light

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
        for signal in (world.changed, navigator.rearranged, navigator.focus_moved):
            signal.subscribe(self._update)
        document.cursor_moved.subscribe(lambda _offset: self._update())

    def _update(self) -> None:
        build = self._builds.current
        if not (build and self._navigator.shows_world):
            return
        if not build.scene or self._pane.stale or self._navigator.is_in_debugger:
            self._worker.cancel("lights")
            self._pane.light(None)
            return
        compilation, scene, offset = build.compilation, build.scene, self._editor.cursor_offset
        is_final = self._pane.scene is scene

        def work(job: Job) -> None:
            from tui.debugger.statements import statements_of  # not needed for the first paint

            statements = statements_of(compilation)
            span = statements.pointed_at(offset)
            if span and is_final and statements.makes_calls(span):
                light = _light_of_calls(build, span, job)
                self._pane.rehearse(scene, light)
                job.deliver(self._show, (build, light))
            else:
                if span and is_final:
                    self._pane.rehearse(scene, scene.light(span))
                job.deliver(self._pane.light, span)

        self._worker.submit("lights", work, _DELAY_SECONDS)

    def _show(self, found: "tuple[Build, Light | None]") -> None:
        build, light = found
        if self._pane.scene is build.scene:
            self._pane.show_light(light)


def _light_of_calls(build: Build, statement: Span, job: Job) -> "Light | None":
    """A cell only knows the innermost statement that set it, so this takes another run."""

    assert build.entry and build.scene
    settings = replace(
        configured_settings(), is_cancelled=lambda: job.cancelled, terrain=build.scene.world.terrain
    )
    try:
        twin = build.compilation.world_blaming(build.entry, settings, statement)
    except Cancelled:
        return None
    return build.scene.light(statement, twin)
