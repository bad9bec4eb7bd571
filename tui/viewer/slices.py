"""Draws one layer: its squares, the layer beneath, the markers and the rulers."""

from textual.geometry import Region

from tui.viewer.camera import SliceCamera
from tui.viewer.layout import SQUARE_WIDTH, Layout
from tui.viewer.planes import AXIS_NAMES, Window
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet


def draw_slice(sheet: Sheet, layout: Layout, scene: Scene, camera: SliceCamera) -> None:
    if not layout.grid_size.area:
        return
    window = camera.window(scene, layout.grid_size)
    _draw_squares(sheet, layout.squares, scene, camera, window)
    _draw_column_ruler(sheet, layout.squares, camera, window)
    _draw_row_ruler(sheet, layout.squares, camera, window)


def _draw_squares(
    sheet: Sheet, area: Region, scene: Scene, camera: SliceCamera, window: Window
) -> None:
    """A square's first character names its block; the second is for markers."""
    ink, symbols, plane = sheet.ink, sheet.ink.symbols, camera.plane
    layer = scene.layers.squares(plane, camera.layer, window)
    beneath = scene.layers.squares(plane, camera.layer - 1, window)
    cursor = window.square(*plane.place(camera.cursor))
    builder = window.square(*plane.place(scene.builder))
    builder_is_here = scene.builder[plane.axis] == camera.layer

    for row in range(window.rows):
        for column in range(window.columns):
            if material := scene.materials.get(layer[row][column]):
                letter, marker, style = material.letter, " ", ink.block(material.colour)
            elif material := scene.materials.get(beneath[row][column]):
                letter, marker = material.letter, symbols.beneath
                style = ink.beneath(material.colour)
            else:
                letter, marker, style = symbols.empty, " ", ink.grid
            marker_style = style
            if builder_is_here and (column, row) == builder:
                marker, marker_style = symbols.builder, ink.builder
            if (column, row) == cursor:
                if marker == symbols.builder:
                    letter = marker
                elif not layer[row][column]:
                    letter = symbols.empty
                marker, style, marker_style = symbols.cursor, ink.cursor, ink.cursor
            x, y = area.x + column * SQUARE_WIDTH, area.y + row
            sheet.write(x, y, letter, style)
            sheet.write(x + 1, y, marker, marker_style)


def _draw_column_ruler(sheet: Sheet, area: Region, camera: SliceCamera, window: Window) -> None:
    """Each number starts above its square. The cursor's column is always numbered."""
    ink, plane, y = sheet.ink, camera.plane, area.y - 1
    cursor, _ = window.square(*plane.place(camera.cursor))
    values = [window.place(column, 0)[0] * plane.across_sign for column in range(window.columns)]
    longest = max(len(str(value)) for value in values)
    every = 5 if longest < 8 else 10
    ticks = [column for column, value in enumerate(values) if value // window.step % every == 0]
    sheet.write(0, y, f"{AXIS_NAMES[plane.down]}\\{AXIS_NAMES[plane.across]}", ink.label)
    taken: set[int] = set()
    for column in [cursor, *ticks] if 0 <= cursor < window.columns else ticks:
        label = str(camera.cursor[plane.across] if column == cursor else values[column])
        x = min(area.x + column * SQUARE_WIDTH, area.right - len(label))
        if taken.isdisjoint(range(x - 2, x + len(label) + 2)):
            taken.update(range(x, x + len(label)))
            sheet.write(x, y, label, ink.highlight if column == cursor else ink.label)


def _draw_row_ruler(sheet: Sheet, area: Region, camera: SliceCamera, window: Window) -> None:
    plane, room = camera.plane, area.x - 1
    _, cursor = window.square(*plane.place(camera.cursor))
    for row in range(window.rows):
        value = window.place(0, row)[1] * plane.down_sign
        label = str(camera.cursor[plane.down] if row == cursor else value)
        if len(label) > room:  # panned far from the build: the last digits still tell rows apart
            label = "~" + label[1 - room :]
        style = sheet.ink.highlight if row == cursor else sheet.ink.label
        sheet.write(0, area.y + row, label.rjust(room), style)
