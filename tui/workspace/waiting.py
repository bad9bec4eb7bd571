"""Shows the progress of long work on the worker, and lets the user cancel it."""

from collections.abc import Callable
from typing import TypeVar

from textual.app import ComposeResult
from textual.content import Content
from textual.widgets import Label, ProgressBar

from compiler.simulator.errors import Cancelled
from compiler.text.wording import printable
from tui.widgets.dialogs.dialog import Dialog
from tui.widgets.messenger import Messenger
from tui.workspace.worker import Job, Worker

Result = TypeVar("Result")
_LANE = "waited-for"


class Progress:
    """What the work uses to update the dialog."""

    def __init__(self, job: Job, show: Callable[[tuple[str, int]], None]) -> None:
        self.job, self._show = job, show
        self._shown = "", 0

    def report(self, doing: str, share: float) -> None:
        """Raises `Cancelled` once the user has cancelled."""
        self.job.check()
        if (state := (doing, int(100 * share))) != self._shown:
            self._shown = state
            self.job.deliver(self._show, state)


class WaitingDialog(Dialog[Result | Exception]):
    def __init__(self, title: str, worker: Worker, work: Callable[[Progress], Result]) -> None:
        super().__init__()
        self._doing = Label(Content(printable(title)))
        self._bar = ProgressBar(total=100, show_eta=False)
        self._worker, self._work = worker, work

    def compose(self) -> ComposeResult:
        with self.frame("", "Esc cancels"):
            yield from (self._doing, self._bar)

    def on_mount(self) -> None:
        self._worker.submit(_LANE, self._do)

    def on_unmount(self) -> None:
        self._worker.cancel(_LANE)

    def _do(self, job: Job) -> None:
        try:
            job.deliver(self.answer, self._work(Progress(job, self._show)))
        except Cancelled:
            pass
        except Exception as problem:
            job.deliver(self.answer, problem)

    def _show(self, state: tuple[str, int]) -> None:
        self._doing.update(Content(printable(state[0])))
        self._bar.progress = state[1]


async def wait_for(
    messenger: Messenger, worker: Worker, title: str, work: Callable[[Progress], Result]
) -> Result | None:
    """Gives None if the user cancels, and raises what the work raises."""
    outcome = await messenger.ask(WaitingDialog(title, worker, work))
    if isinstance(outcome, Exception):
        raise outcome
    return outcome
