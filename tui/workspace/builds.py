"""Rebuilds as the user types, and tells of each result."""

import time
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from tui.viewer import Scene
from tui.workspace.build import Build
from tui.workspace.choices import Choices
from tui.workspace.open_document import OpenDocument
from tui.workspace.printout import Printout
from tui.workspace.request import Request
from tui.workspace.signal import Signal
from tui.workspace.transcript import Moment, State
from tui.workspace.worker import Job, Worker

if TYPE_CHECKING:
    from compiler.simulator.speed.code_cache import CodeCache
    from tui.workspace.build_job import Index
    from tui.workspace.statements import Statements

_LANE = "build"
# A build starts this long after a key, so that keys which arrive together start only one.
_GATHERING_SECONDS = 0.002
# Its result is not shown sooner than this, so that the panes do not flicker under quick typing.
_DEBOUNCE_SECONDS = 0.08
# A run that takes longer than this is announced. A quicker one redraws the screen only once.
_PATIENCE_SECONDS = 0.15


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
        # Those of `latest`. They arrive a little after it, and only if it has no errors.
        self.statements: Statements | None = None
        self._code_cache: CodeCache | None = None

        # Emitted on the worker's thread, before `built`, for slow work that prepares the drawing.
        self.scene_made: Signal[Scene] = Signal()
        # The text in the editor has been checked, or has finished running.
        self.built: Signal[Build] = Signal()
        # Follows `built`, for those who rely on what the panes now show.
        self.shown: Signal[Build] = Signal()
        # `statements` has arrived.
        self.indexed: Signal[[]] = Signal()

        document.closing.subscribe(self._forget)
        for signal in (document.opened, document.moved, choices.changed):
            signal.subscribe(self._rebuild)
        for signal in (document.edited, choices.call_edited):
            signal.subscribe(self._rebuild_soon)

    @property
    def current(self) -> Build | None:
        """The latest build, unless the text has changed since."""
        build = self.latest
        return build if build and build.request.source.text == self._document.text else None

    @property
    def is_world_stale(self) -> bool:
        return self.last_good not in (None, self.latest)

    def request(self) -> Request:
        """The text as it is now, and how the user wants it run."""
        return Request.of(self._document.source, self._document.language, self._choices.wishes)

    def stop_run(self) -> None:
        """Kill the run of a console program. What it has printed so far stays."""
        if (build := self.current) and build.running:
            self._worker.cancel(_LANE)
            console = (build.console or Moment())._replace(state=State.STOPPED)
            found = [each for each in build.diagnostics if each.code != "still-running"]
            self._take(replace(build, running=False, console=console, diagnostics=found))

    def _forget(self) -> None:
        self.latest = self.last_good = self.statements = None
        self.printout = Printout()

    def _rebuild_soon(self) -> None:
        self._rebuild(_GATHERING_SECONDS, _DEBOUNCE_SECONDS)

    def _rebuild(self, delay: float = 0, shown_after: float = 0) -> None:
        request, viewed = self.request(), self._document.viewed
        show_at = time.monotonic() + shown_after

        def work(job: Job) -> None:
            from tui.workspace.building import Building  # not needed for the first paint

            def report(build: Build) -> None:
                if build.running and not build.run:
                    job.deliver_if_slow(self._take, build, _PATIENCE_SECONDS)
                    return
                if build.scene and not job.cancelled:
                    self.scene_made.emit(build.scene)
                job.sleep(show_at - time.monotonic())
                job.deliver(self._take, build)

            on_index = partial(job.deliver, self._take_index)
            building = Building(request, self._code_cache, report, on_index)
            try:
                if viewed:
                    building.view(job, viewed.structure)
                else:
                    building.run(job)
            finally:
                self._code_cache = building.cache

        self._worker.submit(_LANE, work, delay)

    def _take_index(self, index: "Index") -> None:
        if self.current:
            self._document.editor.names = index.names or self._document.editor.names
            self.statements = index.statements
            self.indexed.emit()

    def _take(self, build: Build) -> None:
        # The news of an edit can still be on its way here. Another build will follow it.
        if build.request.source.text != self._document.text:
            return
        if not self.current:
            self.statements = None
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
        run = self.last_good.run if self.last_good and not self.last_good.running else None
        return bool(run and not run.failure and run.world.terrain.name == like.world.terrain.name)
