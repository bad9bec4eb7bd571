"""Rebuilds as the user types, and shows each result."""

from dataclasses import replace
from typing import TYPE_CHECKING

from textual.message import Message

from compiler.pipeline import Compilation
from compiler.text.source import NOWHERE
from tui.controllers import Controller
from tui.editor import EditorPane
from tui.viewer import Scene
from tui.widgets.panes.call_bar import CallBar
from tui.workspace.build import Build, Wishes, build_of_structure, make_build
from tui.workspace.worker import Job

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench

# Just longer than the gap between the repeats of a held key.
_DEBOUNCE_SECONDS = 0.04


class Builds(Controller):
    def __init__(self, bench: "Workbench") -> None:
        super().__init__(bench)
        self.latest: Build | None = None
        # The build whose world is on show. It is an older one while the program is broken.
        self.last_good: Build | None = None

    @property
    def current(self) -> Build | None:
        """The latest build, unless the text has changed since."""
        build = self.latest
        return build if build and build.compilation.source.text == self.bench.editor.text else None

    def opened(self) -> None:
        self.latest = self.last_good = None
        self.bench.world.show(None)
        self.bench.world.reset_view()
        self.bench.world.stale = False
        self.bench.output.clear()
        self.rebuild()

    def hear(self, message: Message) -> None:
        if isinstance(message, EditorPane.Edited | CallBar.Changed):
            self.rebuild(_DEBOUNCE_SECONDS)

    def request(self) -> tuple[Compilation, Wishes]:
        """The text as it is now, yet to be compiled, and how the user wants it run."""
        document = self.bench.files.document
        compilation = Compilation(document.source(self.bench.editor.text), document.language)
        call = self.bench.call_bar.call if document.language.starts_with_call else None
        return compilation, Wishes(call, self.bench.choices.world, self.bench.choices.target)

    def rebuild(self, delay: float = 0) -> None:
        compilation, wishes = self.request()
        worker, viewed = self.bench.worker, self.bench.imports.viewed
        is_in_view = self.bench.stage.display

        def work(job: Job) -> None:
            def is_cancelled() -> bool:
                worker.give_way()
                return job.cancelled

            def report(build: Build) -> None:
                if build.scene and is_in_view and not job.cancelled:
                    self.bench.world.rehearse(build.scene)
                job.deliver(self._take, build)

            if viewed:
                report(build_of_structure(compilation, viewed.structure))
            else:
                make_build(compilation, wishes, report, is_cancelled)

        worker.submit("build", work, delay)

    def _take(self, build: Build) -> None:
        # The news of an edit can still be on its way here. Another build will follow it.
        if build.compilation.source.text == self.bench.editor.text:
            self.latest = build
            for controller in self.bench.controllers:
                controller.built(build)

    def built(self, build: Build) -> None:
        bench = self.bench
        self.show_problems(build)
        bench.call_bar.show(build)
        bench.output.show_build(build)
        self._show_world(build)

    def show_problems(self, build: Build) -> None:
        """Those of the build, and those that playing it has brought to light."""
        bench = self.bench
        found = [
            each for each in bench.play.diagnostics_for(build) if each not in build.diagnostics
        ]
        build = replace(build, diagnostics=[*found, *build.diagnostics])
        if not build.crashed:
            placed = [each for each in build.diagnostics if each.span != NOWHERE]
            bench.editor.annotate(build.compilation, placed, build.swatches)
        bench.problems.show(build, bench.editor.cursor_offset)

    def _show_world(self, build: Build) -> None:
        """What a failed run built before it stopped is shown only for want of a good world."""
        succeeded = build.run is not None and build.run.failure is None
        if build.scene and (succeeded or not self._has_good_world(build.scene)):
            self.last_good = build
        if not self.bench.debugger.is_open:
            if self.last_good is build:
                self.bench.world.show(build.scene)
            self.bench.world.stale = self.last_good not in (None, build)

    def show_world_again(self) -> None:
        """The debugger has been showing its own."""
        self.bench.world.show(self.last_good.scene if self.last_good else None)
        self.bench.world.stale = self.last_good not in (None, self.latest)

    def _has_good_world(self, like: Scene) -> bool:
        run = self.last_good.run if self.last_good else None
        return bool(run and not run.failure and run.world.terrain.name == like.world.terrain.name)
