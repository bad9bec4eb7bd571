"""One play of a program, as the workbench sees it. The program itself is in `game_job.py`."""

import threading
from collections.abc import Callable, Sequence
from functools import partial

from compiler.runner.client import Runner
from compiler.simulator.errors import Cancelled
from compiler.text.diagnostics import Diagnostic
from tui.console.game_job import Frame, play
from tui.workspace.request import Request, diagnostic_for
from tui.workspace.transcript import Moment, State, said_about
from tui.workspace.worker import start_process


class Game:
    def __init__(
        self, request: Request, on_change: Callable[[], None], typed: Sequence[str] = ()
    ) -> None:
        """The lines already `typed` are replayed. `on_change` is called on its thread."""
        self.request = request
        self.moment = Moment()
        self.diagnostics: Sequence[Diagnostic] = ()
        # Runs are deterministic, so these lines are all that it takes to play it again.
        self.typed = list(typed)
        # Whether it waits neither for the player nor for the clock.
        self.is_computing = True
        self._lines_read = 0
        self._lines_to_hurry = len(typed)
        self._on_change = on_change
        self._news = threading.Condition()
        self._stopped = False

    @property
    def state(self) -> State:
        return self.moment.state

    @property
    def is_catching_up(self) -> bool:
        return self._lines_read < self._lines_to_hurry and not self.state.is_over

    def start(self, runner: Runner) -> None:
        """Raises `JobDiedError`."""
        self._process = start_process(runner, self.request, play)
        threading.Thread(target=self._follow, name="game", daemon=True).start()

    def send(self, line: str) -> None:
        """A line that comes early waits for the program's next read."""
        with self._news:
            self.typed.append(line)
            if self.state is State.WAITING:
                self.moment = self.moment._replace(state=State.RUNNING)
            self._news.notify()

    def stop(self) -> None:
        self._process.stop()
        with self._news:
            self._stopped = True
            self._news.notify()

    # On the game's thread

    def _follow(self) -> None:
        try:
            with self._process as process:
                last = process.call(partial(play, self._lines_to_hurry, self.request), self._take)
        except Cancelled:
            last = Frame(self.moment._replace(state=State.STOPPED))
        except Exception as problem:
            failure = diagnostic_for(problem)
            items = (*self.moment.items, said_about(failure, self.request.source))
            last = Frame(Moment(items, State.FAILED), None, [failure])
        self._take(last)

    def _take(self, frame: Frame) -> None:
        moment = frame.moment.with_pictures()
        with self._news:
            is_answered = frame.waits_for == "player" and self._has_unread_line()
            self.moment = moment._replace(state=State.RUNNING) if is_answered else moment
            self.diagnostics = frame.diagnostics
            self.is_computing = frame.waits_for is None and not moment.state.is_over
        self._on_change()
        if frame.waits_for == "player":
            self._answer()

    def _answer(self) -> None:
        with self._news:
            self._news.wait_for(lambda: self._stopped or self._has_unread_line())
        if not self._stopped:
            self._process.send(self.typed[self._lines_read])
            self._lines_read += 1
            self.is_computing = True

    def _has_unread_line(self) -> bool:
        return self._lines_read < len(self.typed)
