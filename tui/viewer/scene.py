"""A finished world, with all that the viewer needs to know about it worked out once."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from textual.color import Color

from compiler.blocks import assign_letters, block_info
from compiler.geometry import Box, Cell
from tui.viewer.planes import PLANES, Plane

if TYPE_CHECKING:
    from compiler.simulator.world import World
    from tui.viewer.layers import Layers


class Material(NamedTuple):
    name: str
    letter: str
    colour: Color
    amount: int


@dataclass(frozen=True, eq=False)
class Scene:
    world: World
    builder: Cell
    bounds: Box  # around the blocks, or around the builder while there are none
    materials: dict[int, Material]  # by block number, the commonest first
    layers: Layers
    populations: dict[Plane, Counter[int]]  # the number of blocks in each layer

    @classmethod
    def of(cls, world: World, builder: Cell) -> Scene:
        """Slow for a big world, so call it off the UI thread."""
        from tui.viewer.layers import Layers  # brings numpy, which start-up can do without

        amounts = dict(world.materials().most_common())
        letters = assign_letters(list(amounts))
        materials = {
            world.palette.index(name): Material(
                name, letters[name], Color.parse(block_info(name).colour), amount
            )
            for name, amount in amounts.items()
        }
        layers = Layers(world)
        populations = {plane: layers.populations(plane.axis) for plane in PLANES}
        bounds = world.bounds() or Box(builder, builder)
        return cls(world, builder, bounds, materials, layers, populations)

    @property
    def total(self) -> int:
        return sum(material.amount for material in self.materials.values())

    @property
    def reach(self) -> Box:
        """The blocks and the builder."""
        return self.bounds.union(Box(self.builder, self.builder))

    def fullest_layer(self, plane: Plane) -> int:
        """Of equally full layers, the one closest to where the builder started."""
        population = self.populations[plane]
        return max(
            population,
            key=lambda layer: (population[layer], -abs(layer)),
            default=self.builder[plane.axis],
        )

    def most_in_a_layer(self, plane: Plane) -> int:
        return max(self.populations[plane].values(), default=0)

    def telling_plane(self) -> Plane:
        """The plane that shows the most blocks at once: a flat drawing is seen face on."""
        return max(PLANES, key=self.most_in_a_layer)
