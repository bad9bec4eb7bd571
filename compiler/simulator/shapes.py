"""Each shape as the boxes that it is made of, lowest first.

The boxes come one at a time, so a shape of absurd size meets the world's limit at once.
"""

from collections.abc import Callable, Iterator
from itertools import groupby
from math import isqrt

from compiler import limits
from compiler.ir import faults
from compiler.ir.nodes import Offset
from compiler.ir.primitives import Primitive
from compiler.simulator.errors import RunError

# The corner and the size of each, as in a `Fill`.
Boxes = Iterator[tuple[Offset, Offset]]


def walls(width: int, height: int, depth: int) -> Boxes:
    if min(width, height, depth) > 0:
        yield (0, 0, 0), (width, height, 1)
        yield (0, 0, 1), (1, height, depth - 2)
        yield (width - 1, 0, 1), (1, height, depth - 2)
        yield (0, 0, depth - 1), (width, height, 1)


def prism(width: int, height: int, depth: int) -> Boxes:
    if depth > 0:
        for up in range(min(height, (width + 1) // 2)):
            yield (up, up, 0), (width - 2 * up, 1, depth)


def pyramid(side: int) -> Boxes:
    for up in range((side + 1) // 2):
        yield (up, up, up), (side - 2 * up, 1, side - 2 * up)


def sphere(radius: int) -> Boxes:
    # Its rows are so thin that they would take seconds to fill the world.
    if 4 * radius**3 > limits.WORLD_CELLS:
        raise RunError(faults.WORLD_IS_FULL)
    for up in range(-radius, radius + 1):
        yield from _disc(radius**2 - up**2, up, 1)


def cylinder(radius: int, height: int) -> Boxes:
    if radius >= 0 and height > 0:
        yield from _disc(radius**2, 0, height)


def _disc(radius_squared: int, up: int, height: int) -> Boxes:
    """Neighbouring rows of one length share a box."""
    radius = isqrt(radius_squared)
    rows = range(-radius, radius + 1)
    for reach, alike in groupby(rows, lambda right: isqrt(radius_squared - right**2)):
        first, *others = alike
        yield (first, up, -reach), (1 + len(others), height, 2 * reach + 1)


SHAPES: dict[Primitive, Callable[..., Boxes]] = {
    Primitive.WALLS: walls,
    Primitive.PRISM: prism,
    Primitive.PYRAMID: pyramid,
    Primitive.SPHERE: sphere,
    Primitive.CYLINDER: cylinder,
}
