"""Lights up the blocks that the statement at the editor's cursor has placed."""

from textual import events
from textual.message import Message

from tui.build import Build
from tui.controllers import Controller
from tui.editor import EditorPane
from tui.worker import Job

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
            bench.worker.submit("lights", lambda _: None)
            bench.world.light(None)
            return
        compilation, offset = build.compilation, bench.editor.cursor_offset

        def work(job: Job) -> None:
            from tui.debugger.statements import statements_of  # not needed for the first paint

            job.deliver(bench.world.light, statements_of(compilation).pointed_at(offset))

        bench.worker.submit("lights", work, _DELAY_SECONDS)
