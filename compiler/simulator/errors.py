"""The two ways in which a run can stop early."""


class RunError(Exception):
    """The program went wrong. The simulator adds the place and makes a diagnostic of it."""

    def __init__(self, code: str, message: str, hint: str | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.hint = hint


class Cancelled(Exception):
    """Whoever started the run no longer wants its result."""
