"""The sign beside a block's letter, which shows how the block lies in its cell."""

from collections import defaultdict
from functools import lru_cache

from compiler.blocks.shapes import facing_of
from compiler.blocks.states import block_of, properties_in
from compiler.world.geometry import Box
from tui.viewer.ink import Symbols
from tui.viewer.planes import AXIS_NAMES, HEADINGS, TOP, Plane, Window
from tui.viewer.scene import Scene

_WIDEST_SQUARE = 4  # in cells; from further away, signs would only be clutter
_RIGHT, _LEFT = 1, 3
_AXIS_OF_RAIL = {"north_south": "z", "east_west": "x"}


class Signs:
    """The signs for one window on a layer."""

    def __init__(
        self, scene: Scene, plane: Plane, layer: int, window: Window, symbols: Symbols
    ) -> None:
        self._step = step = window.step
        # For each column and row, the blocks there that have a sign, with their signs.
        self._found: dict[tuple[int, int], set[tuple[str, str]]] = defaultdict(set)
        states = scene.layers.states
        if states is None or step > _WIDEST_SQUARE:
            return
        right, bottom = window.place(window.columns, window.rows)
        first = plane.cell(window.left, window.top, layer)
        box = Box.between(first, plane.cell(right - 1, bottom - 1, layer))
        [cells] = states.dense(box).transpose(plane.axis, plane.down, plane.across)
        rows = cells[:: plane.down_sign, :: plane.across_sign].tolist()
        signed = {
            number: (block_of(states.palette[number]), sign)
            for number in set().union(*rows)
            if (sign := sign_for(states.palette[number], plane, symbols))
        }
        for down, numbers in enumerate(rows if signed else []):
            for across, number in enumerate(numbers):
                if number in signed:
                    self._found[across // step, down // step].add(signed[number])

    def at(self, column: int, row: int, shown: str) -> str:
        """In a square of many cells, the sign on which all those with the `shown` block agree."""
        found = self._found.get((column, row), ())
        # A single cell's block is not compared, because a `torch` may hang as a `wall_torch`.
        signs = {sign for block, sign in found if block == shown or self._step == 1}
        return signs.pop() if len(signs) == 1 else ""


@lru_cache(maxsize=4096)
def sign_for(state: str, plane: Plane, symbols: Symbols) -> str:
    """Empty for a block that looks the same from all sides."""
    properties = properties_in(state)
    shape = properties.get("shape", "")
    # A rail with `shape=ascending_east` points uphill.
    facing = facing_of(properties) or shape.removeprefix("ascending_")
    if facing in HEADINGS:
        direction = plane.direction(HEADINGS.index(facing))
        if properties.get("half") == "top" and plane != TOP and direction in (_RIGHT, _LEFT):
            return symbols.diagonals[0 if direction == _RIGHT else -1]
        return symbols.facings[direction]
    if axis := properties.get("axis") or _AXIS_OF_RAIL.get(shape):
        names = (AXIS_NAMES[each] for each in (plane.across, plane.down, plane.axis))
        return dict(zip(names, symbols.axes, strict=True)).get(axis, "")
    if block_of(state).endswith("_slab"):
        signs = dict(zip(("bottom", "top"), symbols.slabs, strict=True))
        return signs.get(properties.get("type", "bottom"), "")
    return ""
