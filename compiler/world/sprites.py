"""What the isometric eye sees of one shape, worked out once and kept as a small table.

A ray is named by `u = x - y` and `v = z - y`, which do not change along it. All corners of a
shape lie on whole units, so all its edges lie on a grid of triangles: each square of u and v,
cut along its diagonal. The rays in one triangle meet the same face, and the table names it.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from compiler.blocks.shapes import UNITS, Part, Shape

TOP, RIGHT, LEFT = range(3)  # the faces that look along +y, +x and +z
MISS = -1

# For each triangle: which of the shape's parts it shows, which face, and the y, x or z of the face.
_ENTRY = np.dtype([("part", np.int8), ("face", np.int8), ("plane", np.int8)])
Sprite = NDArray[np.void]


@lru_cache(maxsize=2048)
def sprite_of(shape: Shape, thinnest: int) -> Sprite:
    """Indexed as [u + UNITS, v + UNITS, whether the triangle is its square's right half].

    Sticks are made at least `thinnest` units thick, or they would fall between two pixels.
    """
    u, v, right_half = np.indices((2 * UNITS, 2 * UNITS, 2))
    u, v = u - UNITS + (1 + right_half) / 3, v - UNITS + (2 - right_half) / 3
    sprite = np.full(u.shape, MISS, _ENTRY)
    nearest = np.full(u.shape, -1.0)
    for number, part in enumerate(shape):
        (west, bottom, north), (east, top, south), _ = _thickened(part, thinnest)
        # The heights at which a ray, on its way down, passes the three near and three far faces.
        near = np.stack([np.full(u.shape, top), east - u, south - v])
        enters, leaves = near.min(axis=0), np.maximum(bottom, np.maximum(west - u, north - v))
        seen = (enters > leaves) & (enters >= nearest)
        faces = near.argmin(axis=0)[seen]
        nearest[seen] = enters[seen]
        sprite["part"][seen], sprite["face"][seen] = number, faces
        sprite["plane"][seen] = np.array([top, east, south])[faces]
    return sprite


def _thickened(part: Part, thinnest: int) -> Part:
    """A sheet, such as a pane or a carpet, is thin one way only, and is easy to see as it is."""
    sizes = np.subtract(part.high, part.low)
    if np.count_nonzero(sizes < thinnest) < 2:
        return part
    wanted = np.maximum(sizes, thinnest)
    low = np.clip(part.low - (wanted - sizes) // 2, 0, UNITS - wanted)
    return Part(tuple(low.tolist()), tuple((low + wanted).tolist()), part.colour)
