"""Shares out the pane between picture, rulers, legend, strip, tally and status line."""

from typing import NamedTuple

from textual.geometry import Region, Size, clamp

from tui.viewer.legend import rows_needed
from tui.viewer.scene import Scene

SQUARE_WIDTH = 2
SIDEBAR_FROM = Size(60, 8)
ROWS_WITH_GOAL = 2
TALLY_FROM_HEIGHT = 9
NOWHERE = Region()


class Layout(NamedTuple):
    picture: Region  # all that the isometric view may use
    squares: Region  # the picture without its rulers
    legend: Region
    strip: Region
    tally: Region
    status: Region

    @property
    def grid_size(self) -> Size:
        return Size(self.squares.width // SQUARE_WIDTH, self.squares.height)


def arrange(size: Size, scene: Scene, *, has_goal: bool = False) -> Layout:
    """With a goal the legend has a fixed size, so that the picture stays put as one types."""
    width, height = size
    status = Region(0, max(height - 1, 0), width, 1)
    has_tally = height >= TALLY_FROM_HEIGHT and not has_goal
    body = status.y - has_tally
    tally = Region(0, body, width, int(has_tally))
    if width >= SIDEBAR_FROM.width and height >= SIDEBAR_FROM.height:
        side = clamp(width // 3, 24, 52)
        picture = Region(0, 0, width - side - 1, body)
        rows = body if has_goal else rows_needed(scene, side, as_table=True)
        legend = Region(width - side, 0, side, min(rows, body // 2))
        strip = Region(legend.x, legend.bottom + 1, side, body - legend.bottom - 1)
    else:
        rows = ROWS_WITH_GOAL if has_goal else rows_needed(scene, width, as_table=False)
        rows = min(rows, max((height - 1) // 4, 1) if height > 3 else 0)
        picture = Region(0, 0, width, body - rows)
        legend, strip = Region(0, picture.bottom, width, rows), NOWHERE
    ruler = _ruler_width(scene)
    squares = Region(ruler, 1, max(picture.width - ruler, 0), max(picture.height - 1, 0))
    return Layout(picture, squares, legend, strip, tally, status)


def _ruler_width(scene: Scene) -> int:
    """Room for any y or z in and around the build, with its sign and a gap."""
    farthest = max(abs(at) for corner in scene.bounds for at in corner[1:])
    farthest += max(scene.bounds.size) // 2
    return max(len(str(farthest)), 2) + 2
