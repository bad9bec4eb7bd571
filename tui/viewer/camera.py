"""Where the user is looking. It outlives any one scene, and knows nothing of drawing."""

from dataclasses import dataclass

from textual.geometry import Region, Size, clamp

from compiler import limits
from compiler.world.geometry import Box, Cell
from tui.viewer.planes import TOP, Plane, Window
from tui.viewer.scene import Scene


@dataclass
class SliceCamera:
    """Methods that take a `size` want the number of squares that the screen has room for."""

    plane: Plane = TOP
    cursor: Cell = (0, 0, 0)  # the layer on show is the one that holds the cursor
    steered: bool = False  # whether the user has chosen a plane, a layer or a cell
    pinned: Window | None = None  # set by panning and zooming; None follows the build
    settled: bool = False  # whether a build has chosen the view
    fitted: bool = False  # whether the user has asked to see the whole build
    following: bool = False  # whether the view stays with the builder, until it is steered away
    held: tuple[Box, Box] | None = None  # the bounds and reach to frame, in place of the scene's
    close_to: Cell | None = None  # stay near this cell, rather than zoom out to fit the build

    @property
    def layer(self) -> int:
        return self.cursor[self.plane.axis]

    def meet(self, scene: Scene) -> None:
        """Take in a new build. The view moves only if nobody chose it and it has become poor."""
        if self.following:
            self._catch_up(scene)
        if self.steered or self.pinned:
            return
        plane = scene.telling_plane()
        shown, best = scene.populations[self.plane][self.layer], scene.most_in_a_layer(plane)
        misses_flat_drawing = shown < best == scene.total
        if not self.settled or 2 * shown < best or misses_flat_drawing or not best:
            self.settled = best > 0
            self.plane, self.cursor = plane, (0, 0, 0)
            self._aim_at_fullest_layer(scene)
        elif not self.plane.outline(scene.bounds).contains(*self.plane.place(self.cursor)):
            self._aim_at_nearest_block(scene)
        # From afar, a robot's narrow tunnels would run together into one hole.
        self.close_to = self.cursor if scene.trail and scene.dug and not self.fitted else None

    def hold(self, before: Scene, scene: Scene) -> None:
        """Take in another moment of the same build, and go on framing what was framed."""
        self.held = self.held or (before.bounds, before.reach)
        if self.following:
            self._catch_up(scene)

    def follow(self, scene: Scene) -> None:
        """Start following the builder, close up; or stop, and stay."""
        self.following = not self.following
        if self.following:
            self._catch_up(scene)

    def _catch_up(self, scene: Scene) -> None:
        self.cursor, self.steered = scene.builder, True
        step = self.pinned.step if self.pinned else 1
        self.pinned = Window(*self.plane.place(self.cursor), 1, 1, step)

    def window(self, scene: Scene, size: Size) -> Window:
        if self.pinned:
            left, top, columns, rows, step = self.pinned
            left += (columns // 2 - size.width // 2) * step
            top += (rows // 2 - size.height // 2) * step
            return Window(left, top, size.width, size.height, step)
        bounds, reach = self.held or (scene.bounds, scene.reach)
        blocks = Window.around(self.plane.outline(bounds), *size)
        if self.close_to and blocks.step > 1:
            return _close_up(self.plane.outline(bounds), self.plane.place(self.close_to), size)
        with_builder = Window.around(self.plane.outline(reach), *size)
        return with_builder if with_builder.step == blocks.step else blocks

    def shows_a_part(self, scene: Scene, size: Size) -> bool:
        """Whether the view has left some of the build out, without being asked to."""
        whole = Window.around(self.plane.outline(scene.bounds), *size)
        return bool(self.close_to) and not self.pinned and whole.step > 1

    def face(self, plane: Plane, scene: Scene) -> None:
        """Slice another way: through the user's cursor, or else where there is most to see."""
        self.plane, self.pinned = plane, None
        if self.following:
            self._catch_up(scene)
        elif not self.steered or not scene.populations[plane][self.layer]:
            self._aim_at_fullest_layer(scene)
        self.steered, self.close_to = True, self.close_to and self.cursor

    def step_layer(self, direction: int, scene: Scene) -> None:
        """Go one layer on. From an empty layer, leap over the rest of the gap."""
        used = {*scene.populations[self.plane], scene.builder[self.plane.axis]}
        ahead = [layer for layer in used if (layer - self.layer) * direction > 0]
        if scene.ground:  # where there is terrain, no layer is empty
            self.go_to_layer(self.layer + direction)
        elif ahead:
            next_used = min(ahead, key=lambda layer: layer * direction)
            self.go_to_layer(self.layer + direction if self.layer in used else next_used)

    def go_to_layer(self, layer: int) -> None:
        self.cursor = self.plane.cell(*self.plane.place(self.cursor), layer)
        self.steered, self.following = True, False

    def move_cursor(self, columns: int, rows: int, scene: Scene, size: Size) -> None:
        window = self.window(scene, size)
        column, row = window.square(*self.plane.place(self.cursor))
        self.point_at(column + columns, row + rows, scene, size)

    def point_at(self, column: int, row: int, scene: Scene, size: Size) -> None:
        """Put the cursor in a square; in a square of many cells, on the block that it shows."""
        window = self.window(scene, size)
        across, down = window.place(column, row)
        cell = self.plane.cell(across, down, self.layer)
        square = Window(across, down, 1, 1, window.step)
        [[shown]] = scene.layers.squares(self.plane, self.layer, square)
        self.go_to(scene.layers.nearest(self.plane, cell, square, shown) or cell, scene, size)

    def go_to(self, cell: Cell, scene: Scene, size: Size) -> None:
        """Move the cursor, and scroll no further than it takes to keep it in sight."""
        x, y, z = (clamp(at, -limits.COORDINATE, limits.COORDINATE) for at in cell)
        self.cursor, self.steered, self.following = (x, y, z), True, False
        window = self.window(scene, size)
        column, row = window.square(*self.plane.place(self.cursor))
        columns = column - clamp(column, 0, max(size.width - 1, 0))
        rows = row - clamp(row, 0, max(size.height - 1, 0))
        if columns or rows:
            self.pinned = _shifted(window, columns, rows)

    def pan(self, columns: int, rows: int, scene: Scene, size: Size) -> None:
        """Slide the window; the cursor is pushed along by its edge."""
        self.pinned, self.following = _shifted(self.window(scene, size), columns, rows), False
        self._bring_cursor_into_sight(scene, size)

    def zoom(self, direction: int, scene: Scene, size: Size) -> None:
        """Zoom in (+1) or out (-1), with the cursor staying where it is on the screen."""
        window = self.window(scene, size)
        widest = 2 * Window.around(self.plane.outline(scene.reach), *size).step
        step = window.step // 2 if direction > 0 else min(window.step * 2, max(widest, window.step))
        if step in (0, window.step):
            return
        across, down = self.plane.place(self.cursor)
        column, row = window.square(across, down)
        column, row = clamp(column, 0, size.width - 1), clamp(row, 0, size.height - 1)
        self.pinned = Window(across - column * step, down - row * step, *size, step)

    def fit(self, scene: Scene, size: Size) -> None:
        """Keep the whole build in view again, on a layer that has something to show."""
        self.pinned, self.following, self.held = None, False, None
        self.fitted, self.close_to = True, None
        if not scene.populations[self.plane][self.layer]:
            self._aim_at_fullest_layer(scene)
        self._bring_cursor_into_sight(scene, size)

    def _bring_cursor_into_sight(self, scene: Scene, size: Size) -> None:
        column, row = self.window(scene, size).square(*self.plane.place(self.cursor))
        if size.area and not size.contains(column, row):
            column, row = clamp(column, 0, size.width - 1), clamp(row, 0, size.height - 1)
            self.point_at(column, row, scene, size)

    def _aim_at_fullest_layer(self, scene: Scene) -> None:
        self.cursor = self.plane.cell(
            *self.plane.place(self.cursor), scene.fullest_layer(self.plane)
        )
        self._aim_at_nearest_block(scene)

    def _aim_at_nearest_block(self, scene: Scene) -> None:
        everything = Window.around(self.plane.outline(scene.bounds), 1, 1)
        nearest = scene.layers.nearest(self.plane, self.cursor, everything)
        if nearest is None and scene.populations[self.plane][self.layer]:  # only the trail is here
            nearest = self.plane.cell(*self.plane.place(scene.builder), self.layer)
        self.cursor = nearest or scene.builder


@dataclass
class OrbitCamera:
    """The eye of the isometric view. It is relative to the fitted picture, so it follows edits."""

    turn: int = 0
    magnification: float = 1
    shift: tuple[float, float] = (0, 0)  # in widths and heights of the fitted picture
    held: Scene | None = None  # the scene to frame, in place of the one on show

    def rotate(self, direction: int) -> None:
        self.turn, self.shift = (self.turn + direction) % 4, (0, 0)

    def zoom(self, direction: int) -> None:
        self.magnification = clamp(self.magnification * 2.0**direction, 0.5, 64)

    def pan(self, columns: int, rows: int) -> None:
        stride = 1 / (8 * self.magnification)
        across, down = self.shift[0] + columns * stride, self.shift[1] + rows * stride
        self.shift = clamp(across, -0.5, 0.5), clamp(down, -0.5, 0.5)

    def fit(self) -> None:
        self.magnification, self.shift, self.held = 1, (0, 0), None


def _close_up(area: Region, place: tuple[int, int], size: Size) -> Window:
    """A square for each cell, as near the middle of `area` as keeps `place` in sight."""
    left, top = (
        clamp(start + (length - room) // 2, at - max(room - 1, 0), at)
        for start, length, room, at in zip(area.offset, area.size, size, place, strict=True)
    )
    return Window(left, top, size.width, size.height, 1)


def _shifted(window: Window, columns: int, rows: int) -> Window:
    left, top = window.place(columns, rows)
    return window._replace(left=left, top=top)
