"""Rebuilds as the user types, and tells of each result."""

from compiler.pipeline import Compilation
from tui.viewer import Scene
from tui.workspace.build import Build, Wishes, build_of_structure, make_build
from tui.workspace.choices import Choices
from tui.workspace.open_document import OpenDocument
from tui.workspace.printout import Printout
from tui.workspace.signal import Signal
from tui.workspace.worker import Job, Worker

# Just longer than the gap between the repeats of a held key.
_DEBOUNCE_SECONDS = 0.04


class Builds:
    def __init__(self, document: OpenDocument, choices: Choices, worker: Worker) -> None:
        self._document = document
        self._choices = choices
        self._worker = worker
        self.latest: Build | None = None
        # The build whose world is on show. It is an older one while the program is broken.
        self.last_good: Build | None = None
        # What the last run printed. It stays while the program is broken.
        self.printout = Printout()

        # Emitted on the worker's thread, before `built`, for slow work that prepares the drawing.
        self.scene_made: Signal[Scene] = Signal()
        # The text in the editor has been checked, or has finished running.
        self.built: Signal[Build] = Signal()
        # Follows `built`, for those who rely on what the panes now show.
        self.shown: Signal[Build] = Signal()

        document.closing.subscribe(self._forget)
        for signal in (document.opened, document.moved, choices.changed):
            signal.subscribe(self._rebuild)
        for signal in (document.edited, choices.call_edited):
            signal.subscribe(self._rebuild_soon)

    @property
    def current(self) -> Build | None:
        """The latest build, unless the text has changed since."""
        build = self.latest
        return build if build and build.compilation.source.text == self._document.text else None

    @property
    def is_world_stale(self) -> bool:
        return self.last_good not in (None, self.latest)

    def request(self) -> tuple[Compilation, Wishes]:
        """The text as it is now, yet to be compiled, and how the user wants it run."""
        return Compilation(self._document.source, self._document.language), self._choices.wishes

    def _forget(self) -> None:
        self.latest = self.last_good = None
        self.printout = Printout()

    def _rebuild_soon(self) -> None:
        self._rebuild(_DEBOUNCE_SECONDS)

    def _rebuild(self, delay: float = 0) -> None:
        compilation, wishes = self.request()
        worker, viewed = self._worker, self._document.viewed

        def work(job: Job) -> None:
            def is_cancelled() -> bool:
                worker.give_way()
                return job.cancelled

            def report(build: Build) -> None:
                if build.scene and not job.cancelled:
                    self.scene_made.emit(build.scene)
                job.deliver(self._take, build)

            if viewed:
                report(build_of_structure(compilation, viewed.structure))
            else:
                make_build(compilation, wishes, report, is_cancelled)

        worker.submit("build", work, delay)

    def _take(self, build: Build) -> None:
        # The news of an edit can still be on its way here. Another build will follow it.
        if build.compilation.source.text != self._document.text:
            return
        self.latest = build
        if build.run:
            self.printout = build.printout
        # What a failed run built before it stopped is shown only if there is no good world.
        succeeded = build.run is not None and build.run.failure is None
        if build.scene and (succeeded or not self._has_good_world(build.scene)):
            self.last_good = build
        self.built.emit(build)
        self.shown.emit(build)

    def _has_good_world(self, like: Scene) -> bool:
        run = self.last_good.run if self.last_good else None
        return bool(run and not run.failure and run.world.terrain.name == like.world.terrain.name)
