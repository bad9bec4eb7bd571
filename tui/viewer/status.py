"""The words around the picture: title, subtitle and status line."""

import re

from textual.geometry import Size

from compiler.blocks.states import block_of, default_properties, properties_in, state_of
from compiler.text.wording import count
from compiler.world.geometry import Cell
from tui.viewer.camera import OrbitCamera, SliceCamera
from tui.viewer.ink import Symbols
from tui.viewer.layout import Layout
from tui.viewer.overview import CORNERS
from tui.viewer.planes import HEADINGS
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet

MOST_STATUS_ROWS = 3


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


def draw_status(
    sheet: Sheet, layout: Layout, scene: Scene, cursor: Cell | None, remark: str
) -> None:
    """On the left the cursor's cell, if there is a cursor; on the right the builder.

    A `remark` on the cell stands in for its block's state. A long state also takes rows above
    the status line, but never one of the picture.
    """
    ink, area = sheet.ink, layout.status
    place, name = "t", "to turn"
    if cursor:
        place, name = _coordinates(cursor), remark or scene.state_at(cursor)
    most_rows = min(area.bottom - layout.picture.bottom, MOST_STATUS_ROWS)
    rows = _fitted(place, name, Size(area.width, max(most_rows, 1)))
    top = area.bottom - len(rows)
    for y, row in enumerate(rows, top):
        sheet.write(area.x, y, row.ljust(area.width), ink.text)
    sheet.write(area.x, top, place, ink.highlight)

    room = area.width - len(f"{rows[-1]} {ink.symbols.builder}")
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


def _fitted(place: str, name: str, room: Size) -> list[str]:
    """The longest wording that fits, in rows. A row may end after a "[" or a comma."""
    for wording in _wordings(name):
        first, *pieces = re.split(r"(?<=[\[,])", wording) if "[" in wording else [wording]
        rows = [f"{place} {first}"]
        for piece in pieces:
            if len(rows[-1] + piece) > room.width:
                rows.append(" ")
            rows[-1] += piece
        if len(rows) <= room.height and max(map(len, rows)) <= room.width:
            return rows
    return [f"{place} {wording}"]


def _wordings(name: str) -> list[str]:
    """For a state or a remark, the longest first."""
    if " " in name or "[" not in name:
        return [name, name.partition(", ")[0]]
    block, properties = block_of(name), properties_in(name)
    defaults = default_properties(block)
    telling = {
        key: value
        for key, value in properties.items()
        if key == "facing" or value != defaults.get(key)
    }
    words = [_in_a_word(key, value) for key, value in telling.items()]
    return [name, state_of(block, telling), " ".join([block, *words])]


def _in_a_word(key: str, value: str) -> str:
    """`open` for `open=true`, and `top` for `half=top`. `age=3` and `east=low` need both."""
    if value == "true":
        return key
    return f"{key}={value}" if value == "false" or value.isdecimal() or key in HEADINGS else value


def _coordinates(cell: Cell) -> str:
    return "({},{},{})".format(*cell)
