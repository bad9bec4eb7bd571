"""What a run has done."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Swatch
from compiler.world.geometry import Cell

if TYPE_CHECKING:
    from compiler.world.chunks import World
    from compiler.world.terrain import Terrain


def usual_terrain(has_robot: bool) -> "Terrain":
    """A robot starts on flat ground, and a builder in an empty world."""
    from compiler.world.terrain import EMPTY, FLAT

    return FLAT if has_robot else EMPTY


@dataclass(frozen=True)
class Run:
    """How a run ended. After a failure the world holds what was built up to then."""

    # None if the run never needed one. Then numpy has not been loaded, either.
    used_world: "World | None"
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

    @cached_property
    def world(self) -> "World":
        from compiler.world.chunks import World

        return self.used_world or World(usual_terrain(has_robot=bool(self.trail)))

    @property
    def diagnostics(self) -> list[Diagnostic]:
        return [*self.warnings, self.failure] if self.failure else self.warnings
