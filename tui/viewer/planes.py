"""The three ways to slice the world, and how each lies on the screen."""

from typing import NamedTuple

from textual.geometry import Region

from compiler.world.geometry import Box, Cell

AXIS_NAMES = "xyz"
X, Y, Z = range(3)
HEADINGS = ("north", "east", "south", "west", "up", "down")
_STEPS = ((0, 0, -1), (1, 0, 0), (0, 0, 1), (-1, 0, 0), (0, 1, 0), (0, -1, 0))


class Plane(NamedTuple):
    """Layers are stacked along `axis`; the eye is on its positive side, so beneath is minus one.

    A *place* is a position within a layer, counted rightward and downward as on the screen.
    """

    name: str
    axis: int
    across: int
    across_sign: int
    down: int
    down_sign: int

    def place(self, cell: Cell) -> tuple[int, int]:
        return cell[self.across] * self.across_sign, cell[self.down] * self.down_sign

    def cell(self, across: int, down: int, layer: int) -> Cell:
        at = {
            self.across: across * self.across_sign,
            self.down: down * self.down_sign,
            self.axis: layer,
        }
        return at[X], at[Y], at[Z]

    def outline(self, box: Box) -> Region:
        """The places that a box covers."""
        (left, right), (top, bottom) = map(
            sorted, zip(self.place(box.low), self.place(box.high), strict=True)
        )
        return Region(left, top, right - left + 1, bottom - top + 1)

    def direction(self, heading: int) -> int:
        """Which way one of `HEADINGS` points: up, right, down, left, into the screen or out."""
        step = _STEPS[heading]
        if step[self.axis]:
            return 4 if step[self.axis] < 0 else 5
        return ((0, -1), (1, 0), (0, 1), (-1, 0)).index(self.place(step))

    def layer_name(self, layer: int) -> str:
        return f"{AXIS_NAMES[self.axis]}={layer}"


TOP = Plane("top", axis=Y, across=X, across_sign=1, down=Z, down_sign=1)
FRONT = Plane("front", axis=Z, across=X, across_sign=1, down=Y, down_sign=-1)
SIDE = Plane("side", axis=X, across=Z, across_sign=-1, down=Y, down_sign=-1)
PLANES = (TOP, FRONT, SIDE)


class Window(NamedTuple):
    """A grid of squares laid over a layer, each `step` blocks wide."""

    left: int
    top: int
    columns: int
    rows: int
    step: int

    @classmethod
    def around(cls, area: Region, columns: int, rows: int) -> "Window":
        """The closest window of this size that has all of `area` in its middle."""
        step = max(1, -(-area.width // max(columns, 1)), -(-area.height // max(rows, 1)))
        # Margins are whole squares, so the build's first block starts a square.
        left = area.x - (columns * step - area.width) // (2 * step) * step
        top = area.y - (rows * step - area.height) // (2 * step) * step
        return cls(left, top, columns, rows, step)

    def square(self, across: int, down: int) -> tuple[int, int]:
        """The column and row that hold a place. They may lie outside the window."""
        return (across - self.left) // self.step, (down - self.top) // self.step

    def place(self, column: int, row: int) -> tuple[int, int]:
        return self.left + column * self.step, self.top + row * self.step
