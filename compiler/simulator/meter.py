"""Counts a run's steps, and notices when the run is no longer wanted."""

from collections.abc import Callable

from compiler.simulator.errors import Cancelled, RunError

_BATCH = 2048


class Meter:
    """Hands out steps in batches, so that the running code only has to count one down."""

    def __init__(self, max_steps: int, is_cancelled: Callable[[], bool]) -> None:
        self._max_steps = max_steps
        self._is_cancelled = is_cancelled
        self._left = max_steps

    def refuel(self, overdrawn: int) -> int:
        """Called when the last batch has gone below zero. Gives the next."""
        self.poll()
        self._left += overdrawn
        if self._left < 0:
            raise RunError(
                "step-limit",
                f"I stopped the program: it went past the limit of {self._max_steps:,} steps.",
                "Is there a loop that never ends? If it just needs longer, raise --max-steps.",
            )
        batch = min(_BATCH, self._left)
        self._left -= batch
        return batch

    def poll(self) -> None:
        if self._is_cancelled():
            raise Cancelled
