"""Cuts layers out of a world. The work grows with the chunks in use, never with the bounds."""

from collections import Counter
from collections.abc import Iterable, Mapping
from copy import copy

import numpy as np
from numpy.typing import NDArray

from compiler.world.chunks import World
from compiler.world.drawn_states import drawn_states
from compiler.world.geometry import Box, Cell
from compiler.world.isometric import Integers, Projection
from compiler.world.terrain import SIDE, Blocks
from tui.viewer.planes import Plane, Window

# Enough for a layer, the one beneath and the strip of neighbours, a few times over.
_GRIDS_KEPT = 32


class Layers:
    """What a program changed, in chunks stacked so that one array operation covers them all."""

    def __init__(self, world: World) -> None:
        # A cell that was dug out has a number of its own, as 0 means "nothing changed".
        self.dug = len(world.palette)
        self.states = drawn_states(world)
        self._forget_views()
        sections = [
            (corner, np.where(changed & (blocks == 0), self.dug, blocks * changed))
            for corner, blocks, changed in world.sections()
        ]
        self._corners = np.array([corner for corner, _ in sections], np.int64).reshape(-1, 3)
        self._chunks = np.array([blocks for _, blocks in sections], np.uint16).reshape(
            -1, SIDE, SIDE, SIDE
        )

    def _forget_views(self) -> None:
        """A scene is drawn several times over, and these take long to work out for a big one."""
        self._grids: dict[tuple[Plane, int, Window], list[list[int]]] = {}
        self._projection: Projection | None = None

    def _copy(self) -> "Layers":
        other = copy(self)
        other._forget_views()
        return other

    def only(self, masks: Mapping[int, NDArray[np.bool_]]) -> "Layers":
        """Some of the cells. The chunks are numbered in the order of the world's sections."""
        part, kept = self._copy(), list(masks)
        part._corners, part._chunks = self._corners[kept], self._chunks[kept]
        for chunk, mask in zip(part._chunks, masks.values(), strict=True):
            chunk *= mask
        return part

    def renumbered(self, numbers: Iterable[Blocks], highest: int) -> "Layers":
        """The same cells under other numbers, given chunk by chunk in the order of the sections."""
        other = self._copy()
        other._chunks, other.dug = np.zeros_like(self._chunks), highest + 1
        for new, old, chunk in zip(other._chunks, self._chunks, numbers, strict=True):
            np.copyto(new, chunk, where=old != 0)
        return other

    def without(self, cells: Iterable[Cell]) -> "Layers":
        part = self._copy()
        part._chunks = self._chunks.copy()
        chunks = dict(zip(map(tuple, (self._corners // SIDE).tolist()), part._chunks, strict=True))
        for x, y, z in cells:
            if (chunk := chunks.get((x // SIDE, y // SIDE, z // SIDE))) is not None:
                chunk[x % SIDE, y % SIDE, z % SIDE] = 0
        return part

    def populations(self, axis: int) -> Counter[int]:
        """How many blocks each layer along an axis holds. Empty layers are left out."""
        others = tuple(other + 1 for other in range(3) if other != axis)
        counts = np.count_nonzero(self._chunks, axis=others)
        layers = self._corners[:, axis, None] + np.arange(SIDE)
        used, which = np.unique(layers[counts > 0], return_inverse=True)
        totals = np.bincount(which, weights=counts[counts > 0]).astype(np.int64)
        return Counter(dict(zip(used.tolist(), totals.tolist(), strict=True)))

    def squares(self, plane: Plane, layer: int, window: Window) -> list[list[int]]:
        """Rows of block numbers. A square of many cells shows its commonest block, never air."""
        grids, view = self._grids, (plane, layer, window)
        if view not in grids:
            if len(grids) >= _GRIDS_KEPT:
                grids = self._grids = {}
            grids[view] = self._vote(plane, layer, window)
        return grids[view]

    def _vote(self, plane: Plane, layer: int, window: Window) -> list[list[int]]:
        across, down, blocks = self._blocks_in(plane, layer, window)
        square = (down - window.top) // window.step * window.columns
        square += (across - window.left) // window.step
        pairs, votes = np.unique(square << 16 | blocks, return_counts=True)
        ranked = pairs[np.argsort(-votes, kind="stable")]
        filled, winners = np.unique(ranked >> 16, return_index=True)
        grid = np.zeros(window.rows * window.columns, np.int64)
        grid[filled] = ranked[winners] & 0xFFFF
        rows: list[list[int]] = grid.reshape(window.rows, window.columns).tolist()
        return rows

    def nearest(
        self, plane: Plane, cell: Cell, window: Window, block: int | None = None
    ) -> Cell | None:
        """The block closest to `cell` in its layer and in the window, of one kind if asked."""
        layer = cell[plane.axis]
        across, down, blocks = self._blocks_in(plane, layer, window)
        if block is not None:
            across, down = across[blocks == block], down[blocks == block]
        if not len(across):
            return None
        from_across, from_down = plane.place(cell)
        best = np.argmin(np.abs(across - from_across) + np.abs(down - from_down))
        return plane.cell(int(across[best]), int(down[best]), layer)

    def state_at(self, cell: Cell) -> str:
        """Empty for a cell of the built-in terrain, and in a world of plain cubes."""
        if self.states is None:
            return ""
        return self.states.palette[self.states.dense(Box(cell, cell)).item()]

    def projection(self, turn: int) -> Projection:
        """Only the latest is kept, for that of a big build takes much memory."""
        projection = self._projection
        if projection is None or projection.turn != turn:
            projection = Projection.of(self._corners, self._chunks, turn, self.states)
            self._projection = projection
        return projection

    def projection_against(self, corners: Integers, chunks: Blocks, turn: int) -> Projection:
        """With further chunks as a backdrop."""
        corners, chunks = np.vstack([self._corners, corners]), np.vstack([self._chunks, chunks])
        return Projection.of(corners, chunks, turn, self.states)

    def _blocks_in(
        self, plane: Plane, layer: int, window: Window
    ) -> tuple[Integers, Integers, Integers]:
        """The place and number of every block of one layer that lies in a window."""
        right, bottom = window.place(window.columns, window.rows)
        corner_across = self._corners[:, plane.across] * plane.across_sign
        corner_down = self._corners[:, plane.down] * plane.down_sign
        near = self._corners[:, plane.axis] == layer - layer % SIDE
        near &= (corner_across > window.left - SIDE) & (corner_across < right + SIDE)
        near &= (corner_down > window.top - SIDE) & (corner_down < bottom + SIDE)

        facing = self._chunks.transpose(0, plane.axis + 1, plane.across + 1, plane.down + 1)
        slices = facing[near, layer % SIDE]
        chunk, i, j = np.nonzero(slices)
        across = corner_across[near][chunk] + i * plane.across_sign
        down = corner_down[near][chunk] + j * plane.down_sign
        inside = (across >= window.left) & (across < right) & (down >= window.top) & (down < bottom)
        return across[inside], down[inside], slices[slices != 0][inside].astype(np.int64)
