"""Failures of craftbench itself are told like any other problem, and never as a traceback."""

from compiler.limits.memory import MemoryLimitError
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import NOWHERE
from compiler.text.wording import shorten


def internal_error(problem: Exception) -> Diagnostic:
    detail = f"{type(problem).__name__}: {shorten(str(problem))}"
    hint = f"It is not your fault, and your text is safe. Please report this: {detail}"
    return error("internal-error", "Something went wrong inside craftbench.", NOWHERE, hint)


def out_of_memory(problem: MemoryError) -> Diagnostic:
    """For memory that runs out anywhere but in a run, which can name the line."""
    if isinstance(problem, MemoryLimitError):
        message = f"This program needs too much memory: the limit is {problem.megabytes:,} MB."
    else:
        message = "This program needs too much memory: it met this computer's memory limit."
    hint = "Compiling counts too, so a very long program can meet this limit."
    return error("memory-limit", message, NOWHERE, hint)
