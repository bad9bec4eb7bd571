"""Puts the ways in which a job can fail into words."""

import signal

from compiler.text.diagnostics import Diagnostic, error
from compiler.text.internal_errors import internal_error, out_of_memory
from compiler.text.source import NOWHERE


class JobDiedError(Exception):
    """A job's process ended in the middle of a call, or could not be started."""

    def __init__(self, exit_code: int | None) -> None:
        """Minus the number of a signal, as in `subprocess`; or None if it is not known."""
        super().__init__(exit_code)
        self.exit_code = exit_code

    @property
    def ran_out_of_time(self) -> bool:
        return self.exit_code == -signal.SIGPROF


def diagnose(problem: Exception) -> Diagnostic:
    match problem:
        case MemoryError():
            return out_of_memory(problem)
        case JobDiedError(ran_out_of_time=True):
            message = "I stopped the program: one of its steps took far too long."
            hint = "Look for an operation on very big lists, strings or numbers."
            return error("step-limit", message, NOWHERE, hint)
        case JobDiedError():
            message = f"The process that runs your program has stopped{_how(problem.exit_code)}."
            hint = "Your text is safe. The computer may be short of memory. Try again."
            return error("process-stopped", message, NOWHERE, hint)
    return internal_error(problem)


def _how(exit_code: int | None) -> str:
    names = {-each.value: each.name for each in signal.Signals}
    return f" ({names[exit_code]})" if exit_code in names else ""
