"""Lights up the blocks that the statement at the editor's cursor has placed."""

from dataclasses import replace
from typing import TYPE_CHECKING

from textual import events
from textual.message import Message

from compiler.simulator.errors import Cancelled
from compiler.text.source import Span
from tui.controllers import Controller
from tui.editor import EditorPane
from tui.settings.config import configured_settings
from tui.workspace.build import Build
from tui.workspace.worker import Job

if TYPE_CHECKING:
    from tui.viewer.light import Light

# So that holding an arrow key does not redraw the world for each line.
_DELAY_SECONDS = 0.05


class Lights(Controller):
    def opened(self) -> None:
        self.bench.world.light(None)

    def built(self, build: Build) -> None:
        self.update()

    def hear(self, message: Message) -> None:
        if isinstance(message, EditorPane.CursorMoved | events.DescendantFocus):
            self.update()

    def update(self) -> None:
        bench, build = self.bench, self.bench.builds.current
        if not (bench.stage.display and bench.world.display and build):
            return
        if not build.scene or bench.world.stale or bench.debugger_pane.has_focus:
            bench.worker.cancel("lights")
            bench.world.light(None)
            return
        compilation, scene, offset = build.compilation, build.scene, bench.editor.cursor_offset
        is_final = bench.world.scene is scene

        def work(job: Job) -> None:
            from tui.debugger.statements import statements_of  # not needed for the first paint

            statements = statements_of(compilation)
            span = statements.pointed_at(offset)
            if span and is_final and statements.makes_calls(span):
                light = _light_of_calls(build, span, job)
                bench.world.rehearse(scene, light)
                job.deliver(self._show, (build, light))
            else:
                if span and is_final:
                    bench.world.rehearse(scene, scene.light(span))
                job.deliver(bench.world.light, span)

        bench.worker.submit("lights", work, _DELAY_SECONDS)

    def _show(self, found: "tuple[Build, Light | None]") -> None:
        build, light = found
        if self.bench.world.scene is build.scene:
            self.bench.world.show_light(light)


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
