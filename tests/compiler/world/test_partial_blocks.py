import random
from io import BytesIO

import numpy as np
import pytest
from PIL import Image

from compiler.blocks.shapes import UNITS, shape_of
from compiler.blocks.turning import turned
from compiler.targets.exports import picture
from compiler.targets.interface import Export
from compiler.world.chunks import World
from compiler.world.drawn_states import drawn_states
from compiler.world.isometric import LEFT_LIGHT, RIGHT_LIGHT, TOP_LIGHT, Frame, Projection
from compiler.world.structure import Structure

STATES = [
    "stone",
    "oak_stairs[facing=east,half=top,shape=inner_left]",
    "brick_stairs[facing=south,shape=outer_right]",
    "oak_slab[type=top]",
    "oak_fence[east=true,north=true]",
    "ladder[facing=west]",
    "red_carpet",
]


def world_of(cells):
    world = World()
    for cell, state in cells.items():
        world.put(*cell, world.mark_state(state))
    return world


def project(world, states, turn=0):
    corners, chunks, _ = zip(*world.sections(), strict=True)
    return Projection.of(np.array(corners), np.array(chunks), turn, states)


def trace(cells, frame):
    """The state and the light that each pixel shows, found by trying every box of every cell."""
    rows, columns = np.indices((frame.height, frame.width)) + 0.5
    across = (columns - frame.width / 2) / frame.scale + frame.centre[0]
    down = (rows - frame.height / 2) / frame.scale + frame.centre[1]
    u, v = down + across / 2, down - across / 2
    nearest, seen, light = np.full(u.shape, -99.0), np.full(u.shape, "", object), np.zeros(u.shape)
    for cell, state in cells.items():
        for part in shape_of(state):
            (x0, y0, z0), (x1, y1, z1) = np.array(part[:2]) / UNITS + cell
            near = np.stack([y1 + 0 * u, x1 - u, z1 - v])
            enters = near.min(axis=0)
            hit = (enters > np.maximum(y0, np.maximum(x0 - u, z0 - v))) & (enters > nearest)
            nearest[hit], seen[hit] = enters[hit], state.partition("[")[0]
            light[hit] = np.take([TOP_LIGHT, RIGHT_LIGHT, LEFT_LIGHT], near.argmin(axis=0))[hit]
    return seen, light


@pytest.mark.parametrize("turn", range(4))
def test_each_pixel_shows_the_first_box_on_its_ray(turn):
    chance = random.Random(turn)
    cells = {tuple(chance.randint(-3, 3) for _ in "xyz"): chance.choice(STATES) for _ in range(120)}
    world = world_of(cells)
    projection = project(world, Structure.of(world), turn)
    for _ in range(turn):
        cells = {(-z - 1, y, x): turned(state, 1) for (x, y, z), state in cells.items()}
    frame = Frame(100, 100, 9, (0.0137, 0.0071))  # no ray runs exactly along an edge
    expected, light = trace(cells, frame)

    # Green is the same for all, so it gives the light, and red then gives the block.
    colours = [(25 * number, 200, 0) for number in range(len(world.palette))]
    red, green, _, alpha = np.moveaxis(projection.draw(colours, frame).astype(float), 2, 0)
    numbers = (8 * red / np.maximum(green, 1)).round().astype(int)
    assert (np.where(alpha, np.array(world.palette)[numbers], "") == expected).all()
    shade = (green / 200)[alpha > 0] / light[alpha > 0]
    assert 0.74 < shade.min() < shade.max() < 1.01


@pytest.mark.parametrize("scale", [2, 3, 4, 6])
def test_a_thin_stick_never_falls_between_two_pixels(scale):
    world = world_of({(0, 0, 0): "end_rod"})
    projection = project(world, drawn_states(world))
    pixels = projection.draw([(0, 0, 0), (0, 0, 200)], Frame(20, 20, scale, (0, 0)))
    assert scale <= np.count_nonzero(pixels[..., 3]) < scale**2 + 2


def test_equal_stairs_get_equal_pixels():
    world = world_of({(x, 0, 0): "oak_stairs[facing=north]" for x in range(12)})
    frame = Frame(120, 120, 6, (6 + 1 / 12, 2))  # many rays run exactly along edges
    pixels = project(world, drawn_states(world)).draw([(0, 0, 0), (0, 0, 200)], frame)
    assert pixels[:, 42:78].any()
    assert (pixels[:-3, 42:78] == pixels[3:, 48:84]).all()


def test_blocks_are_drawn_as_an_export_would_make_them():
    row = {(0, 0, 0): "oak_fence", (1, 0, 0): "stone", (2, 0, 0): "torch", (5, 0, 0): "oak_stairs"}
    assert set(drawn_states(world_of(row)).counts) == {
        "oak_fence[east=true]",
        "stone",
        "wall_torch[facing=east]",
        "oak_stairs[facing=north]",
    }
    assert drawn_states(world_of({(0, 0, 0): "stone", (1, 0, 0): "furnace"})) is None


def test_in_a_png_a_flower_is_small_and_has_a_green_stem():
    def yellow_and_green(block):
        world = world_of({(0, 0, 0): block})
        export = Export(Structure.of(world), world, "a.png", "1.21.1", True, lambda *_: None)
        pixels = np.array(Image.open(BytesIO(picture.export(export).data))).astype(int)
        red, green, blue = np.moveaxis(pixels, 2, 0)
        return (red > 2 * blue).sum(), ((green > 2 * red) & (green > 2 * blue)).sum()

    (head, stem), (cube, none) = yellow_and_green("dandelion"), yellow_and_green("gold_block")
    assert 0 < head < cube / 5
    assert stem > 500 > none
