"""Counts a run's steps, watches its depth, time and memory, and ends it if it is cancelled."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from time import monotonic, thread_time
from typing import TypeVar

from compiler import limits
from compiler.ir import faults
from compiler.limits.memory import memory_in_use
from compiler.simulator.errors import Cancelled, RunError
from compiler.simulator.sampling.call_stack import CallDepth
from compiler.simulator.settings import Settings
from compiler.simulator.speed.fuel import BATCH, FUEL, Fuel

T = TypeVar("T")

_WORD_BYTES = 8
_ITEMS_BETWEEN_CHECKS = 100_000
_ITEMS_BETWEEN_POLLS = 64
_SECONDS_BETWEEN_CHECKS = 0.025
_LEAST_SECONDS_TO_TYPE = 0.05


class Meter:
    """Hands out steps in batches, so that the running code only has to count one down.

    That checks the call depth too. Each call takes a step, so code that is ten calls from the
    limit is given only ten steps of its batch at a time.
    """

    def __init__(self, settings: Settings) -> None:
        self._max_steps = max_steps = settings.max_steps
        self._max_bytes = settings.max_megabytes << 20
        self._is_cancelled = settings.is_cancelled
        self.time_factor = limits.time_factor(max_steps)
        self._left = max_steps
        # The size of the batch that is in use, and the part of it that is held back for now.
        self._batch = self._held_back = 0
        self.depth = CallDepth()
        self._max_depth = limits.CALL_DEPTH
        # So many more calls can surely be made, once the code has used the steps that it has.
        self._calls_to_spare = 0
        self._started = thread_time()
        self._running_since = monotonic()
        self._next_time_check = 0.0
        # Each of these is called many times a second while the program runs.
        self.on_tick: list[Callable[[], None]] = []
        self._items_made = 0
        self._memory_ceiling = memory_in_use() + self._max_bytes

    def start(self, max_depth: int) -> None:
        """The time and memory that were used up to here are no part of the program's."""
        self._max_depth = max_depth
        self._start_afresh()
        self._running_since = monotonic()
        self._memory_ceiling = memory_in_use() + self._max_bytes

    def _start_afresh(self) -> None:
        self._left, self._batch, self._held_back = self._max_steps, 0, 0
        self._started = thread_time()

    def refuel(self, overdrawn: int) -> Fuel:
        """Called when the steps that the running code has go below zero. Gives it more."""
        spare = self._calls_to_spare - 1
        if spare < BATCH and (spare := self._max_depth - self.depth.measure()) < 0:
            raise RunError(faults.TOO_DEEP)
        fuel = self._held_back + overdrawn
        if fuel < 0:
            self.spend(self._batch - fuel)
            fuel = self._batch = BATCH if self._left > BATCH else self._left
            self._items_made += BATCH  # Each step may have made something small.
            if self._items_made > _ITEMS_BETWEEN_CHECKS:
                self._check_memory()
        given = fuel if fuel < spare else spare
        self._held_back, self._calls_to_spare = fuel - given, spare - given
        return FUEL[given]

    def take(self, fuel: Fuel, steps: int) -> Fuel:
        """What the running code has left after so many steps at once."""
        left = fuel.steps - steps
        return FUEL[left] if left >= 0 else self.refuel(left)

    def spend(self, steps: int) -> None:
        """Also for the steps of a loop inside a built-in operation."""
        self._left -= steps
        if self._left < 0:
            raise RunError(faults.TOO_MANY_STEPS, f"{self._max_steps:,}")
        if monotonic() > self._next_time_check:
            self._tick()

    @property
    def steps_taken(self) -> int:
        """Without those of the batch that is in use."""
        return self._max_steps - self._left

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
            self.poll()
            self._check_memory()

    def _check_memory(self) -> None:
        self._items_made = 0
        if memory_in_use() > self._memory_ceiling:
            raise self._too_much_memory()

    def _too_much_memory(self) -> RunError:
        return RunError(faults.TOO_MUCH_MEMORY, f"{self._max_bytes >> 20:,}")

    def poll(self) -> None:
        """An operation that can be slow calls this, so that it can be reported and stopped."""
        if monotonic() > self._next_time_check:
            self._tick()

    def polling(self, items: Iterable[T]) -> Iterator[T]:
        """For a loop in a built-in operation that counts no steps."""
        rest = iter(items)
        while some := list(islice(rest, _ITEMS_BETWEEN_POLLS)):
            self.poll()
            yield from some

    def _tick(self) -> None:
        self._next_time_check = monotonic() + _SECONDS_BETWEEN_CHECKS
        if self._is_cancelled():
            raise Cancelled
        # Only processor time counts, so a busy machine costs nothing.
        max_seconds = limits.SECONDS * self.time_factor
        if thread_time() - self._started > max_seconds:
            raise RunError(faults.TOO_SLOW, f"{max_seconds:,}")
        for tick in self.on_tick:
            tick()

    def seconds_running(self) -> float:
        """Real time, since the start or since a person last typed an answer."""
        return monotonic() - self._running_since

    @contextmanager
    def paused(self) -> Iterator[None]:
        """For time that is not the program's own."""
        clock, processor = monotonic(), thread_time()
        yield
        self._running_since += monotonic() - clock
        self._started += thread_time() - processor

    @contextmanager
    def loading(self) -> Iterator[None]:
        """For memory that is not the program's own."""
        before = memory_in_use()
        yield
        self._memory_ceiling += memory_in_use() - before

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Steps are counted afresh after it. The running code has to drop those that it has."""
        asked = monotonic()
        yield
        self._start_afresh()
        # A line from a file comes at once, and to the user that is still one long run.
        waited = monotonic() - asked
        was_typed = waited > _LEAST_SECONDS_TO_TYPE
        self._running_since = asked + waited if was_typed else self._running_since + waited
