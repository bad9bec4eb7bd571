"""The open `Watch` statements of a run, and what a `Notify` does with them."""

from collections.abc import Callable
from types import TracebackType

from compiler.simulator.meter import Meter

# A rule's function, its tags, and whether calls set it off.
Rule = tuple[Callable[[], object], tuple[object, ...], bool]


class _Leave(Exception):
    """Unwinds every loop and call between a rule and its watch."""

    def __init__(self, watch: "Watch") -> None:
        self.watch = watch


class Watch:
    def __init__(self, watches: "Watches", *rules: Rule) -> None:
        self._watches = watches
        self.rules = rules

    def __enter__(self) -> None:
        self._watches.open.append(self)
        self._watches.entered += 1

    def __exit__(
        self, kind: object, raised: BaseException | None, traceback: TracebackType | None
    ) -> bool:
        self._watches.open.pop()
        self._watches.entered -= 1
        return isinstance(raised, _Leave) and raised.watch is self


class Watches:
    def __init__(self, meter: Meter) -> None:
        self._meter = meter
        self.open: list[Watch] = []
        # This also counts those that are closed for now, because a rule is running.
        self.entered = 0

    def notify(self, changed: tuple[object, ...], after_call: bool) -> None:
        self._meter.poll()  # Thousands may be open, one in each call.
        watches, self.open = self.open, []
        try:
            for watch in watches:
                for function, tags, after_calls in watch.rules:
                    is_due = (after_call and after_calls) or any(tag in tags for tag in changed)
                    if is_due and function():
                        raise _Leave(watch)
        finally:
            self.open = watches
