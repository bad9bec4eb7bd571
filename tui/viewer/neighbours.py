"""The strip of small pictures of the layers next to the one on show."""

from textual.geometry import Region, Size, clamp

from tui.viewer.camera import SliceCamera
from tui.viewer.ink import TERRAIN_FADE
from tui.viewer.planes import Window
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet

GAP = 2
MOST_LAYERS = 6


def thumbnails(area: Region, scene: Scene, camera: SliceCamera) -> dict[int, Region]:
    """Which layers the strip shows, and where. The first row of each region is its caption."""
    low, high = (corner[camera.plane.axis] for corner in scene.bounds)
    if area.height < 3 or low == high:
        return {}
    outline = camera.plane.outline(scene.bounds)
    across = 2
    width, height = _thumbnail_size(area, outline, across)
    if area.height < 2 * height or outline.width <= _thumbnail_size(area, outline, 3).width:
        across = 3  # room for a neighbour on each side matters more than detail
        width, height = _thumbnail_size(area, outline, across)
    count = min(across * (area.height // height), high - low + 1, MOST_LAYERS)
    first = clamp(camera.layer - (count - 1) // 2, low, high - count + 1)
    return {
        first + n: Region(
            area.x + n % across * (width + GAP), area.y + n // across * height, width, height
        )
        for n in range(count)
    }


def draw_neighbours(sheet: Sheet, area: Region, scene: Scene, camera: SliceCamera) -> None:
    ink, plane = sheet.ink, camera.plane
    outline = plane.outline(scene.bounds)
    colours = {number: material.colour for number, material in scene.materials.items()}
    ground = {
        number: material.colour.blend(ink.paper, 0 if material.is_ore else TERRAIN_FADE)
        for number, material in scene.ground.items()
    }
    blank = ink.paper.blend(ink.paper.get_contrast_text(1), 0.06)
    for layer, region in thumbnails(area, scene, camera).items():
        caption, style = plane.layer_name(layer), ink.label
        if layer == camera.layer:
            caption, style = f"{caption} {ink.symbols.cursor}", ink.highlight
        sheet.write(region.x, region.y, caption[: region.width], style)
        step = Window.around(outline, region.width, 2 * (region.height - 1)).step
        columns, rows = -(-outline.width // step), -(-outline.height // step)
        window = Window(*outline.offset, columns, rows, step)
        changes = scene.layers.squares(plane, layer, window)
        pixels = [
            [colours.get(new) or ground.get(old, blank) for new, old in zip(*row, strict=True)]
            for row in zip(changes, scene.ground_squares(plane, layer, window), strict=True)
        ]
        sheet.paint(region.x, region.y + 1, pixels)


def _thumbnail_size(area: Region, outline: Region, across: int) -> Size:
    width = (area.width - GAP * (across - 1)) // across
    step = Window.around(outline, width, 2 * (area.height - 1)).step
    return Size(width, 1 + -(-outline.height // (2 * step)))
