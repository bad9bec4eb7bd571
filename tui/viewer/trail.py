"""The cells that the robot has been in."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from compiler.world.geometry import Box, Cell
from tui.viewer.planes import Plane, Window


class Trail:
    def __init__(self, cells: Sequence[Cell]) -> None:
        """`cells` must not be empty."""
        self.newest_first = list(dict.fromkeys(reversed(cells)))
        self._cells = np.array(self.newest_first, np.int64)
        low, high = self._cells.min(axis=0).tolist(), self._cells.max(axis=0).tolist()
        self.bounds = Box(tuple(low), tuple(high))

    def populations(self, axis: int) -> Counter[int]:
        return Counter(self._cells[:, axis].tolist())

    def squares(self, plane: Plane, layer: int, window: Window) -> set[tuple[int, int]]:
        """The column and row of each square that the robot has passed through."""
        cells = self._cells[self._cells[:, plane.axis] == layer]
        columns = (cells[:, plane.across] * plane.across_sign - window.left) // window.step
        rows = (cells[:, plane.down] * plane.down_sign - window.top) // window.step
        inside = (columns >= 0) & (columns < window.columns) & (rows >= 0) & (rows < window.rows)
        return set(zip(columns[inside].tolist(), rows[inside].tolist(), strict=True))
