"""What is recorded, and where the user is in it."""

from typing import NamedTuple

from compiler.world.geometry import Cell
from tui.workspace.request import Request


class Script(NamedTuple):
    """All that decides how a run goes."""

    request: Request
    # The starting call, as it is written.
    call: str
    typed: tuple[str, ...]


class Place(NamedTuple):
    step: int = 0
    # Variables that were different at this step are marked.
    since: int = -1
    # The call that is looked at; 0 is the innermost.
    call: int = 0
    # With a cell, the moment is that right after the step has set it.
    placed: Cell | None = None
