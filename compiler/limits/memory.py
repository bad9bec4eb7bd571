"""The memory limit for work that does not count its own memory, such as compiling."""

import resource
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

# In processor time, so a process that waits is never woken.
_SECONDS_BETWEEN_CHECKS = 0.01
# Room for our own modules and tables. It also lets a run's own meter notice first, as that
# can name the line.
_SPARE_BYTES = 24 << 20


class MemoryLimitError(MemoryError):
    def __init__(self, megabytes: int) -> None:
        super().__init__(megabytes)
        self.megabytes = megabytes


def memory_in_use() -> int:
    """In bytes. Without /proc the peak has to do, though it never falls again."""
    try:
        with open("/proc/self/statm", "rb", buffering=0) as figures:
            return int(figures.read().split()[1]) * resource.getpagesize()
    except OSError:
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        return peak if sys.platform == "darwin" else peak * 1024


@contextmanager
def memory_limit(megabytes: int) -> Iterator[None]:
    """Raises `MemoryLimitError` in the code inside, once the process has grown by this much."""
    ceiling = memory_in_use() + (megabytes << 20) + _SPARE_BYTES

    def check(_signal: int, _frame: object) -> None:
        nonlocal ceiling
        if (in_use := memory_in_use()) > ceiling:
            ceiling = in_use + _SPARE_BYTES  # Whoever catches the error needs room to report it.
            raise MemoryLimitError(megabytes)

    if threading.current_thread() is not threading.main_thread():
        yield  # Python gives signals to the main thread only.
        return
    previous = signal.signal(signal.SIGVTALRM, check)
    try:
        with _checks_every(_SECONDS_BETWEEN_CHECKS):
            yield
    finally:
        signal.signal(signal.SIGVTALRM, previous)


@contextmanager
def memory_limit_paused() -> Iterator[None]:
    """For work that is not the program's, such as sending its result to another process."""
    with _checks_every(0):
        yield


@contextmanager
def _checks_every(seconds: float) -> Iterator[None]:
    """With 0 there are no checks."""
    _, before = signal.setitimer(signal.ITIMER_VIRTUAL, seconds, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, before, before)
