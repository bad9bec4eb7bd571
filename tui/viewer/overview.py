"""Draws the whole build in the isometric view."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from rich.style import Style
from textual.color import WHITE, Color
from textual.geometry import Region

from tui.terminal.contrast import letter_colour
from tui.viewer.camera import OrbitCamera
from tui.viewer.ink import GLOW, TERRAIN_FADE
from tui.viewer.overlays import Overlay
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet

if TYPE_CHECKING:
    from compiler.world.isometric import Frame, Projection, Rgb

CORNERS = ("front right", "back right", "back left", "front left")
LARGEST_FIT = 6  # or a single block would fill the pane
LARGEST_FIT_WITH_SHAPES = 12  # they need more pixels than cubes do
LONGEST_TRAIL = 12  # more dots would hide the tunnels
MOST_SIGNS = 30_000  # far more than there are characters to put them in


def draw_overview(
    sheet: Sheet,
    area: Region,
    scene: Scene,
    camera: OrbitCamera,
    overlays: Sequence[Overlay],
    *,
    following: bool,
) -> None:
    if not area.area:
        return
    projection = scene.projection(camera.turn)
    projected = [(each, each.layers.projection(camera.turn)) for each in overlays]
    projected = [(overlay, seen) for overlay, seen in projected if len(seen.blocks)]
    ghosts = [seen for overlay, seen in projected if overlay.ghosts]
    framed = camera.held.projection(camera.turn) if camera.held else projection
    fitted = _with_room_for(framed, ghosts).fit(area.width, 2 * area.height)
    scale = min(fitted.scale, LARGEST_FIT_WITH_SHAPES if framed.partial else LARGEST_FIT)
    centre = projection.point(scene.builder) if following else fitted.centre
    frame = fitted._replace(
        scale=scale * camera.magnification,
        centre=(
            centre[0] + camera.shift[0] * fitted.width / scale,
            centre[1] + camera.shift[1] * fitted.height / scale,
        ),
    )
    colours = [(0, 0, 0)] * (scene.layers.dug + 1)
    for number, material in (scene.ground | scene.materials).items():
        colours[number] = material.colour.rgb
    paper = sheet.ink.paper
    pixels = [
        [paper.blend(Color(r, g, b), alpha / 255) if alpha else None for r, g, b, alpha in row]
        for row in projection.draw(colours, frame).tolist()
    ]
    for overlay, seen in projected:
        if overlay.ghosts:
            _add_ghosts(pixels, overlay, seen, frame, paper)
        elif overlay.style is None:
            _add_glow(pixels, seen, frame, colours)
    sheet.paint(area.x, area.y, pixels)
    if sheet.ink.symbols.shades:
        from tui.viewer.lettering import draw_letters  # it brings numpy

        draw_letters(sheet, area, pixels, scene, projection, frame)
    for overlay, seen in projected:
        _draw_signs(sheet, area, pixels, overlay, seen, frame)

    symbols = sheet.ink.symbols
    for cell in scene.trail.newest_first[:LONGEST_TRAIL] if scene.trail else ():
        column, row = projection.locate(cell, frame)
        if area.size.contains(column, row // 2):
            behind = pixels[row][column] or paper
            style = Style(color=letter_colour(behind).rich_color, bgcolor=behind.rich_color)
            sheet.write(area.x + column, area.y + row // 2, symbols.trail, style)
    column, row = projection.locate(scene.builder, frame)
    if area.size.contains(column, row // 2):
        arrow = symbols.diagonals[(scene.heading + camera.turn) % 4] if scene.trail else ""
        sheet.write(area.x + column, area.y + row // 2, symbols.builder + arrow, sheet.ink.builder)


def _with_room_for(projection: "Projection", others: Sequence["Projection"]) -> "Projection":
    extents = [each.extent for each in (projection, *others) if len(each.blocks)]
    left, top, right, bottom = zip(*extents or [projection.extent], strict=True)
    return replace(projection, extent=(min(left), min(top), max(right), max(bottom)))


def _add_ghosts(
    pixels: list[list[Color | None]],
    overlay: Overlay,
    seen: "Projection",
    frame: "Frame",
    paper: Color,
) -> None:
    """Ghosts are see-through, and hide nothing that is really there."""
    colours = [(0, 0, 0)] * (overlay.layers.dug + 1)
    for number, material in (overlay.ghosts or {}).items():
        colours[number] = material.colour.rgb
    for row, drawn in zip(pixels, seen.draw(colours, frame).tolist(), strict=True):
        for column, (r, g, b, alpha) in enumerate(drawn):
            if alpha and row[column] is None:
                row[column] = Color(r, g, b).blend(paper, TERRAIN_FADE)


def _add_glow(
    pixels: list[list[Color | None]], seen: "Projection", frame: "Frame", colours: Sequence["Rgb"]
) -> None:
    for row, drawn in zip(pixels, seen.draw(colours, frame).tolist(), strict=True):
        for column, (r, g, b, alpha) in enumerate(drawn):
            if alpha:
                row[column] = Color(r, g, b).blend(WHITE, GLOW)


def _draw_signs(
    sheet: Sheet,
    area: Region,
    pixels: list[list[Color | None]],
    overlay: Overlay,
    seen: "Projection",
    frame: "Frame",
) -> None:
    """A sign in the middle of each cell. Like the builder's, it shows through walls."""
    if (stride := len(seen.blocks) // MOST_SIGNS) > 1:
        seen = replace(seen, x=seen.x[::stride], y=seen.y[::stride], z=seen.z[::stride])
    for column, row in seen.middles(frame):
        style = overlay.style
        if style is None:
            behind = pixels[row][column] or sheet.ink.paper
            style = Style(color=letter_colour(behind).rich_color, bgcolor=behind.rich_color)
        sheet.write(area.x + column, area.y + row // 2, overlay.sign, style)
