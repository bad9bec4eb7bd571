"""The open `Watch` statements of a run, and what a `Notify` does with them."""

from collections.abc import Callable
from types import TracebackType

# A rule's function, which takes the call depth; its tags; and whether calls set it off.
Rule = tuple[Callable[[int], object], tuple[object, ...], bool]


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

    def __exit__(
        self, kind: object, raised: BaseException | None, traceback: TracebackType | None
    ) -> bool:
        self._watches.open.pop()
        return isinstance(raised, _Leave) and raised.watch is self


class Watches:
    def __init__(self) -> None:
        self.open: list[Watch] = []

    def notify(self, changed: tuple[object, ...], after_call: bool, depth: int) -> None:
        watches, self.open = self.open, []
        try:
            for watch in watches:
                for function, tags, after_calls in watch.rules:
                    is_due = (after_call and after_calls) or any(tag in tags for tag in changed)
                    if is_due and function(depth):
                        raise _Leave(watch)
        finally:
            self.open = watches
