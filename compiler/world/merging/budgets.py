"""Limits on the work of growing boxes, which is done box by box in Python and so is slow.

They keep the time in proportion to the size of the build. When a budget is used up, the other
boxes stay as they are: the build is still right, but it takes more commands.
"""

_BOXES_FOR_ANY_GRID = 3000
_CELLS_FOR_ONE_MORE_BOX = 1000
_CELLS_FOR_ANY_GRID = 2_000_000
_PASSES_OVER_THE_GRID = 12

_PASSES_BY_BIG_BOXES = 3
_SMALL_BOX = 32_768


class GridBudget:
    """How many more boxes may be grown, and how many more cells may be looked at to do so."""

    def __init__(self, grid_cells: int) -> None:
        self.boxes = _BOXES_FOR_ANY_GRID + grid_cells // _CELLS_FOR_ONE_MORE_BOX
        self.cells = _CELLS_FOR_ANY_GRID + _PASSES_OVER_THE_GRID * grid_cells

    def allows(self, cells: int) -> bool:
        return self.boxes > 0 and cells <= self.cells

    def spend(self, *, boxes: int, cells: int) -> None:
        self.boxes -= boxes
        self.cells -= cells


def biggest_box(region_cells: int, covered_cells: int) -> int:
    """How many cells the next box may have, when the boxes before it have covered so many.

    In a ball, every box could grow through the middle, which is slow and takes many commands.
    So when the boxes of one block have covered their region three times, the others stay small.
    """
    return max(_PASSES_BY_BIG_BOXES * region_cells - covered_cells, _SMALL_BOX)
