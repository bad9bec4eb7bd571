"""The runner as its users see it: start a job, call functions in it, and stop it."""

import os
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, Generic, Self, TypeVar, TypeVarTuple

from compiler.runner import job
from compiler.runner.failures import JobDiedError
from compiler.runner.messages import Allowance, Call, Channel, Raised, Reported, Returned
from compiler.simulator.errors import Cancelled

Result = TypeVar("Result")
Held = TypeVar("Held")
Arguments = TypeVarTuple("Arguments")
# Loads something in the server, once, so that every job has it from its start.
Preparation = Callable[[], object]

_PATIENCE_SECONDS = 0.5


class Runner:
    """Starts the server when it is first needed, and again if it has died. Thread-safe."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._server: _ServerProcess | None = None
        self._is_closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def start(self, allowance: Allowance, preparations: Sequence[Preparation] = ()) -> "Process":
        """Does not wait for the server. Raises `JobDiedError` if there can be no more processes."""
        with self._lock:
            if self._is_closed:
                raise Cancelled
            try:
                if self._server is None or self._server.has_ended:
                    self._server = _ServerProcess()
                return Process(self._server, allowance, preparations)
            except OSError:
                raise JobDiedError(None) from None

    def close(self) -> None:
        """Ends the server and all its jobs."""
        with self._lock:
            self._is_closed = True
            if self._server:
                self._server.end()


class _ServerProcess:
    def __init__(self) -> None:
        self.requests, its_end = socket.socketpair()
        folders = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]
        environment = {
            "PYTHONPATH": os.pathsep.join(filter(None, folders)),
            # A process with threads cannot be forked safely, and numpy would start some.
            "OPENBLAS_NUM_THREADS": "1",
        }
        with its_end:
            self._process = subprocess.Popen(
                # -P keeps Python files in the user's folder from being imported by accident.
                [sys.executable, "-P", "-m", "compiler.runner.server", str(its_end.fileno())],
                pass_fds=[its_end.fileno()],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                env=os.environ | environment,
                # A signal to our whole group must leave the server alive to kill the jobs.
                start_new_session=True,
            )

    @property
    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def end(self) -> None:
        """It kills its jobs before it ends. The signal reaches it also while it is loading."""
        self._process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_PATIENCE_SECONDS)
        self.requests.close()


class Process:
    """One job. The functions that it is given, and all their values, have to be picklable."""

    def __init__(
        self, server: _ServerProcess, allowance: Allowance, preparations: Sequence[Preparation]
    ) -> None:
        self._server, self._allowance = server, allowance
        self._calling, self._closing = threading.Lock(), threading.Lock()
        self._is_stopped = False
        self._death: JobDiedError | None = None
        (calls, jobs_end), (lifeline, servers_end) = socket.socketpair(), socket.socketpair()
        self._calls, self._lifeline = Channel(calls), Channel(lifeline)
        with jobs_end, servers_end:
            self._lifeline.send((_current_folder(), preparations))
            socket.send_fds(server.requests, [b"+"], [jobs_end.fileno(), servers_end.fileno()])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def call(
        self, work: Callable[[], Result], on_report: Callable[[Any], object] = lambda _: None
    ) -> Result:
        """Do `work` in the job, and wait for it. `on_report` gets what it gives to `job.report`.

        Raises what the work raises, `Cancelled` after `stop`, or `JobDiedError`.
        """
        try:
            with self._calling:
                self.send(Call(work, self._allowance))
                while True:
                    match self._receive():
                        case Reported(news):
                            on_report(news)
                        case Raised(problem):
                            raise problem
                        case Returned(result):
                            return result  # type: ignore[no-any-return]
        finally:
            self._close_if_unused()

    def hold(self, make: Callable[[], Held]) -> "Remote[Held]":
        """Like `call`, for a result that is too big to send: it stays in the job."""
        self.call(partial(job.hold, make))
        return Remote(self)

    def send(self, message: object) -> None:
        """The work gets this from `job.receive`."""
        with suppress(OSError):  # Receiving tells why the job is gone.
            self._calls.send(message)

    def stop(self) -> None:
        """Kill the job, whatever it is doing. Any thread may call this, and it does not wait."""
        with self._closing:
            if not self._is_stopped:
                self._is_stopped = True
                self._calls.shut_down()
                self._lifeline.shut_down(socket.SHUT_WR)
        self._close_if_unused()

    def _receive(self) -> object:
        if not (self._is_stopped or self._death):
            try:
                return self._calls.receive()
            except EOFError:
                if not self._is_stopped:
                    self._death = JobDiedError(self._exit_code())
        raise self._death or Cancelled

    def _exit_code(self) -> int | None:
        self._lifeline.shut_down(socket.SHUT_WR)
        with suppress(EOFError):
            _pid, exit_code = self._lifeline.receive(), self._lifeline.receive()
            return int(exit_code)
        return None

    def _close_if_unused(self) -> None:
        """A socket must stay open while another thread is still reading from it."""
        with self._closing:
            if self._is_stopped and not self._calling.locked():
                if self._server.has_ended:
                    self._kill_orphan()
                self._calls.close()
                self._lifeline.close()

    def _kill_orphan(self) -> None:
        """The server was killed, so this is left to us."""
        with suppress(EOFError, OSError, ValueError):
            os.killpg(self._lifeline.receive(), signal.SIGKILL)


class Remote(Generic[Held]):
    """An object that lives in a job."""

    def __init__(self, process: Process) -> None:
        self._process = process

    def ask(self, question: Callable[[Held, *Arguments], Result], *arguments: *Arguments) -> Result:
        """Call a function or method on the object, as in `remote.ask(Recording.over, 12)`."""
        answer: Any = self._process.call(partial(job.ask_held, question, *arguments))
        return answer  # type: ignore[no-any-return]

    def close(self) -> None:
        self._process.stop()


def _current_folder() -> str:
    try:
        return os.getcwd()
    except OSError:  # It has been deleted.
        return os.sep
