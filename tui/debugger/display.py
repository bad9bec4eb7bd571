"""Puts one moment into the editor, the world, the console and the debugger's pane."""

from __future__ import annotations

from copy import copy
from typing import TYPE_CHECKING, Protocol

from compiler.world.geometry import Cell
from tui.debugger.pane import DebuggerPane
from tui.viewer import Scene, WorldPane
from tui.workspace.open_document import OpenDocument
from tui.workspace.signal import Signal
from tui.workspace.transcript import Moment
from tui.workspace.worker import Job, Worker

if TYPE_CHECKING:
    from tui.debugger.session import Session
    from tui.debugger.snapshot import Snapshot

_LANE = "moment"


class ConsoleScreen(Protocol):
    def show(self, moment: Moment) -> None: ...


class Display:
    """Uses the panes only between `open` and `close`."""

    def __init__(
        self,
        pane: DebuggerPane,
        document: OpenDocument,
        world: WorldPane,
        console: ConsoleScreen,
        worker: Worker,
    ) -> None:
        self._document = document
        self._world = world
        self._console = console
        self._worker = worker
        self.pane = pane
        self.shown: Signal[[]] = Signal()
        self.failed: Signal[Exception] = Signal()
        self._wanted: Session | None = None
        self._is_busy = False
        self._in_sight: Cell | None = None
        self._framed: Scene | None = None
        self._camera = world.camera

    def open(self) -> None:
        self._camera = copy(self._world.camera)
        self.pane.has_console = not self._document.language.builds
        self.pane.clear()

    def show(self, session: Session) -> None:
        """One snapshot at a time: if each cancelled the last, a held key would show none."""
        self._wanted, place = session, session.place

        def work(job: Job) -> None:
            from tui.debugger.snapshot import take_snapshot  # not needed for the first paint

            try:
                job.deliver(self._take, take_snapshot(session, place))
            except Exception as problem:  # A cancelled job delivers nothing.
                job.deliver(self.failed.emit, problem)

        if not self._is_busy:
            self._is_busy = True
            self._worker.submit(_LANE, work)

    def abandon(self) -> None:
        """Ask nothing more of the last session, which is about to be closed."""
        self._wanted, self._is_busy = None, False
        self._worker.cancel(_LANE)

    def close(self) -> None:
        self.abandon()
        self._in_sight = self._framed = None
        self._document.editor.area.show_step(None)
        self.pane.clear()
        self._world.camera = self._camera

    def _take(self, snapshot: Snapshot) -> None:
        self._is_busy = False
        self.pane.show(snapshot)
        if snapshot.source.text == self._document.editor.text:
            self._document.editor.area.show_step(
                snapshot.call.span, failed=snapshot.failure is not None
            )
        if snapshot.console:
            self._console.show(snapshot.console)
        self._show_world(snapshot)
        wanted = self._wanted
        if wanted and (wanted, wanted.place) != (snapshot.session, snapshot.place):
            self.show(wanted)
        self.shown.emit()

    def _show_world(self, snapshot: Snapshot) -> None:
        world, finale = self._world, snapshot.session.finale
        if not (snapshot.scene and finale):
            return
        if finale is not self._framed:
            # The view is fitted to the finished build, so it does not move as the build grows.
            self._framed, world.stale = finale, False
            world.show(finale)
        world.show(snapshot.scene, steady=True)
        if snapshot.action and snapshot.action != self._in_sight and not world.camera.following:
            world.reveal(snapshot.action)
        self._in_sight = snapshot.action
