"""In the runner: one play of a program, on a terminal that really waits."""

import threading
import time
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from compiler.runner import job
from compiler.simulator.progress import Progress
from compiler.text.diagnostics import Diagnostic
from tui.workspace.request import Request
from tui.workspace.transcript import Item, Moment, State, Transcript

# However fast a game prints, its console is sent no more often than this.
_FRAME_SECONDS = 0.03
_LONGEST_WAIT_SECONDS = 1_000_000_000


class Frame(NamedTuple):
    moment: Moment
    # After a frame that waits for the player, the job expects a line.
    waits_for: Literal["player", "clock"] | None = None
    diagnostics: Sequence[Diagnostic] = ()


def play(lines_to_hurry: int, request: Request) -> Frame:
    """It skips the waits before those first lines, which were typed already."""
    compilation, terminal = request.compile(), _LiveTerminal(lines_to_hurry)
    settings = replace(request.settings(), terminal=terminal, on_progress=terminal.tell_progress)
    try:
        run = compilation.run(request.entry_in(compilation), settings)
        if run.failure:
            terminal.report(run.failure, request.source)
    finally:
        terminal.cancel_next_frame()
    return Frame(terminal.moment(State.after(run)), None, run.diagnostics)


class _LiveTerminal(Transcript):
    def __init__(self, lines_to_hurry: int) -> None:
        super().__init__()
        self._lines_to_hurry = lines_to_hurry
        self._notices: Sequence[Diagnostic] = ()
        self._next_frame: threading.Timer | None = None
        self._is_due = False

    def read_line(self) -> str:
        self._notices = ()
        self._send_now(State.WAITING, "player")
        line: str = job.receive()
        self._lines_to_hurry -= 1
        self.echo(line)
        return line

    def wait(self, seconds: int) -> None:
        if self._lines_to_hurry <= 0 and seconds > 0:
            self._send_now(State.RUNNING, "clock")
            time.sleep(min(seconds, _LONGEST_WAIT_SECONDS))
            self._send_soon()

    def clear(self) -> None:
        super().clear()
        self._send_soon()

    def add(self, item: Item) -> None:
        super().add(item)
        self._send_soon()

    def tell_progress(self, progress: Progress) -> None:
        self._notices = [progress.notice]
        self._send_soon()

    def cancel_next_frame(self) -> None:
        """It must not arrive after a newer one."""
        if timer := self._next_frame:
            timer.cancel()
            timer.join()
        self._is_due = False

    def _send_now(self, state: State, waits_for: Literal["player", "clock"]) -> None:
        self.cancel_next_frame()
        job.report(Frame(self.moment(state), waits_for, self._notices))

    def _send_soon(self) -> None:
        """From a timer, so that the last line before a long computation is seen too."""
        if not self._is_due:
            self.cancel_next_frame()
            self._is_due = True
            self._next_frame = threading.Timer(_FRAME_SECONDS, self._send_due)
            self._next_frame.start()

    def _send_due(self) -> None:
        self._is_due = False
        job.report(Frame(self.moment(State.RUNNING), None, self._notices))
