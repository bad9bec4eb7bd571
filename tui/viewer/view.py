"""Holds what is on show and from where it is seen, and has the other modules draw it."""

from collections import Counter
from copy import copy
from typing import TYPE_CHECKING, ClassVar

from textual.color import BLACK, WHITE
from textual.content import Content
from textual.geometry import Region, Size
from textual.reactive import reactive
from textual.strip import Strip
from textual.widget import Widget

from compiler.text.source import NOWHERE, Span
from compiler.world.geometry import Cell
from tui.terminal.display import has_few_colours, shows_pixels
from tui.viewer.camera import OrbitCamera, SliceCamera
from tui.viewer.ink import SHADES, Ink, Symbols
from tui.viewer.layout import Layout, arrange
from tui.viewer.legend import Entry, draw_legend, legend_entries
from tui.viewer.neighbours import draw_neighbours
from tui.viewer.overlays import Overlay
from tui.viewer.overview import draw_overview
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet
from tui.viewer.slices import draw_slice
from tui.viewer.status import draw_status, overview_title, slice_title, summary, world_title
from tui.viewer.tally import Tally, draw_command, draw_tally

if TYPE_CHECKING:
    from compiler.teaching.lessons.comparing import Blueprint
    from tui.viewer.boxes import BoxMap
    from tui.viewer.goal import Marking
    from tui.viewer.light import Light

STYLES = ("label", "grid", "highlight", "cursor", "builder", "wrong", "extra")
TITLE_MARGIN = 4
# With fewer blocks than this, drawing is over before anyone notices.
BIG_SCENE = 50_000


