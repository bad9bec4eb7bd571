"""A finished world, with all that the viewer needs to know about it worked out once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from textual.color import Color

from compiler.blocks import assign_letters, block_info
from compiler.text.source import Span
from compiler.world.geometry import Box, Cell
from tui.viewer.planes import PLANES, TOP, Plane, Window

if TYPE_CHECKING:
    from compiler.world.chunks import World
    from compiler.world.isometric import Projection
    from tui.viewer.layers import Layers
    from tui.viewer.light import Light, Origins
    from tui.viewer.trail import Trail

DUG = "dug"
_DUG_COLOUR = Color(255, 214, 120)


class Material(NamedTuple):
    name: str
    letter: str
    colour: Color
    amount: int

    @property
    def is_ore(self) -> bool:
        return self.name.endswith("_ore")


@dataclass(frozen=True, eq=False)
class Scene:
    world: World
    builder: Cell
    heading: int  # right turns from north
    trail: Trail | None  # None unless the builder is a robot
    bounds: Box  # around the changes and the trail, or around the builder while there are none
    materials: dict[int, Material]  # of the changes, by block number, the commonest first
    ground: dict[int, Material]  # of the terrain, by block number
    layers: Layers
    populations: dict[Plane, Counter[int]]  # how much there is to see in each layer
    favourite: Plane = TOP  # wins among planes that show equally much
    # The latest of each is kept.
    _cutaways: dict[int, Projection] = field(default_factory=dict, init=False)
    _lights: dict[frozenset[int], Light] = field(default_factory=dict, init=False)

    @classmethod
    def of(cls, world: World, builder: Cell, heading: int = 0, path: Sequence[Cell] = ()) -> Scene:
        """Slow for a big world, so call it off the UI thread."""
        # These bring numpy, which start-up can do without.
        from tui.viewer.layers import Layers
        from tui.viewer.trail import Trail

        layers, trail = Layers(world), Trail(path) if path else None
        amounts = dict(world.materials().most_common())
        air, *terrain = world.terrain.palette
        dug = amounts.pop(air, 0)
        # The terrain goes first, so that its letters stay the same from one run to the next.
        letters = assign_letters([*terrain, *amounts])

        def by_number(amounts: dict[str, int]) -> dict[int, Material]:
            return {
                world.palette.index(name): Material(
                    name, letters[name], Color.parse(block_info(name).colour), amount
                )
                for name, amount in amounts.items()
            }

        materials = {layers.dug: Material(DUG, "", _DUG_COLOUR, dug)} if dug else {}
        materials |= by_number(amounts)
        ground = by_number(dict.fromkeys(terrain, 0))
        populations = {plane: layers.populations(plane.axis) for plane in PLANES}
        bounds = world.bounds() or Box(builder, builder)
        if trail:
            bounds = bounds.union(trail.bounds)
            for plane in PLANES:
                populations[plane] |= trail.populations(plane.axis)
        return cls(world, builder, heading, trail, bounds, materials, ground, layers, populations)

    @property
    def total(self) -> int:
        """How many cells were changed."""
        return sum(material.amount for material in self.materials.values())

    @property
    def dug(self) -> int:
        material = self.materials.get(self.layers.dug)
        return material.amount if material else 0

    @property
    def reach(self) -> Box:
        """The blocks and the builder."""
        return self.bounds.union(Box(self.builder, self.builder))

    @cached_property
    def _origins(self) -> Origins:
        from tui.viewer.light import Origins

        return Origins(self.world)

    def light(self, span: Span, twin: World | None = None) -> Light | None:
        """The cells that the source inside `span` placed, if there are any.

        A `twin` has the same blocks, and its account of who placed them is used.
        """
        from tui.viewer.light import Light, Origins

        if not (twin or self.world).marks_within(span):
            return None
        origins = Origins(twin) if twin else self._origins
        if not (marks := origins.within(span)):
            return None
        if twin:
            return Light(origins, marks, self.layers)
        if (light := self._lights.get(marks)) is None:
            self._lights.clear()
            light = self._lights[marks] = Light(origins, marks, self.layers)
        return light

    def state_at(self, cell: Cell) -> str:
        return self.layers.state_at(cell) or self.world.block_at(cell)

    def ground_squares(self, plane: Plane, layer: int, window: Window) -> list[list[int]]:
        from tui.viewer.ground import ground_squares

        if not self.ground:
            return [[0] * window.columns] * window.rows
        return ground_squares(self.world, plane, layer, window)

    def projection(self, turn: int) -> Projection:
        from tui.viewer.ground import cutaway

        if not self.ground:
            return self.layers.projection(turn)
        if (projection := self._cutaways.get(turn)) is None:
            backdrop = cutaway(self.world, self.reach, self.builder, turn)
            self._cutaways.clear()  # that of a big build takes much memory
            projection = self._cutaways[turn] = self.layers.projection_against(*backdrop, turn)
        return projection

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
        return max((self.favourite, *PLANES), key=self.most_in_a_layer)
