"""Puts one moment into the editor, the world, the console and the debugger's pane."""

from collections.abc import Callable
from copy import copy
from typing import TYPE_CHECKING

from compiler.world.geometry import Cell
from tui.debugger.session import Session
from tui.debugger.snapshot import Snapshot, take_snapshot
from tui.viewer import Scene
from tui.workspace.worker import Job

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench

_LANE = "moment"


class Display:
    """Lasts from the opening of the debugger to its closing."""

    def __init__(self, bench: "Workbench", on_shown: Callable[[], None]) -> None:
        self._bench = bench
        self._on_shown = on_shown
        self._wanted: Session | None = None
        self._is_busy = False
        self._in_sight: Cell | None = None
        self._framed: Scene | None = None
        self._camera = copy(bench.world.camera)
        bench.debugger_pane.clear()

    def show(self, session: Session) -> None:
        """One snapshot at a time: if each cancelled the last, a held key would show none."""
        self._wanted, place = session, session.place

        def work(job: Job) -> None:
            job.deliver(self._take, take_snapshot(session, place))

        if not self._is_busy:
            self._is_busy = True
            self._bench.worker.submit(_LANE, work, urgent=True)

    def close(self) -> None:
        bench = self._bench
        bench.worker.cancel(_LANE)
        bench.editor.area.show_step(None)
        bench.debugger_pane.clear()
        bench.world.camera = self._camera

    def _take(self, snapshot: Snapshot) -> None:
        bench, self._is_busy = self._bench, False
        bench.debugger_pane.show(snapshot)
        if snapshot.source.text == bench.editor.text:
            bench.editor.area.show_step(snapshot.call.span, failed=snapshot.failure is not None)
        if snapshot.console:
            bench.console.show(snapshot.console)
        self._show_world(snapshot)
        wanted = self._wanted
        if wanted and (wanted, wanted.place) != (snapshot.session, snapshot.place):
            self.show(wanted)
        self._on_shown()

    def _show_world(self, snapshot: Snapshot) -> None:
        world, finale = self._bench.world, snapshot.session.finale
        if not (snapshot.scene and finale):
            return
        if finale is not self._framed:
            # Framed for the finished build, the view holds still while it grows.
            self._framed, world.stale = finale, False
            world.show(finale)
        world.show(snapshot.scene, steady=True)
        if snapshot.action and snapshot.action != self._in_sight and not world.camera.following:
            world.reveal(snapshot.action)
        self._in_sight = snapshot.action
