"""Draws the whole build in the isometric view."""

from textual.color import Color
from textual.geometry import Region

from tui.viewer.camera import OrbitCamera
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet

CORNERS = ("front right", "back right", "back left", "front left")
LARGEST_FIT = 6  # or a single block would fill the pane


def draw_overview(sheet: Sheet, area: Region, scene: Scene, camera: OrbitCamera) -> None:
    if not area.area:
        return
    projection = scene.layers.projection(camera.turn)
    fitted = projection.fit(area.width, 2 * area.height)
    scale = min(fitted.scale, LARGEST_FIT)
    frame = fitted._replace(
        scale=scale * camera.magnification,
        centre=(
            fitted.centre[0] + camera.shift[0] * fitted.width / scale,
            fitted.centre[1] + camera.shift[1] * fitted.height / scale,
        ),
    )
    colours = [(0, 0, 0)] * len(scene.world.palette)
    for number, material in scene.materials.items():
        colours[number] = material.colour.rgb
    paper = sheet.ink.paper
    pixels = [
        [paper.blend(Color(r, g, b), alpha / 255) if alpha else None for r, g, b, alpha in row]
        for row in projection.draw(colours, frame).tolist()
    ]
    sheet.paint(area.x, area.y, pixels)

    column, row = projection.locate(scene.builder, frame)
    if area.size.contains(column, row // 2):
        symbol = sheet.ink.symbols.builder
        sheet.write(area.x + column, area.y + row // 2, symbol, sheet.ink.builder)