class WorldView(Widget):
    """Shows a `Scene` a layer at a time, or whole."""

    ALLOW_SELECT = False
    COMPONENT_CLASSES: ClassVar[set[str]] = {f"world--{name}" for name in STYLES}
    DEFAULT_CSS = """
    WorldView {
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

    def __init__(self, *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self.scene: Scene | None = None
        self.camera = SliceCamera()
        self.orbit = OrbitCamera()
        self.whole_build = False
        self.by_box = False
        self.tally: Tally | None = None
        self.symbols = Symbols(shades="" if shows_pixels(self.app) else SHADES)
        self._legend_page = 0
        self._built: Scene | None = None
        self._goal: Blueprint | None = None
        self._marking: Marking | None = None
        self._lit_span: Span | None = None
        self._light: Light | None = None
        self._drawn: tuple[Size, list[Strip]] | None = None
        self._last_sheet: Sheet | None = None

    def show(self, scene: Scene | None, *, steady: bool = False) -> None:
        """Show a new build from the same point of view.

        If `steady`, the view stays exactly as it is, even where it would follow the build.
        """
        self._built, self._marking = scene, None
        # Old figures stay until the new ones come if they look right, or every key would flicker.
        if self.tally and not (scene and scene.total == self.tally.scene.total):
            self.tally = None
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

    def show_tally(self, tally: Tally) -> None:
        if tally.scene is self._built:
            self.tally = tally
            self._redraw()

    def is_showing(self, scene: Scene) -> bool:
        return scene is self._built

    def reveal(self, cell: Cell) -> None:
        """Put the cursor on a cell, which brings its layer and its place into view."""
        if self.scene:
            self.camera.go_to(cell, self.scene, self._grid_size(self.scene))
            self._redraw()

    def reset_view(self) -> None:
        """Forget the point of view, so that the next build chooses its own."""
        self.camera, self.orbit, self._legend_page = SliceCamera(), OrbitCamera(), 0
        self.by_box = False
        if self.scene:
            self.camera.meet(self.scene)
            self.camera.settled = False
        self._redraw()

    def rehearse(self, scene: Scene, light: "Light | None" = None) -> None:
        """Draw a big scene on the worker and throw the picture away, so that typing never waits.

        The scene and the light remember the slow parts, and the real drawing finds them ready.
        """
        last, span = self._last_sheet, self._lit_span
        if last is None or scene.total < BIG_SCENE:
            return
        camera = copy(self.camera)
        if scene is not self.scene:
            camera.meet(scene)
            light = scene.light(span) if span and span is not NOWHERE else None
        sheet, layout = Sheet(last.size, last.ink), arrange(last.size, scene)
        self._draw_picture(sheet, layout, scene, camera, self._lit(light))

    # Drawing

    def render_line(self, y: int) -> Strip:
        if self._drawn is None or self._drawn[0] != self.size:
            self._drawn = self.size, self._draw().strips()
        strips = self._drawn[1]
        return strips[y] if y < len(strips) else Strip.blank(self.size.width, self.rich_style)

    def _draw(self) -> Sheet:
        sheet, scene = Sheet(self.size, self._ink()), self.scene
        self._last_sheet = sheet
        if scene is None:
            sheet.write_centred(self.size.region, "Your build will appear here.", sheet.ink.label)
            return sheet
        layout, boxes = self._layout(scene), self._box_map()
        cursor = None if self.whole_build else self.camera.cursor
        if boxes:
            self._draw_picture(sheet, layout, boxes.scene, self.camera, [])
            draw_command(sheet, layout, boxes, cursor)
            remark = boxes.name_at(cursor) if cursor else ""
        else:
            # The light lies underneath, so that it hides no mistake.
            marks = self._marking.overlays(sheet.ink) if self._marking else []
            overlays = self._lit(self._light) + marks
            ground_in_view = self._draw_picture(sheet, layout, scene, self.camera, overlays)
            entries = self._legend(scene, ground_in_view, sheet.ink)
            as_table = layout.legend.x > 0
            draw_legend(sheet, layout.legend, entries, self._legend_page, as_table=as_table)
            draw_tally(sheet, layout.tally, self.tally)
            remark = self._marking.remark(cursor) if self._marking and cursor else ""
        draw_status(sheet, layout, scene, cursor, remark)
        return sheet

    def _draw_picture(
        self,
        sheet: Sheet,
        layout: Layout,
        scene: Scene,
        camera: SliceCamera,
        overlays: list[Overlay],
    ) -> Counter[int]:
        """Gives the number of squares that show each block of the terrain."""
        if self.whole_build:
            following = camera.following
            draw_overview(sheet, layout.picture, scene, self.orbit, overlays, following=following)
            return Counter()
        draw_neighbours(sheet, layout.strip, scene, camera)
        return draw_slice(sheet, layout, scene, camera, overlays)

    def _lit(self, light: "Light | None") -> list[Overlay]:
        return [Overlay(light.layers, self.symbols.lit)] if light else []

    def _legend(self, scene: Scene, ground_in_view: Counter[int], ink: Ink) -> list[Entry]:
        entries = legend_entries(scene, ground_in_view, ink, in_3d=self.whole_build)
        if self._marking and self._light:  # the subtitle has no room for it
            amount, sign = f"{self._light.amount:,}", f" {self.symbols.lit}"
            entries.insert(0, Entry("made here", amount, sign, ink.highlight))
        return self._marking.legend(ink) + entries if self._marking else entries

    def _box_map(self) -> "BoxMap | None":
        tally = self.tally
        return tally.boxes if self.by_box and tally and tally.scene is self._built else None

    def _ink(self) -> Ink:
        paper = self.background_colors[1]
        if paper.ansi is not None:  # the terminal's own colour, which we cannot know
            paper = BLACK if self.app.current_theme.dark else WHITE
        styles = {name: self.get_component_rich_style(f"world--{name}") for name in STYLES}
        few = has_few_colours(self.app)
        return Ink(paper, self.rich_style, symbols=self.symbols, few_colours=few, **styles)

    def _redraw(self) -> None:
        title, subtitle = [world_title(self.scene)], []
        if self.scene:
            subtitle = summary(self.scene, self.symbols)
            if self._light and not self.by_box:
                subtitle = [f"{self.symbols.lit} {self._light.amount:,} lit", *subtitle[:1]]
            if self._marking:
                subtitle = self._marking.summary(self.symbols) or subtitle
            if self.by_box:
                subtitle = ["by box" if self._box_map() else "no boxes yet", *subtitle[:1]]
            if self.camera.following:
                subtitle.insert(0, "following")
            if self.whole_build:
                title += overview_title(self.orbit)
            else:
                title += slice_title(self.camera, self.scene, self._grid_size(self.scene))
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
