"""An isometric picture of a whole build, as an array of pixels.

The eye looks down the diagonal from (+1, +1, +1), so all cells with the same (x - y, z - y)
lie on one line of sight and the highest hides the rest. A pixel can only show one of three
such lines: the one whose top it falls on, and two whose sides it falls on. Drawing is
therefore a table of the highest cell on each line, and three look-ups for each pixel.

That holds for whole cubes. `partial_blocks.py` adds the stairs and flowers in front of them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from compiler.blocks.shapes import Shape
from compiler.world.geometry import Box, Cell
from compiler.world.partial_blocks import (
    MOST_IN_LINE,
    PartialBlocks,
    Rays,
    count_in_front,
    depth_of,
    shapes_in,
)
from compiler.world.structure import Structure

Rgb = tuple[int, int, int]
Integers = NDArray[np.int64]
Floats = NDArray[np.float64]

TOP_LIGHT, LEFT_LIGHT, RIGHT_LIGHT = 1.1, 0.84, 0.6
GROUND_LIGHT = 0.85  # lower cells are darker, or a roof would melt into the floor behind it
SEAM_LIGHT = 0.88
SEAM_WIDTH = 0.04  # in blocks, where that is more than a pixel
SEAM_SCALE = 4  # from this scale on there is room for a line between blocks
PARTIAL_SEAM_SCALE = 16  # partial blocks have smaller faces, which a line would cover
SMALLEST_SCALE = 0.5
# Many rays run exactly along an edge of a shape. This sends all of them to the same side of it.
NUDGE = 1e-6
BLOCK_BITS = 16
NOTHING = np.iinfo(np.int64).min // 8


class Frame(NamedTuple):
    """A picture's size, its pixels per half block width, and the point at its middle."""

    width: int
    height: int
    scale: float
    centre: tuple[float, float]


