"""The two ways in which a run can stop early."""

from compiler.ir.faults import Fault
from compiler.text.source import Span


class RunError(Exception):
    """The program went wrong. The simulator adds the place and makes a diagnostic of it."""

    def __init__(self, fault: Fault, *details: object, span: Span | None = None) -> None:
        self.fault = fault
        self.message = fault.message % details
        # Only needed when the fault lies elsewhere than in the operation being run.
        self.span = span
        super().__init__(self.message)


class Cancelled(Exception):
    """Whoever started the run no longer wants its result."""
