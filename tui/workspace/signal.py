"""Tells subscribers of an event, without knowing who they are."""

from collections.abc import Callable
from typing import Generic, ParamSpec

Details = ParamSpec("Details")


class Signal(Generic[Details]):
    """Subscribers are called at once, and must not rely on the order in which they are called.

    So the owner updates its state before it emits. Where one reaction has to come before another,
    the owner has two signals, such as `closing` and `opened`.

    Textual's own signal is not used: it serves only mounted widgets, and it hides their errors.
    """

    def __init__(self) -> None:
        self._subscribers: list[Callable[Details, object]] = []

    def subscribe(self, subscriber: Callable[Details, object]) -> None:
        self._subscribers.append(subscriber)

    def emit(self, *details: Details.args, **named: Details.kwargs) -> None:
        for subscriber in self._subscribers:
            subscriber(*details, **named)
