"""The terrain around what the program did. It has no end, so only what is in view is fetched."""

import numpy as np

from compiler.world.chunks import World
from compiler.world.geometry import Box, Cell, minus, plus
from compiler.world.isometric import Integers, backdrop_of
from compiler.world.terrain import SIDE, Blocks
from tui.viewer.planes import Plane, Window

# Making terrain takes time, so a view that is zoomed out further than this goes without.
_MOST_CHUNKS = 160
_CUTAWAY_RADIUS = 48
_CUTAWAY_MARGIN = 2


def ground_squares(world: World, plane: Plane, layer: int, window: Window) -> list[list[int]]:
    """Rows of block numbers. A square of many cells shows the one at its top left."""
    width, height = window.columns * window.step, window.rows * window.step
    if not 0 < (width // SIDE + 1) * (height // SIDE + 1) <= _MOST_CHUNKS or not width * height:
        return [[0] * window.columns] * window.rows
    first = plane.cell(window.left, window.top, layer)
    last = plane.cell(window.left + width - 1, window.top + height - 1, layer)
    cells = world.region(Box.between(first, last)).transpose(plane.axis, plane.down, plane.across)
    rows: list[list[int]] = cells[
        0, :: plane.down_sign * window.step, :: plane.across_sign * window.step
    ].tolist()
    return rows


def cutaway(world: World, around: Box, centre: Cell, turn: int) -> tuple[Integers, Blocks]:
    """The terrain under a box and on its two far sides, where it hides nothing in the box.

    Gives chunks and their low corners. Of a huge box, only the part near `centre` is lined.
    """
    radius = (_CUTAWAY_RADIUS,) * 3
    near = Box(minus(centre, radius), plus(centre, radius))
    inner = around.overlap(near) or near
    margin = (_CUTAWAY_MARGIN, 1, _CUTAWAY_MARGIN)
    room = Box(minus(inner.low, margin), plus(inner.high, margin))

    i, j, k = (-(-length // SIDE) for length in room.size)
    blocks = np.zeros((i * SIDE, j * SIDE, k * SIDE), np.uint16)
    for slab in backdrop_of(room, room.low[1], turn):
        (x, y, z), (width, height, depth) = minus(slab.low, room.low), slab.size
        blocks[x : x + width, y : y + height, z : z + depth] = world.region(slab)
    chunks = blocks.reshape(i, SIDE, j, SIDE, k, SIDE).transpose(0, 2, 4, 1, 3, 5)
    corners = np.array(list(np.ndindex(i, j, k)), np.int64) * SIDE + room.low
    return corners, chunks.reshape(-1, SIDE, SIDE, SIDE)
