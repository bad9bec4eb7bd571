"""The words around the picture: title, subtitle and status line."""

from textual.geometry import Region

from compiler.geometry import Cell
from compiler.wording import count
from tui.viewer.camera import OrbitCamera, SliceCamera
from tui.viewer.ink import Symbols
from tui.viewer.overview import CORNERS
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet


def slice_title(camera: SliceCamera, step: int) -> list[str]:
    zoom = [f"zoom 1:{step:,}"] if step > 1 else []
    return [f"{camera.plane.name} {camera.plane.layer_name(camera.layer)}", *zoom]


def overview_title(camera: OrbitCamera) -> list[str]:
    return [f"3D from {CORNERS[camera.turn]}"]


def summary(scene: Scene, symbols: Symbols) -> list[str]:
    if not scene.total:
        return ["no blocks yet"]
    size = symbols.times.join(map(str, scene.bounds.size))
    return [count(scene.total, "block"), size]


def draw_status(sheet: Sheet, area: Region, scene: Scene, cursor: Cell | None) -> None:
    """On the left the cursor's cell, if there is a cursor; on the right the builder."""
    ink = sheet.ink
    place, name = "t", "to turn"
    if cursor:
        place, name = _coordinates(cursor), scene.world.block_at(cursor)
    sheet.write(area.x, area.y, place, ink.highlight)
    sheet.write(area.x + len(place) + 1, area.y, name, ink.text)

    room = area.width - len(f"{place} {name} {ink.symbols.builder}")
    at = _coordinates(scene.builder)
    for words in (f" builder {at}", f" {at}"):
        if len(words) <= room:
            sheet.write(area.right - len(words) - 1, area.y, ink.symbols.builder, ink.builder)
            sheet.write(area.right - len(words), area.y, words, ink.label)
            break


def _coordinates(cell: Cell) -> str:
    return "({},{},{})".format(*cell)
