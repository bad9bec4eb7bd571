"""A world and its builder at one moment, as a job sends them to be drawn."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from compiler.world.geometry import Cell

if TYPE_CHECKING:
    from compiler.simulator.outcome import Run
    from compiler.simulator.recording.recording import Moment
    from compiler.world.chunks import World


class Still(NamedTuple):
    """The arguments of `Scene.of`."""

    world: "World"
    position: Cell
    heading: int
    trail: Sequence[Cell]

    @classmethod
    def of(cls, state: "Run | Moment") -> "Still":
        return cls(state.world, state.position, state.heading, state.trail)
