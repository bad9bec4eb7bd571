"""Where a running program is, read from Python's own stack. The run spends no time on this."""

import sys
from types import FrameType
from typing import NamedTuple

from compiler.ir import nodes as ir
from compiler.simulator.linkage import FILE_NAME, Linkage
from compiler.text.source import Span


class OpenLoop(NamedTuple):
    """A loop in progress."""

    loop: ir.Statement
    frame: FrameType
    # How many it has finished.
    rounds: int
    # Which of the stack's `functions` it is in.
    depth: int


class CallStack(NamedTuple):
    # Outermost first, like the loops.
    functions: list[ir.Function]
    loops: list[OpenLoop]
    # The operation that is under way.
    span: Span

    @staticmethod
    def now(linkage: Linkage) -> "CallStack":
        """Call from inside a built-in operation."""
        functions: list[ir.Function] = []
        loops: list[OpenLoop] = []
        for frame in _generated_frames():
            line = linkage.line(frame.f_lineno)
            if line.scope.function:
                functions.append(line.scope.function)
            loops += [
                OpenLoop(loop, frame, frame.f_locals[counter], len(functions) - 1)
                for loop, counter in line.scope.loops
            ]
        return CallStack(functions, loops, line.span)


def _generated_frames() -> list[FrameType]:
    frames = []
    frame: FrameType | None = sys._getframe()
    while frame:
        if frame.f_code.co_filename == FILE_NAME:
            frames.append(frame)
        frame = frame.f_back
    return frames[::-1]
