"""The world pane: turns keys and the mouse into camera moves. `view.py` shows the result."""

from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.message import Message

from compiler.text.source import Span
from compiler.world.geometry import Cell
from tui.viewer.layout import SQUARE_WIDTH
from tui.viewer.neighbours import thumbnails
from tui.viewer.planes import PLANES
from tui.viewer.view import WorldView


class WorldPane(WorldView, can_focus=True):
    BINDING_GROUP_TITLE = "World"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("pageup,full_stop", "layer(1)", "Layer up", key_display="PgUp"),
        Binding("pagedown,comma", "layer(-1)", "Layer down", show=False),
        Binding("v", "next_plane", "View", tooltip="Slice from the top, the front or the side"),
        Binding("i", "toggle_overview", "3D", tooltip="Switch between layers and the whole build"),
        Binding("t", "turn(1)", "Turn the 3D view", show=False),
        Binding("home", "end_layer(0)", "First layer", show=False),
        Binding("end", "end_layer(1)", "Last layer", show=False),
        Binding("left", "move(-1, 0)", "Cursor left", show=False),
        Binding("right", "move(1, 0)", "Cursor right", show=False),
        Binding("up", "move(0, -1)", "Cursor up", show=False),
        Binding("down", "move(0, 1)", "Cursor down", show=False),
        Binding("a", "pan(-1, 0)", "Pan left", show=False),
        Binding("d", "pan(1, 0)", "Pan right", show=False),
        Binding("w", "pan(0, -1)", "Pan up", show=False),
        Binding("s", "pan(0, 1)", "Pan down", show=False),
        Binding("plus,equals_sign", "zoom(1)", "Zoom in", show=False),
        Binding("minus", "zoom(-1)", "Zoom out", show=False),
        Binding("f", "fit", "Fit", tooltip="Bring the whole build into view"),
        Binding("r", "follow", "Follow", tooltip="Keep the robot or builder in view as you edit"),
        Binding("c", "toggle_boxes", "Colour by box", tooltip="See which command sets each block"),
        Binding("b", "find_builder", "Go to the builder", show=False),
        Binding("m", "more_legend", "More of the legend", show=False),
        Binding("enter", "choose", "Show the code that placed this block", show=False),
    ]

    class CellChosen(Message):
        """The user asked for the source of a cell. `span` is None if nothing set the cell."""

        def __init__(self, cell: Cell, span: Span | None) -> None:
            super().__init__()
            self.cell = cell
            self.span = span

    class BoxesWanted(Message):
        """Colouring by box was switched on. The answer is a call of `show_tally`."""

    # Keys

    def action_layer(self, direction: int) -> None:
        if self.scene:
            self.camera.step_layer(direction, self.scene)
            self._show_layers()

    def action_end_layer(self, end: int) -> None:
        if self.scene:
            self.camera.go_to_layer(self.scene.bounds[end][self.camera.plane.axis])
            self._show_layers()

    def action_next_plane(self) -> None:
        if self.scene and not self.whole_build:
            following = PLANES[(PLANES.index(self.camera.plane) + 1) % len(PLANES)]
            self.camera.face(following, self.scene)
        self._show_layers()

    def action_find_builder(self) -> None:
        if self.scene:
            self.camera.go_to(self.scene.builder, self.scene, self._grid_size(self.scene))
            self._show_layers()

    def action_follow(self) -> None:
        if self.scene:
            self.camera.follow(self.scene)
            self.orbit.shift = (0, 0)
            self._redraw()

    def _show_layers(self) -> None:
        self.whole_build = False
        self._redraw()

    def action_toggle_overview(self) -> None:
        self.whole_build = not self.whole_build
        self._redraw()

    def action_turn(self, direction: int) -> None:
        if self.whole_build:
            self.orbit.rotate(direction)
        self.whole_build = True
        self._redraw()

    def action_move(self, columns: int, rows: int) -> None:
        if self.whole_build and columns:
            self.orbit.rotate(columns)
        elif self.whole_build:
            self.orbit.pan(0, rows)
        elif self.scene:
            self.camera.move_cursor(columns, rows, self.scene, self._grid_size(self.scene))
        self._redraw()

    def action_pan(self, columns: int, rows: int) -> None:
        if self.whole_build:
            self.orbit.pan(columns, rows)
        elif self.scene:
            size = self._grid_size(self.scene)
            columns, rows = columns * max(size.width // 4, 1), rows * max(size.height // 4, 1)
            self.camera.pan(columns, rows, self.scene, size)
        self._redraw()

    def action_zoom(self, direction: int) -> None:
        if self.whole_build:
            self.orbit.zoom(direction)
        elif self.scene:
            self.camera.zoom(direction, self.scene, self._grid_size(self.scene))
        self._redraw()

    def action_fit(self) -> None:
        if self.whole_build:
            self.orbit.fit()
            self.camera.following = False
        elif self.scene:
            self.camera.fit(self.scene, self._grid_size(self.scene))
        self._redraw()

    def action_toggle_boxes(self) -> None:
        self.by_box = not self.by_box
        if self.by_box:
            self.post_message(self.BoxesWanted())
        self._redraw()

    def action_more_legend(self) -> None:
        self._legend_page += 1
        self._redraw()

    def action_choose(self) -> None:
        if self.scene and not self.whole_build:
            cell = self.camera.cursor
            self.post_message(self.CellChosen(cell, self.scene.world.placed_by(cell)))

    # Mouse

    def on_click(self, event: events.Click) -> None:
        at = event.get_content_offset(self)
        if at is None or self.scene is None:
            return
        layout = self._layout(self.scene)
        if layout.legend.contains(*at):
            self.action_more_legend()
        elif not self.whole_build:
            column, row = (at.x - layout.squares.x) // SQUARE_WIDTH, at.y - layout.squares.y
            if layout.grid_size.contains(column, row):
                self.camera.point_at(column, row, self.scene, layout.grid_size)
                if event.chain == 2:
                    self.action_choose()
            for layer, region in thumbnails(layout.strip, self.scene, self.camera).items():
                if region.contains(*at):
                    self.camera.go_to_layer(layer)
            self._redraw()

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self._wheel(event, 1)

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self._wheel(event, -1)

    def _wheel(self, event: events.MouseEvent, direction: int) -> None:
        event.stop()
        if self.whole_build:
            self.action_zoom(direction)
        else:
            self.action_layer(direction)
