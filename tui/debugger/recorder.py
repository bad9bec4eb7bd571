"""Records a run in the runner, and owns the recording until the next one."""

from __future__ import annotations

from typing import TYPE_CHECKING

from compiler.simulator.errors import Cancelled
from tui.debugger.place import Script
from tui.workspace.playthrough import Playthrough
from tui.workspace.request import Request
from tui.workspace.signal import Signal
from tui.workspace.worker import Job, Worker

if TYPE_CHECKING:
    from tui.debugger.session import Session

_LANE = "recording"


class Recorder:
    def __init__(self, playthrough: Playthrough, worker: Worker) -> None:
        self._playthrough = playthrough
        self._worker = worker
        self.recorded: Signal[Session] = Signal()
        self.failed: Signal[Exception] = Signal()
        self._script: Script | None = None
        self._session: Session | None = None

    def new_script(self, request: Request, call: str) -> Script | None:
        """The run that the user has chosen, or None if that is the one which was last recorded."""
        last = self._script
        if last and (last.call, last.request.wishes.world) == (call, request.wishes.world):
            return None
        return Script(request, call, self._playthrough.typed)

    def record(self, script: Script) -> None:
        self.cancel()
        self._script = script

        def work(job: Job) -> None:
            from tui.debugger.session import Session  # not needed for the first paint

            try:
                job.deliver(self._take, Session(script, job))
            except Cancelled:
                pass
            except Exception as problem:
                job.deliver(self.failed.emit, problem)

        self._worker.submit(_LANE, work)

    def cancel(self) -> None:
        self._worker.cancel(_LANE)
        if self._session:
            self._session.close()
        self._script = self._session = None

    def _take(self, session: Session) -> None:
        self._session = session
        self.recorded.emit(session)