@dataclass(frozen=True, eq=False)
class Projection:
    """The cells that may be in sight from one corner, turned so that the eye is on (1, 1, 1)."""

    turn: int
    x: Integers
    y: Integers
    z: Integers
    blocks: NDArray[np.uint16]
    extent: tuple[float, float, float, float]  # left, top, right, bottom, at scale 1
    # The last cells of the arrays above, again, if they are not cubes.
    partial: PartialBlocks | None = None

    @classmethod
    def of(
        cls,
        corners: Integers,
        chunks: NDArray[np.uint16],
        turn: int = 0,
        states: Structure | None = None,
    ) -> "Projection":
        """Project cubic chunks, given as [chunk, x, y, z] with 0 for air, and their low corners.

        Turn 0 looks from the front right; each further turn walks on to the next corner.
        `states` gives the blocks their shapes. Without it, all are cubes.
        """
        side = chunks.shape[1]
        shapes, shaped = shapes_in(states, corners, turn) if states else ([], np.zeros_like(chunks))
        corner_x, corner_y, corner_z = corners.T
        for _ in range(turn % 4):
            chunks, shaped = (each.transpose(0, 3, 2, 1)[:, ::-1] for each in (chunks, shaped))
            corner_x, corner_z = -corner_z - side, corner_x
        corners = np.column_stack([corner_x, corner_y, corner_z])
        cubes = (chunks != 0) & (shaped == 0) if len(shapes) > 1 else chunks != 0
        exposed = _exposed(corners, cubes)
        corners, chunks, cubes = corners[exposed], chunks[exposed], cubes[exposed]
        in_sight = ~_hidden_by(cubes)
        x, y, z, blocks = _cells(corners, in_sight & cubes, chunks)
        partial = None
        if len(shapes) > 1 and (chosen := in_sight & ~cubes & (chunks != 0)).any():
            partial = _partial_blocks(corners, chosen, chunks, shaped[exposed], shapes)
            x, y, z = np.append(x, partial.x), np.append(y, partial.y), np.append(z, partial.z)
            blocks = np.append(blocks, partial.blocks)
        extent = (0.0, 0.0, 1.0, 1.0)
        if len(blocks):
            across, down = x - z, (x + z) / 2 - y
            extent = (across.min() - 1.0, down.min() - 1.0, across.max() + 1.0, down.max() + 1.0)
        return cls(turn % 4, x, y, z, blocks, extent, partial)

    def fit(self, width: int, height: int) -> Frame:
        """The frame of this size that shows everything."""
        left, top, right, bottom = self.extent
        scale = float(min(max(width, 1) / (right - left), max(height, 1) / (bottom - top)))
        if scale >= 2:
            scale = int(scale)  # whole pixels keep the edges sharp
        elif scale < SMALLEST_SCALE:  # merged blocks stick out by up to a pixel
            scale = min(max(width - 2, 1) / (right - left), max(height - 2, 1) / (bottom - top))
        left -= max(width - (right - left) * scale, 0) // 2 / scale
        top -= max(height - (bottom - top) * scale, 0) // 2 / scale
        return Frame(width, height, scale, (left + width / 2 / scale, top + height / 2 / scale))

    def point(self, cell: Cell) -> tuple[float, float]:
        """Where the middle of a cell lies at scale 1, as a frame's centre is given."""
        x, y, z = cell
        for _ in range(self.turn):
            x, z = -z - 1, x
        return x - z, (x + z) / 2 - y

    def locate(self, cell: Cell, frame: Frame) -> tuple[int, int]:
        """The pixel, as column and row, at the middle of a cell."""
        across, down = self.point(cell)
        column = (across - frame.centre[0]) * frame.scale + frame.width / 2
        row = (down - frame.centre[1]) * frame.scale + frame.height / 2
        return int(column // 1), int(row // 1)

    def middles(self, frame: Frame) -> list[tuple[int, int]]:
        """The pixels within the frame, as column and row, that lie at the middle of a cell."""
        across, down = self.x - self.z, (self.x + self.z) / 2 - self.y
        columns = ((across - frame.centre[0]) * frame.scale + frame.width / 2) // 1
        rows = ((down - frame.centre[1]) * frame.scale + frame.height / 2) // 1
        inside = (columns >= 0) & (columns < frame.width) & (rows >= 0) & (rows < frame.height)
        pixels = np.unique((columns * frame.height + rows)[inside]).astype(np.int64)
        return [divmod(pixel, frame.height) for pixel in pixels.tolist()]

    def draw(
        self, colours: Sequence[Rgb], frame: Frame, *, plain: bool = False
    ) -> NDArray[np.uint8]:
        """The picture as [row, column, RGBA]; `colours` has an entry for each block number.

        If `plain`, no other colour is used, not even for the stem of a flower.
        """
        width, height = frame.width, frame.height
        if not (width and height and len(self.blocks)):
            return np.zeros((height, width, 4), dtype=np.uint8)
        # Where blocks are about as small as pixels, each pixel is the mean of several rays.
        rays = 1 if frame.scale >= 2 else 3
        samples = self._cast(colours, frame, rays, plain).reshape(height, rays, width, rays, 4)
        totals = samples.sum(axis=(1, 3))
        hits = totals[..., 3:]
        colour = np.minimum(totals[..., :3] / np.maximum(hits, 1), 255)
        opacity = np.sqrt(hits / rays**2) * 255  # generous, so that lone blocks stay in sight
        return np.concatenate([colour, opacity], axis=2).round().astype(np.uint8)

    def _cast(self, colours: Sequence[Rgb], frame: Frame, rays: int, plain: bool) -> Floats:
        """The shaded colour that each ray meets, and 1 or 0 for whether it met anything."""
        # Blocks far smaller than a pixel merge into bigger ones, which bounds the table's size.
        merge = ceil(SMALLEST_SCALE / frame.scale)
        across = _ray_positions(frame.width, rays, frame.scale, frame.centre[0])[None, :] / merge
        down = _ray_positions(frame.height, rays, frame.scale, frame.centre[1])[:, None] / merge
        partial = self.partial if merge == 1 else None  # merged blocks are too small for shapes
        if partial:
            across, down = across - NUDGE, down + 2 * NUDGE
        # Where each ray crosses the ground, and in which half of the square there.
        line_x, within_x = np.divmod(down + across / 2, 1)
        line_z, within_z = np.divmod(down - across / 2, 1)
        right_half = within_x > within_z
        first_x, first_z = int(line_x.min()), int(line_z.min())
        i, k = (line_x - first_x).astype(np.int64), (line_z - first_z).astype(np.int64)
        cubes = slice(len(self.blocks) - (len(partial.blocks) if partial else 0))
        table = self._highest(cubes, merge, (first_x, first_z), (i.max() + 2, k.max() + 2))

        # Within one level a ray passes these three lines in order, so ties go to the first.
        met = np.stack([table[i + 1, k + 1], table[i + right_half, k + ~right_half], table[i, k]])
        which = (met >> BLOCK_BITS).argmax(axis=0)
        nearest = np.take_along_axis(met, which[None], axis=0)[0]
        hit = nearest != NOTHING

        sides = np.where((which == 1) == right_half, LEFT_LIGHT, RIGHT_LIGHT)
        light = np.where(which == 0, TOP_LIGHT, sides)
        heights = nearest >> BLOCK_BITS
        to_edge = _to_edge(which, within_x, within_z)
        palette = np.array(colours, dtype=np.float64)
        colour = palette[nearest & (2**BLOCK_BITS - 1)]

        if partial:
            all_rays = Rays(i.ravel(), k.ravel(), within_x.ravel(), within_z.ravel())
            depths, part_colours = depth_of(heights, which).ravel(), partial.part_colours()
            for hits in partial.hits(all_rays, (first_x, first_z), depths, frame.scale):
                at = np.unravel_index(hits.rays, hit.shape)
                hit[at], heights[at] = True, partial.y[hits.cells]
                to_edge[at] = hits.to_edge if frame.scale >= PARTIAL_SEAM_SCALE else np.inf
                light[at] = np.take([TOP_LIGHT, RIGHT_LIGHT, LEFT_LIGHT], hits.faces)
                own = palette[partial.blocks[hits.cells]]
                painted = part_colours[partial.shape_numbers[hits.cells], hits.parts]
                colour[at] = np.where(np.isnan(painted) | plain, own, painted)

        ground, roof = self.y.min() // merge, self.y.max() // merge
        light *= np.interp(heights, [ground - 1, roof], [GROUND_LIGHT, 1])
        if frame.scale >= SEAM_SCALE:
            light *= np.where(to_edge < max(1 / frame.scale, SEAM_WIDTH), SEAM_LIGHT, 1)
        return np.dstack([colour * (light * hit)[..., None], hit])

    def _highest(
        self, cells: slice, merge: int, first_line: tuple[int, int], shape: tuple[int, int]
    ) -> Integers:
        """For each line of sight in the picture, the height and block of its highest cell."""
        x, y, z = (each[cells] // merge for each in (self.x, self.y, self.z))
        i, k = x - y - first_line[0], z - y - first_line[1]
        seen = (i >= 0) & (i < shape[0]) & (k >= 0) & (k < shape[1])
        table = np.full(shape[0] * shape[1], NOTHING, dtype=np.int64)
        np.maximum.at(table, (i * shape[1] + k)[seen], (y << BLOCK_BITS | self.blocks[cells])[seen])
        return table.reshape(shape)


def backdrop_of(room: Box, floor_top: int, turn: int = 0) -> list[Box]:
    """A room's floor and its two far walls: the parts that hide nothing inside it."""
    (west, bottom, north), (east, top, south) = room
    far_x, far_z = ((west, north), (west, south), (east, south), (east, north))[turn % 4]
    return [
        Box(room.low, (east, floor_top, south)),
        Box((far_x, bottom, north), (far_x, top, south)),
        Box((west, bottom, far_z), (east, top, far_z)),
    ]


def _cells(
    corners: Integers, chosen: NDArray[np.bool_], chunks: NDArray[np.uint16]
) -> tuple[Integers, Integers, Integers, NDArray[np.uint16]]:
    """The x, y and z of the chosen cells, and what the chunks hold there."""
    chunk, x, y, z = np.nonzero(chosen)
    corner_x, corner_y, corner_z = corners.T
    return x + corner_x[chunk], y + corner_y[chunk], z + corner_z[chunk], chunks[chunk, x, y, z]


def _partial_blocks(
    corners: Integers,
    chosen: NDArray[np.bool_],
    chunks: NDArray[np.uint16],
    shaped: NDArray[np.uint16],
    shapes: Sequence[Shape],
) -> PartialBlocks:
    x, y, z, blocks = _cells(corners, chosen, chunks)
    in_front = count_in_front(x, y, z)
    kept = in_front < MOST_IN_LINE
    used, numbers = np.unique(shaped[chosen][kept], return_inverse=True)
    in_use = [shapes[number] for number in used.tolist()]
    return PartialBlocks(x[kept], y[kept], z[kept], blocks[kept], numbers, in_front[kept], in_use)


def _exposed(corners: Integers, cubes: NDArray[np.bool_]) -> list[int]:
    """The chunks that are not walled in by full ones on all three sides that face the eye."""
    side = cubes.shape[1]
    full = set(map(tuple, corners[cubes.all(axis=(1, 2, 3))].tolist()))
    return [
        number
        for number, (x, y, z) in enumerate(corners.tolist())
        if not full >= {(x + side, y, z), (x, y + side, z), (x, y, z + side)}
    ]


def _hidden_by(solid: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The cells that a solid one in their own chunk hides."""
    hidden = np.zeros_like(solid)
    for y in reversed(range(solid.shape[2] - 1)):
        hidden[:, :-1, y, :-1] = hidden[:, 1:, y + 1, 1:] | solid[:, 1:, y + 1, 1:]
    return hidden


def _ray_positions(pixels: int, rays: int, scale: float, centre: float) -> Floats:
    return ((np.arange(pixels * rays, dtype=np.float64) + 0.5) / rays - pixels / 2) / scale + centre


def _to_edge(which: Integers, x: Floats, z: Floats) -> Floats:
    """How far each ray lands from those edges of its face that have a seam."""
    gap = np.abs(x - z)
    to_edge = np.choose(
        which, [np.minimum(x, z), np.minimum(gap, np.minimum(x, z)), 1 - np.maximum(x, z)]
    )
    return np.where(which == 2, np.minimum(to_edge, gap), to_edge)
