"""What the client and a job say to each other, and the channel that carries it."""

import pickle
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from compiler import limits


class Allowance(NamedTuple):
    """What each call to a job may use."""

    megabytes: int = limits.MEGABYTES
    # Of processor time. A run has its own, lower limit, but checks it only between steps.
    seconds: float = 3 * limits.SECONDS


class Call(NamedTuple):
    work: Callable[[], object]
    allowance: Allowance


class Reported(NamedTuple):
    """News from a call that is still going on."""

    news: Any


class Returned(NamedTuple):
    result: Any


class Raised(NamedTuple):
    problem: Exception


class Channel:
    """One end of a private socket pair. Only our own code writes to it, so pickle is safe."""

    def __init__(self, end: socket.socket) -> None:
        self.socket = end
        self._reader = end.makefile("rb")
        self._sending = threading.Lock()

    def send(self, message: object) -> None:
        """Raises `OSError` if the other end is gone."""
        data = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
        with self._sending:
            self.socket.sendall(data)

    def receive(self) -> Any:
        """Raises `EOFError` if the other end is gone, also in the middle of a message."""
        try:
            return pickle.load(self._reader)
        except (OSError, pickle.UnpicklingError):
            raise EOFError from None

    def shut_down(self, how: int = socket.SHUT_RDWR) -> None:
        """Unlike closing, this wakes a thread that is waiting to receive."""
        with suppress(OSError):
            self.socket.shutdown(how)

    def close(self) -> None:
        self._reader.close()
        self.socket.close()
