"""Something that changes during a run, and can be asked what it was at any step."""

from bisect import bisect_right
from typing import Generic, TypeVar

T = TypeVar("T")


class History(Generic[T]):
    __slots__ = ("steps", "values")

    def __init__(self, step: int, value: T) -> None:
        self.steps = [step]
        self.values = [value]

    def note(self, step: int, value: T) -> None:
        """From this step on it is `value`."""
        if self.steps[-1] == step:
            self.values[-1] = value
        else:
            self.steps.append(step)
            self.values.append(value)

    def at(self, step: int) -> T:
        """Before its first step, its first value."""
        return self.values[max(bisect_right(self.steps, step) - 1, 0)]
