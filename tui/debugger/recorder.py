"""Records a run on the worker."""

from typing import TYPE_CHECKING

from compiler.pipeline import Compilation
from compiler.simulator.errors import Cancelled
from tui.debugger.session import Script, Session
from tui.workspace.choices import Choices
from tui.workspace.playthrough import Playthrough
from tui.workspace.signal import Signal
from tui.workspace.worker import Job, Worker

if TYPE_CHECKING:
    from compiler.ir.nodes import Entry

_LANE = "recording"


class Recorder:
    def __init__(self, choices: Choices, playthrough: Playthrough, worker: Worker) -> None:
        self._choices = choices
        self._playthrough = playthrough
        self._worker = worker
        self.recorded: Signal[Session] = Signal()
        self.failed: Signal[Exception] = Signal()
        self._script: Script | None = None

    def new_script(self, compilation: Compilation, entry: "Entry") -> Script | None:
        """The run that the user has chosen, or None if that is the one which was last recorded."""
        script, world = self._script, self._choices.world
        if script and (script.entry.text, script.world) == (entry.text, world):
            return None
        return Script(compilation, entry, world, self._playthrough.typed)

    def record(self, script: Script) -> None:
        self._script = script

        def work(job: Job) -> None:
            def is_cancelled() -> bool:
                self._worker.give_way()
                return job.cancelled

            try:
                job.deliver(self.recorded.emit, Session.record(script, is_cancelled))
            except Cancelled:
                pass
            except Exception as problem:
                job.deliver(self.failed.emit, problem)

        self._worker.submit(_LANE, work)

    def cancel(self) -> None:
        self._script = None
        self._worker.cancel(_LANE)
