"""An isometric picture of a build, as a PNG file to share or hand in."""

from collections.abc import Sequence
from io import BytesIO
from math import ceil

import numpy as np
from PIL import Image, ImageDraw

from compiler.blocks import block_info
from compiler.targets.interface import Export, Output
from compiler.text.diagnostics import error
from compiler.text.source import NOWHERE
from compiler.text.wording import count
from compiler.world.chunks import World, chunk_parts
from compiler.world.drawn_states import drawn_states
from compiler.world.geometry import Box, Cell, minus, plus
from compiler.world.isometric import Frame, Projection, Rgb, backdrop_of
from compiler.world.structure import corner_of
from compiler.world.terrain import SIDE, Blocks

# In pixels. The longest side is that of the build alone, without the margin around it.
_LONGEST_SIDE = 1200
_SHORTEST_SIDE = 320
_MARGIN = 48
_LARGEST_SCALE = 96
_BAND_ROWS = 128  # The picture is drawn in bands of rows, to save memory.

_SKY_TOP, _SKY_BOTTOM = (150, 196, 240), (238, 246, 253)
_DUG_COLOUR = (255, 214, 120)
_MOST_DOTS = 2000
_GROUND_MARGIN = (3, 2, 3)
_MOST_GROUND = 2_000_000  # Cells, which take time to make.


def export(export: Export) -> Output:
    world = export.world
    export.progress("Drawing", 0)
    if world.terrain.saved:  # The starting world is from a file, so all of it can be shown.
        chunks = {corner_of(key): _whole_chunk(world, key) for key in export.structure.chunks}
        blocks = sum(int(np.count_nonzero(chunk)) for chunk in chunks.values())
    elif bounds := world.bounds():
        chunks, blocks = _chunks_to_draw(world, bounds), world.materials().total()
    else:
        message = "This program leaves the world as it was, so there is nothing to draw."
        return Output([], [error("nothing-built", message, NOWHERE)])
    corners, stack = np.array(list(chunks)), np.array(list(chunks.values()))
    view = Projection.of(corners, stack, states=drawn_states(world))
    colours = [*(_rgb(block_info(id).colour) for id in world.palette), _DUG_COLOUR]
    frame = _frame_for(view)

    picture = _sky(frame)
    for top in range(0, frame.height, _BAND_ROWS):
        export.progress("Drawing", top / frame.height)
        band = _band(view, colours, frame, top)
        picture.paste(band, (0, top), band)
    if frame.scale < 1 and len(view.blocks) <= _MOST_DOTS:
        _draw_dots(picture, view, colours, frame)

    data = BytesIO()
    picture.save(data, "PNG")
    summary = f"{count(blocks, 'block')} in {frame.width} x {frame.height} pixels."
    instructions = [f"Open {export.file_name} in any picture viewer, or send it to someone."]
    return Output([], [], instructions, data.getvalue(), summary)


def _chunks_to_draw(world: World, bounds: Box) -> dict[Cell, Blocks]:
    """Chunks by their low corners. What was dug out shows as a block with a number of its own."""
    dug, has_dug = len(world.palette), False
    chunks = {}
    for corner, blocks, changed in world.sections():
        holes = changed & (blocks == 0)
        has_dug |= bool(holes.any())
        chunks[corner] = np.where(holes, dug, blocks * changed).astype(np.uint16)
    for slab in _ground(world, bounds, cut_open=has_dug):
        for key, part in chunk_parts(slab):
            chunk = chunks.setdefault(corner_of(key), np.zeros((SIDE,) * 3, dtype=np.uint16))
            chunk[part] = _whole_chunk(world, key)[part]
    return chunks


def _ground(world: World, bounds: Box, *, cut_open: bool) -> list[Box]:
    """Where to show terrain. Around a hole, the ground that would hide it is left out."""
    room = Box(minus(bounds.low, _GROUND_MARGIN), plus(bounds.high, _GROUND_MARGIN))
    if len(world.terrain.palette) == 1 or room.volume > _MOST_GROUND:
        return []
    return backdrop_of(room, bounds.low[1] - 1) if cut_open else [room]


def _whole_chunk(world: World, key: Cell) -> Blocks:
    corner = corner_of(key)
    return world.region(Box(corner, plus(corner, (SIDE - 1,) * 3)))


def _frame_for(view: Projection) -> Frame:
    left, top, right, bottom = view.extent
    scale = min(_LONGEST_SIDE / max(right - left, bottom - top), _LARGEST_SCALE)
    if scale >= 2:
        scale = int(scale)  # Whole pixels keep the edges even.
    width, height = (
        max(2 * ceil(length * scale / 2) + 2 * _MARGIN, _SHORTEST_SIDE)
        for length in (right - left, bottom - top)
    )
    return Frame(width, height, float(scale), ((left + right) / 2, (top + bottom) / 2))


def _band(view: Projection, colours: Sequence[Rgb], frame: Frame, top: int) -> Image.Image:
    """Drawn at twice the size for smooth edges. Smaller blocks are smoothed by `draw` itself."""
    zoom = 2 if frame.scale >= 1 else 1
    across, down = frame.centre
    down += (top + _BAND_ROWS / 2 - frame.height / 2) / frame.scale
    band = Frame(frame.width * zoom, _BAND_ROWS * zoom, frame.scale * zoom, (across, down))
    return Image.fromarray(view.draw(colours, band)).reduce(zoom)


def _draw_dots(
    picture: Image.Image, view: Projection, colours: Sequence[Rgb], frame: Frame
) -> None:
    """A few blocks that lie far apart would each be smaller than a pixel."""
    pen = ImageDraw.Draw(picture)
    for x, y, z, block in np.column_stack([view.x, view.y, view.z, view.blocks]).tolist():
        column, row = view.locate((x, y, z), frame)
        pen.rectangle((column - 3, row - 3, column + 3, row + 3), colours[block])


def _sky(frame: Frame) -> Image.Image:
    rows = np.linspace(_SKY_TOP, _SKY_BOTTOM, frame.height).round().astype(np.uint8)
    return Image.fromarray(rows[:, None].repeat(frame.width, axis=1))


def _rgb(colour: str) -> Rgb:
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return red, green, blue
