"""Draws one layer: its squares, the layer beneath, the markers and the rulers."""

from collections import Counter
from collections.abc import Sequence
from itertools import product

from rich.style import Style
from textual.geometry import Region

from tui.viewer.camera import SliceCamera
from tui.viewer.facing import Signs
from tui.viewer.layout import SQUARE_WIDTH, Layout
from tui.viewer.overlays import Overlay
from tui.viewer.planes import AXIS_NAMES, Window
from tui.viewer.scene import Scene
from tui.viewer.sheet import Sheet

_UNDERLINE = Style(underline=True)


def draw_slice(
    sheet: Sheet, layout: Layout, scene: Scene, camera: SliceCamera, overlays: Sequence[Overlay]
) -> Counter[int]:
    """Gives the number of squares that show each block of the terrain."""
    if not layout.grid_size.area:
        return Counter()
    window = camera.window(scene, layout.grid_size)
    _draw_column_ruler(sheet, layout.squares, camera, window)
    _draw_row_ruler(sheet, layout.squares, camera, window)
    return _draw_squares(sheet, layout.squares, scene, camera, window, overlays)


def _draw_squares(
    sheet: Sheet,
    area: Region,
    scene: Scene,
    camera: SliceCamera,
    window: Window,
    overlays: Sequence[Overlay],
) -> Counter[int]:
    """A square's first character names its block; the second is for markers."""
    ink, symbols, plane = sheet.ink, sheet.ink.symbols, camera.plane
    layer = scene.layers.squares(plane, camera.layer, window)
    beneath = scene.layers.squares(plane, camera.layer - 1, window)
    ground = scene.ground_squares(plane, camera.layer, window)
    ground_beneath = scene.ground_squares(plane, camera.layer - 1, window)
    trail = scene.trail.squares(plane, camera.layer, window) if scene.trail else set()
    signs = Signs(scene, plane, camera.layer, window, symbols)
    # A lesson's "×" must not be mistaken for a block that faces away.
    taken = {overlay.sign for overlay in overlays}
    singled_out = {
        (column, row): (overlay, number)
        for overlay in overlays
        for row, numbers in enumerate(overlay.layers.squares(plane, camera.layer, window))
        for column, number in enumerate(numbers)
        if number
    }
    cursor = window.square(*plane.place(camera.cursor))
    builder = window.square(*plane.place(scene.builder))
    builder_is_here = scene.builder[plane.axis] == camera.layer
    ground_in_view: Counter[int] = Counter()

    for row, column in product(range(window.rows), range(window.columns)):
        square, style = f"{symbols.empty} ", ink.grid
        if material := scene.materials.get(layer[row][column]):
            square, style = ink.changed(material, bool(scene.ground))
        elif material := scene.ground.get(ground[row][column]):
            square, style = ink.terrain(material)
            ground_in_view[ground[row][column]] += 1
        elif (below := scene.materials.get(beneath[row][column])) and below.letter:
            square, style = below.letter + symbols.beneath, ink.beneath(below.colour)
        elif below := scene.ground.get(ground_beneath[row][column]):
            style = ink.beneath(below.colour)
        letter, marker, marker_style = square[0], square[1], style
        has_builder = builder_is_here and (column, row) == builder
        sign = signs.at(column, row, material.name) if material else ""
        if sign in taken:
            sign = ""
        if sign:
            marker = sign
        elif (column, row) in trail and marker != symbols.placed:
            marker, marker_style = symbols.trail, style + Style(color=ink.highlight.color)
        if has_builder and scene.trail:
            letter, marker = symbols.builder, symbols.arrows[plane.direction(scene.heading)]
            style = marker_style = ink.cursor if (column, row) == cursor else ink.builder
        elif (column, row) in singled_out:
            overlay, number = singled_out[column, row]
            if overlay.ghosts:
                letter, style = ink.ghost(overlay.ghosts[number])
            elif material and not overlay.style:
                style = ink.lit(material)
            marker, marker_style = overlay.sign, overlay.style or style
            if sign and not (overlay.ghosts or overlay.style):  # a light must not hide it
                marker, marker_style = sign, style + _UNDERLINE
            if (column, row) == cursor:
                style = ink.cursor
            elif has_builder:
                letter, style = symbols.builder, ink.builder
        elif (column, row) == cursor:
            letter = symbols.builder if has_builder else letter if material else symbols.empty
            marker, style = sign or symbols.cursor, ink.cursor
            if ink.few_colours and scene.layers.states:
                # Colour cannot show the cursor, and in ASCII a block that faces left has "<" too.
                letter = sign if sign and not has_builder else letter
                marker, style = symbols.cursor, style + _UNDERLINE
            marker_style = style
        elif has_builder:
            marker, marker_style = symbols.builder, ink.builder
        x, y = area.x + column * SQUARE_WIDTH, area.y + row
        sheet.write(x, y, letter, style)
        sheet.write(x + 1, y, marker, marker_style)
    return ground_in_view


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
