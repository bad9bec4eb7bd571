"""The words around the picture: title, subtitle and status line."""

from textual.geometry import Region, Size

from compiler.text.wording import count
from compiler.world.geometry import Cell
from tui.viewer.camera import OrbitCamera, SliceCamera
from tui.viewer.ink import Symbols
from tui.viewer.overview import CORNERS
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet

HEADINGS = ("north", "east", "south", "west")


def world_title(scene: Scene | None) -> str:
    """A builder's usual world, the empty one, goes without saying."""
    if scene and (scene.ground or scene.trail):
        return f"World {scene.world.terrain.name}"
    return "World"


def slice_title(camera: SliceCamera, scene: Scene, size: Size) -> list[str]:
    step = camera.window(scene, size).step
    zoom = [f"zoom 1:{step:,}"] if step > 1 else []
    if camera.shows_a_part(scene, size):
        zoom = ["f shows all"]
    return [f"{camera.plane.name} {camera.plane.layer_name(camera.layer)}", *zoom]


def overview_title(camera: OrbitCamera) -> list[str]:
    return [f"3D from {CORNERS[camera.turn]}"]


def summary(scene: Scene, symbols: Symbols) -> list[str]:
    if not scene.total:
        return ["nothing changed" if scene.ground else "no blocks yet"]
    placed = [count(scene.total - scene.dug, "block")] if scene.total > scene.dug else []
    dug = [f"{scene.dug:,} dug"] if scene.dug else []
    return [*placed, *dug, symbols.times.join(map(str, scene.bounds.size))]


def draw_status(sheet: Sheet, area: Region, scene: Scene, cursor: Cell | None, remark: str) -> None:
    """On the left the cursor's cell, if there is a cursor; on the right the builder.

    A `remark` on the cell stands in for its block's name.
    """
    ink = sheet.ink
    place, name = "t", "to turn"
    if cursor:
        place, name = _coordinates(cursor), remark or scene.world.block_at(cursor)
    if len(f"{place} {name}") > area.width:
        name = name.partition(",")[0]
    sheet.write(area.x, area.y, place, ink.highlight)
    sheet.write(area.x + len(place) + 1, area.y, name, ink.text)

    room = area.width - len(f"{place} {name} {ink.symbols.builder}")
    at = _coordinates(scene.builder)
    wordings = [f" builder {at}", f" {at}"]
    if scene.trail:
        heading = HEADINGS[scene.heading]
        wordings = [f" robot {at} facing {heading}", f" {at} {heading}", f" {at}", f" {heading}"]
    for words in wordings:
        if len(words) <= room:
            sheet.write(area.right - len(words) - 1, area.y, ink.symbols.builder, ink.builder)
            sheet.write(area.right - len(words), area.y, words, ink.label)
            break


def _coordinates(cell: Cell) -> str:
    return "({},{},{})".format(*cell)
