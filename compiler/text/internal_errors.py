"""A bug in craftbench itself is told like any other problem, and never as a traceback."""

from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import NOWHERE
from compiler.text.wording import shorten


def internal_error(problem: Exception) -> Diagnostic:
    detail = f"{type(problem).__name__}: {shorten(str(problem))}"
    hint = f"It is not your fault, and your text is safe. Please report this: {detail}"
    return error("internal-error", "Something went wrong inside craftbench.", NOWHERE, hint)
