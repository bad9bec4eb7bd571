"""How much a program may ask for. Past each limit comes a diagnostic that names it."""

import sys

SOURCE_SIZE = 2 * 1024 * 1024
NESTING = 64
EXPRESSION_LENGTH = 5_000
CALL_DEPTH = 10_000
STEPS = 20_000_000
# Of processor time, for those steps. It stops a loop whose every step is huge.
SECONDS = 60
ITEMS = 10_000_000
DIGITS = 100_000
OUTPUT_SIZE = 16 * 1024 * 1024
MEGABYTES = 1024
RECORDED_STEPS = 1_000_000
WORLD_CELLS = 32_000_000
COORDINATE = 30_000_000
# The largest whole number that JavaScript and Lua 5.2 still hold exactly.
SAFE_INTEGER = 2**53 - 1


def time_factor(max_steps: int) -> int:
    """A higher step limit raises the limits on time too: twice the steps get twice the time."""
    return max(1, (max_steps + STEPS - 1) // STEPS)


def lift_python_limits() -> None:
    """Put Python's own limits above ours, so that ours are the ones a program meets."""
    sys.set_int_max_str_digits(0)
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 6 * CALL_DEPTH))
