"""The calls and loops that are in progress."""

import sys
from collections.abc import Iterator
from types import FrameType
from typing import NamedTuple

from compiler.simulator.linkage import is_call, is_generated, object_code_of
from compiler.text.source import Span


class OpenLoop(NamedTuple):
    """A loop in progress."""

    span: Span
    frame: FrameType
    # How many it has finished.
    rounds: int
    # Which of the stack's `functions` it is in.
    depth: int


class CallStack(NamedTuple):
    # The name of each, where it is defined. Outermost first, like the loops.
    functions: list[Span]
    loops: list[OpenLoop]
    # The operation that is under way.
    span: Span

    @staticmethod
    def now() -> "CallStack":
        """Call from inside a built-in operation."""
        functions: list[Span] = []
        loops: list[OpenLoop] = []
        for frame in reversed([each for each in _frames() if is_generated(each)]):
            compiled, line = object_code_of(frame), frame.f_lineno
            if is_call(frame):
                functions.append(compiled.spans[frame.f_code.co_firstlineno])
            for variable in frame.f_code.co_varnames:
                first, last = compiled.loops.get(variable, (0, 0))
                if first < line <= last:
                    rounds = frame.f_locals[variable]
                    loops.append(OpenLoop(compiled.spans[first], frame, rounds, len(functions) - 1))
        return CallStack(functions, loops, compiled.spans[line])


class CallDepth:
    """Counts the calls in progress. It remembers their frames, so it only visits the new ones."""

    def __init__(self) -> None:
        self._depths: dict[FrameType, int] = {}

    def measure(self) -> int:
        depths, new, known = self._depths, [], 0
        for frame in _frames():
            if known := depths.get(frame, 0):
                break
            if is_call(frame):
                new.append(frame)
        while len(depths) > known:  # These calls have returned since.
            depths.popitem()
        for frame in reversed(new):
            depths[frame] = len(depths) + 1
        return len(depths)

    def forget(self) -> None:
        """A frame keeps its variables in memory."""
        self._depths.clear()


def _frames() -> Iterator[FrameType]:
    """Innermost first."""
    frame: FrameType | None = sys._getframe(1)
    while frame:
        yield frame
        frame = frame.f_back
