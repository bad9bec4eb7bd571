"""One play of a program, on a thread that lasts as long as the play."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from compiler.pipeline import Compilation
from compiler.simulator.errors import Cancelled
from compiler.text.diagnostics import Diagnostic
from compiler.text.internal_errors import internal_error
from tui.console.transcript import Item, State, Transcript
from tui.settings.config import configured_settings
from tui.workspace.worker import start_thread

if TYPE_CHECKING:
    from compiler.ir.nodes import Entry


class Game(Transcript):
    """A terminal that really waits: for the clock, and for the player."""

    def __init__(
        self,
        compilation: Compilation,
        entry: "Entry",
        on_change: Callable[[], None],
        typed: Sequence[str] = (),
    ) -> None:
        """It hurries through the lines already `typed`. `on_change` is called on its thread."""
        super().__init__()
        self.compilation = compilation
        self.state = State.RUNNING
        self.diagnostics: Sequence[Diagnostic] = ()
        # Runs are deterministic, so these lines are all that it takes to play it again.
        self.typed = list(typed)
        self._lines_read = 0
        self._lines_to_hurry = len(typed)
        self._entry = entry
        self._on_change = on_change
        self._news = threading.Condition()
        self._stopped = False

    @property
    def is_catching_up(self) -> bool:
        return self._lines_read < self._lines_to_hurry and not self.state.is_over

    # For the player

    def start(self) -> None:
        start_thread(self._play, "game")

    def send(self, line: str) -> None:
        """A line that comes early waits for the program's next read."""
        with self._news:
            self.typed.append(line)
            if self.state is State.WAITING:
                self.state = State.RUNNING
            self._news.notify()

    def stop(self) -> None:
        with self._news:
            self._stopped = True
            self._news.notify()

    # For the program

    def read_line(self) -> str:
        with self._news:
            while self._lines_read == len(self.typed) and not self._stopped:
                self.state = State.WAITING
                self._on_change()
                self._news.wait()
        self._end_if_stopped()
        line = self.typed[self._lines_read]
        self._lines_read += 1
        self.echo(line)
        return line

    def wait(self, seconds: int) -> None:
        if not self.is_catching_up:
            with self._news:
                self._news.wait_for(lambda: self._stopped, min(seconds, threading.TIMEOUT_MAX))
        self._end_if_stopped()

    def clear(self) -> None:
        super().clear()
        self._on_change()

    def add(self, item: Item) -> None:
        super().add(item)
        self._on_change()

    def _end_if_stopped(self) -> None:
        if self._stopped:
            raise Cancelled

    def _play(self) -> None:
        settings = replace(configured_settings(), is_cancelled=lambda: self._stopped, terminal=self)
        try:
            run = self.compilation.run(self._entry, settings)
            self.diagnostics, failure, state = run.diagnostics, run.failure, State.after(run)
        except Cancelled:
            failure, state = None, State.STOPPED
        except Exception as problem:
            failure, state = internal_error(problem), State.FAILED
            self.diagnostics = [failure]
        if failure:
            self.report(failure, self.compilation.source)
        with self._news:
            self.state = state
        self._on_change()
