"""Counts a run's steps, watches its time and memory, and notices when it is no longer wanted."""

import resource
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from time import monotonic, thread_time

from compiler import limits
from compiler.ir import faults
from compiler.simulator.errors import Cancelled, RunError
from compiler.simulator.settings import Settings

_BATCH = 256  # CPython keeps numbers up to this ready-made, so counting down allocates nothing.
_WORD_BYTES = 8
_ITEMS_BETWEEN_CHECKS = 100_000
_SECONDS_BETWEEN_CHECKS = 0.025
_LEAST_SECONDS_TO_TYPE = 0.05


class Meter:
    """Hands out steps in batches, so that the running code only has to count one down."""

    def __init__(self, settings: Settings) -> None:
        self._max_steps = max_steps = settings.max_steps
        self._max_bytes = settings.max_megabytes << 20
        self._is_cancelled = settings.is_cancelled
        self._max_seconds = limits.SECONDS * max(1, -(-max_steps // limits.STEPS))
        self._left = max_steps
        # The batch that the running code has. It may not have used any of it yet.
        self._lent = 0
        self._started = thread_time()
        self._running_since = monotonic()
        self._next_time_check = 0.0
        # Each of these is called many times a second while the program runs.
        self.on_tick: list[Callable[[], None]] = []
        self._items_made = 0
        self._memory_ceiling = _memory_in_use() + self._max_bytes

    def refuel(self, overdrawn: int) -> int:
        """Called when the last batch has gone below zero. Gives the next."""
        self.make_room(_BATCH)  # Each step may have made something small.
        self.spend(self._lent - overdrawn)
        self._lent = min(_BATCH, self._left)
        return self._lent

    def spend(self, steps: int) -> None:
        """Also for the steps of a loop inside a built-in operation."""
        self._left -= steps
        if self._left < 0:
            raise RunError(faults.TOO_MANY_STEPS, f"{self._max_steps:,}")
        self.poll()

    @property
    def steps_taken(self) -> int:
        """Without those of the batch that the running code has."""
        return self._max_steps - self._left

    def start(self) -> None:
        self.start_afresh()
        self._running_since = monotonic()

    def seconds_running(self) -> float:
        """By the clock on the wall, since the start or since a person last typed an answer."""
        return monotonic() - self._running_since

    @contextmanager
    def paused(self) -> Iterator[None]:
        """For time that is not the program's own."""
        clock, processor = monotonic(), thread_time()
        yield
        self._running_since += monotonic() - clock
        self._started += thread_time() - processor

    @contextmanager
    def reading(self) -> Iterator[None]:
        asked = monotonic()
        yield
        self.start_afresh()
        # A line from a file comes at once, and to the user that is still one long run.
        waited = monotonic() - asked
        was_typed = waited > _LEAST_SECONDS_TO_TYPE
        self._running_since = asked + waited if was_typed else self._running_since + waited

    def start_afresh(self) -> None:
        """The running code has to drop what is left of its batch, too."""
        self._left, self._lent = self._max_steps, 0
        self._started = thread_time()

    def descend(self, depth: int) -> None:
        """Call before looking into a list that lies this deep inside others."""
        if depth > limits.CALL_DEPTH:
            raise RunError(faults.NESTED_TOO_DEEPLY)
        self.spend(1)

    def make_room(self, items: int, *, in_all: int = 0, words_each: int = 1) -> None:
        """Call before making a list or string of this length, or making one `in_all` long."""
        if items > limits.ITEMS or in_all > limits.ITEMS:
            raise RunError(faults.TOO_MANY_ITEMS)
        if items * words_each * _WORD_BYTES > self._max_bytes:
            raise self._too_much_memory()
        self._items_made += items
        if self._items_made > _ITEMS_BETWEEN_CHECKS:
            self._items_made = 0
            self.poll()
            if _memory_in_use() > self._memory_ceiling:
                raise self._too_much_memory()

    def _too_much_memory(self) -> RunError:
        return RunError(faults.TOO_MUCH_MEMORY, f"{self._max_bytes >> 20:,}")

    def poll(self) -> None:
        if self._is_cancelled():
            raise Cancelled
        # Only processor time counts, so a busy machine costs nothing. But it is slow to read.
        if (now := monotonic()) > self._next_time_check:
            self._next_time_check = now + _SECONDS_BETWEEN_CHECKS
            if thread_time() - self._started > self._max_seconds:
                raise RunError(faults.TOO_SLOW, f"{self._max_seconds:,}")
            for tick in self.on_tick:
                tick()


def _memory_in_use() -> int:
    """In bytes. Without /proc the peak has to do, though it never falls again."""
    try:
        return int(Path("/proc/self/statm").read_bytes().split()[1]) * resource.getpagesize()
    except OSError:
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        return peak if sys.platform == "darwin" else peak * 1024
