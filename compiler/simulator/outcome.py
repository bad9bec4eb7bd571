"""What a run has done."""

from collections.abc import Sequence
from dataclasses import dataclass

from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Swatch
from compiler.world.chunks import World
from compiler.world.geometry import Cell


@dataclass(frozen=True)
class Run:
    """How a run ended. After a failure the world holds what was built up to then."""

    world: World
    position: Cell
    # Right turns from north.
    heading: int
    # The cells that the robot has been in, oldest first. Empty if there is no robot.
    trail: Sequence[Cell]
    output: str
    failure: Diagnostic | None
    # The block that each cell of a drawing turned out to be.
    swatches: list[Swatch]
    warnings: list[Diagnostic]
    # What the first call gave back.
    result: object
    # The run stopped at a read, because the terminal raised `AwaitingInput`.
    awaits_input: bool

    @property
    def diagnostics(self) -> list[Diagnostic]:
        return [*self.warnings, self.failure] if self.failure else self.warnings
