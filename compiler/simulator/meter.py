"""Counts a run's steps, watches its memory, and notices when it is no longer wanted."""

import resource
import sys
from collections.abc import Callable
from pathlib import Path

from compiler import limits
from compiler.ir import faults
from compiler.simulator.errors import Cancelled, RunError

_BATCH = 2048
_ITEMS_BETWEEN_CHECKS = 100_000


class Meter:
    """Hands out steps in batches, so that the running code only has to count one down."""

    def __init__(self, max_steps: int, is_cancelled: Callable[[], bool]) -> None:
        self._max_steps = max_steps
        self._is_cancelled = is_cancelled
        self._left = max_steps
        # The batch that the running code has. It may not have used any of it yet.
        self._lent = 0
        self._items_made = 0
        self._memory_ceiling = _memory_in_use() + limits.MEMORY

    def refuel(self, overdrawn: int) -> int:
        """Called when the last batch has gone below zero. Gives the next."""
        self.make_room(_BATCH)  # Each step may have made something small.
        self.spend(self._lent - overdrawn)
        self._lent = min(_BATCH, self._left)
        return self._lent

    def spend(self, steps: int) -> None:
        """Also for the steps of a loop inside a built-in operation."""
        self.poll()
        self._left -= steps
        if self._left < 0:
            raise RunError(faults.TOO_MANY_STEPS, f"{self._max_steps:,}")

    def make_room(self, items: int) -> None:
        """Call before making a list or string of this length."""
        if items > limits.ITEMS:
            raise RunError(faults.TOO_MANY_ITEMS)
        self._items_made += items
        if self._items_made > _ITEMS_BETWEEN_CHECKS:
            self._items_made = 0
            self.poll()
            if _memory_in_use() > self._memory_ceiling:
                raise RunError(faults.TOO_MUCH_MEMORY)

    def poll(self) -> None:
        if self._is_cancelled():
            raise Cancelled


def _memory_in_use() -> int:
    """In bytes. Without /proc the peak has to do, though it never falls again."""
    try:
        return int(Path("/proc/self/statm").read_bytes().split()[1]) * resource.getpagesize()
    except OSError:
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
        return peak if sys.platform == "darwin" else peak * 1024
