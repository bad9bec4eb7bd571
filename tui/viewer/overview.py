"""Draws the whole build in the isometric view."""

from rich.style import Style
from textual.color import Color
from textual.geometry import Region

from tui.viewer.camera import OrbitCamera
from tui.viewer.ink import letter_colour
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet

CORNERS = ("front right", "back right", "back left", "front left")
LARGEST_FIT = 6  # or a single block would fill the pane
LONGEST_TRAIL = 12  # more dots would hide the tunnels


def draw_overview(
    sheet: Sheet, area: Region, scene: Scene, camera: OrbitCamera, *, following: bool
) -> None:
    if not area.area:
        return
    projection = scene.projection(camera.turn)
    fitted = projection.fit(area.width, 2 * area.height)
    scale = min(fitted.scale, LARGEST_FIT)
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
    sheet.paint(area.x, area.y, pixels)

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
