"""The world pane: turns keys into camera moves, and has the other modules draw."""

from collections import Counter
from typing import TYPE_CHECKING, ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.color import BLACK, WHITE
from textual.content import Content
from textual.geometry import Region, Size
from textual.message import Message
from textual.reactive import reactive
from textual.strip import Strip
from textual.widget import Widget

from compiler.geometry import Cell
from compiler.source import NOWHERE, Span
from tui.viewer.camera import OrbitCamera, SliceCamera
from tui.viewer.ink import Ink, Symbols
from tui.viewer.layout import SQUARE_WIDTH, Layout, arrange
from tui.viewer.legend import Entry, draw_legend, legend_entries
from tui.viewer.neighbours import draw_neighbours, thumbnails
from tui.viewer.overlays import Overlay
from tui.viewer.overview import draw_overview
from tui.viewer.planes import PLANES
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet
from tui.viewer.slices import draw_slice
from tui.viewer.status import draw_status, overview_title, slice_title, summary, world_title

if TYPE_CHECKING:
    from compiler.lessons.comparing import Blueprint
    from tui.viewer.goal import Marking
    from tui.viewer.light import Light

STYLES = ("label", "grid", "highlight", "cursor", "builder", "wrong", "extra")
TITLE_MARGIN = 4


class WorldPane(Widget, can_focus=True):
    """Shows a `Scene` a layer at a time, or whole."""

    ALLOW_SELECT = False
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
        Binding("b", "find_builder", "Go to the builder", show=False),
        Binding("m", "more_legend", "More of the legend", show=False),
        Binding("enter", "choose", "Show the code that placed this block", show=False),
    ]
    COMPONENT_CLASSES: ClassVar[set[str]] = {f"world--{name}" for name in STYLES}
    DEFAULT_CSS = """
    WorldPane {
        width: 1fr;
        height: 1fr;
        background: $background;
        color: $foreground;
        & > .world--label { color: $foreground 65%; }
        & > .world--grid { color: $foreground 20%; }
        & > .world--highlight { color: $text-accent; text-style: bold; }
        & > .world--builder { background: $accent; color: auto; text-style: bold; }
        & > .world--wrong { background: $warning; color: auto; text-style: bold; }
        & > .world--extra { background: $error; color: auto; text-style: bold; }
        & > .world--cursor { text-style: bold reverse; }
        &:focus > .world--cursor {
            background: $block-cursor-background;
            color: $block-cursor-foreground;
            text-style: bold;
        }
    }
    """

    stale = reactive(False)

    class CellChosen(Message):
        """The user asked for the source of a cell. `span` is None if nothing set the cell."""

        def __init__(self, cell: Cell, span: Span | None) -> None:
            super().__init__()
            self.cell = cell
            self.span = span

    def __init__(self, *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self.scene: Scene | None = None
        self.camera = SliceCamera()
        self.orbit = OrbitCamera()
        self.whole_build = False
        self.symbols = Symbols()
        self._legend_page = 0
        self._built: Scene | None = None
        self._goal: Blueprint | None = None
        self._marking: Marking | None = None
        self._lit_span: Span | None = None
        self._light: Light | None = None
        self._drawn: tuple[Size, list[Strip]] | None = None

    def show(self, scene: Scene | None, *, steady: bool = False) -> None:
        """Show a new build from the same point of view.

        If `steady`, the view stays exactly as it is, even where it would follow the build.
        """
        self._built, self._marking = scene, None
        goal = self._goal
        if goal and (not scene or scene.world.terrain.name == goal.world.terrain.name):
            from tui.viewer.goal import Marking

            self._marking = Marking(goal, scene)
            scene = self._marking.scene
        if steady and self.scene and scene:
            self.camera.hold(self.scene, scene)
            self.orbit.held = self.orbit.held or self.scene
        elif scene:
            self.camera.held = self.orbit.held = None
            self.camera.meet(scene)
        self.scene = scene
        # A light from elsewhere stays until its successor comes, or it would flicker.
        if not scene or steady or self._lit_span is not NOWHERE:
            self._light = scene.light(self._lit_span) if scene and self._lit_span else None
        self._redraw()

    def aim_for(self, goal: "Blueprint | None") -> None:
        """Hold this scene and later ones against a goal, which shows as ghost blocks."""
        if goal is not self._goal:
            self._goal = goal
            self.show(self._built)

    def light(self, span: Span | None) -> None:
        """Single out the cells that the source inside `span` placed, in later scenes too."""
        if span == self._lit_span:
            return
        self._lit_span = span
        light = self.scene.light(span) if self.scene and span else None
        if light != self._light:
            self._light = light
            self._redraw()

    def show_light(self, light: "Light | None") -> None:
        """Like `light`, for one that was worked out elsewhere for this scene."""
        self._lit_span, self._light = NOWHERE, light
        self._redraw()

    def reveal(self, cell: Cell) -> None:
        """Put the cursor on a cell, which brings its layer and its place into view."""
        if self.scene:
            self.camera.go_to(cell, self.scene, self._grid_size(self.scene))
            self._redraw()

    def reset_view(self) -> None:
        """Forget the point of view, so that the next build chooses its own."""
        self.camera, self.orbit, self._legend_page = SliceCamera(), OrbitCamera(), 0
        if self.scene:
            self.camera.meet(self.scene)
            self.camera.settled = False
        self._redraw()

    # Drawing

    def render_line(self, y: int) -> Strip:
        if self._drawn is None or self._drawn[0] != self.size:
            self._drawn = self.size, self._draw().strips()
        strips = self._drawn[1]
        return strips[y] if y < len(strips) else Strip.blank(self.size.width, self.rich_style)

    def _draw(self) -> Sheet:
        sheet, scene = Sheet(self.size, self._ink()), self.scene
        if scene is None:
            sheet.write_centred(self.size.region, "Your build will appear here.", sheet.ink.label)
            return sheet
        layout = self._layout(scene)
        ground_in_view: Counter[int] = Counter()
        overlays = self._marking.overlays(sheet.ink) if self._marking else []
        if self._light:  # underneath, so that it hides no mistake
            overlays.insert(0, Overlay(self._light.layers, self.symbols.lit))
        if self.whole_build:
            draw_overview(
                sheet, layout.picture, scene, self.orbit, overlays, following=self.camera.following
            )
        else:
            ground_in_view = draw_slice(sheet, layout, scene, self.camera, overlays)
            draw_neighbours(sheet, layout.strip, scene, self.camera)
        entries = legend_entries(scene, ground_in_view, sheet.ink, in_3d=self.whole_build)
        if self._marking and self._light:  # the subtitle has no room for it
            amount, sign = f"{self._light.amount:,}", f" {self.symbols.lit}"
            entries.insert(0, Entry("made here", amount, sign, sheet.ink.highlight))
        if self._marking:
            entries = self._marking.legend(sheet.ink) + entries
        draw_legend(sheet, layout.legend, entries, self._legend_page, as_table=layout.legend.x > 0)
        cursor = None if self.whole_build else self.camera.cursor
        remark = self._marking.remark(cursor) if self._marking and cursor else ""
        draw_status(sheet, layout.status, scene, cursor, remark)
        return sheet

    def _ink(self) -> Ink:
        paper = self.background_colors[1]
        if paper.ansi is not None:  # the terminal's own colour, which we cannot know
            paper = BLACK if self.app.current_theme.dark else WHITE
        styles = {name: self.get_component_rich_style(f"world--{name}") for name in STYLES}
        return Ink(paper=paper, text=self.rich_style, symbols=self.symbols, **styles)

    def _redraw(self) -> None:
        title, subtitle = [world_title(self.scene)], []
        if self.scene:
            subtitle = summary(self.scene, self.symbols)
            if self._light:
                subtitle = [f"{self.symbols.lit} {self._light.amount:,} lit", *subtitle[:1]]
            if self._marking:
                subtitle = self._marking.summary(self.symbols) or subtitle
            if self.camera.following:
                subtitle.insert(0, "following")
            if self.whole_build:
                title += overview_title(self.orbit)
            else:
                step = self.camera.window(self.scene, self._grid_size(self.scene)).step
                title += slice_title(self.camera, step)
        if len(self.symbols.separator.join(title)) > self.size.width - TITLE_MARGIN:
            title[0] = title[0].removeprefix("World ")
        above, below = (Content(self.symbols.separator.join(each)) for each in (title, subtitle))
        if self.stale:
            below = Content.styled(" out of date ", "bold reverse $text-warning")
        # Setting either one repaints the whole pane, changed or not.
        if (self.border_title, self.border_subtitle or "") != (above.markup, below.markup):
            self.border_title, self.border_subtitle = above, below
        self._repaint_changed_rows()

    def _repaint_changed_rows(self) -> None:
        """Most edits change little of the world, and every repainted row is sent over SSH."""
        before, self._drawn = self._drawn, None
        if before is None or before[0] != self.size or not self.size.area:
            self.refresh()
            return
        self._drawn = self.size, self._draw().strips()
        for y, (old, new) in enumerate(zip(before[1], self._drawn[1], strict=True)):
            if old != new:
                self.refresh(Region(0, y, self.size.width, 1))

    def _layout(self, scene: Scene) -> Layout:
        return arrange(self.size, self.orbit.held or scene, has_goal=self._marking is not None)

    def _grid_size(self, scene: Scene) -> Size:
        return self._layout(scene).grid_size

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._drawn = None

    def watch_stale(self) -> None:
        self._redraw()

    def on_resize(self) -> None:
        self._redraw()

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
