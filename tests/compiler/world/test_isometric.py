import random

import numpy as np
import pytest

from compiler.world.isometric import Frame, Projection

SIDE = 4
RED, GREEN, BLUE = 1, 2, 3
COLOURS = [(0, 0, 0), (200, 0, 0), (0, 200, 0), (0, 0, 200)]


def project(cells, turn=0):
    chunks = {}
    for cell, block in cells.items():
        corner = tuple(at - at % SIDE for at in cell)
        chunk = chunks.setdefault(corner, np.zeros((SIDE,) * 3, np.uint16))
        chunk[tuple(at % SIDE for at in cell)] = block
    corners = np.array(list(chunks), np.int64).reshape(-1, 3)
    stack = np.array(list(chunks.values()), np.uint16).reshape(-1, SIDE, SIDE, SIDE)
    return Projection.of(corners, stack, turn)


def blocks_seen(projection, frame):
    pixels = projection.draw(COLOURS, frame)
    return np.where(pixels[..., 3] > 0, pixels[..., :3].argmax(axis=2) + 1, 0)


def march(cells, frame, column, row):
    """The block that a pixel shows, found the slow way: by walking down its ray."""
    across = (column + 0.5 - frame.width / 2) / frame.scale + frame.centre[0]
    down = (row + 0.5 - frame.height / 2) / frame.scale + frame.centre[1]
    for y in np.arange(5, -5, -1 / 16) - 1 / 64:
        cell = (down + across / 2 + y) // 1, y // 1, (down - across / 2 + y) // 1
        if cell in cells:
            return cells[cell]
    return 0


@pytest.mark.parametrize("turn", range(4))
def test_each_pixel_shows_the_first_block_on_its_ray(turn):
    chance = random.Random(turn)
    cells = {
        tuple(chance.randint(-4, 4) for _ in "xyz"): chance.choice([RED, GREEN, BLUE])
        for _ in range(150)
    }
    projection = project(cells, turn)
    for _ in range(turn):
        cells = {(-z - 1, y, x): block for (x, y, z), block in cells.items()}
    frame = Frame(40, 40, 2, (0, 0))
    expected = [[march(cells, frame, column, row) for column in range(40)] for row in range(40)]
    assert blocks_seen(projection, frame).tolist() == expected


@pytest.mark.parametrize(
    ("turn", "nearest"), [(0, (1, 0, 1)), (1, (1, 0, -1)), (2, (-1, 0, -1)), (3, (-1, 0, 1))]
)
def test_turning_walks_round_the_corners(turn, nearest):
    corners = {(x, 0, z): GREEN for x in (-1, 1) for z in (-1, 1)}
    projection = project(corners | {nearest: RED}, turn)
    frame = projection.fit(40, 40)
    seen = blocks_seen(projection, frame)
    assert RED in seen[seen.any(axis=1)][-1]
    column, row = projection.locate(nearest, frame)
    assert seen[row, column] == RED


def test_buried_chunks_are_skipped_without_leaving_holes():
    cells = {(x - 4, y - 4, z - 4): 1 + (x + y * z) % 3 for x, y, z in np.ndindex(8, 8, 8)}
    projection, frame = project(cells), Frame(32, 32, 2, (0, 0))
    assert not ((projection.x < 0) & (projection.y < 0) & (projection.z < 0)).any()
    expected = [[march(cells, frame, column, row) for column in range(32)] for row in range(32)]
    assert blocks_seen(projection, frame).tolist() == expected


def test_the_top_is_lightest_and_the_right_side_darkest():
    red = project({(0, 0, 0): RED}).draw(COLOURS, Frame(40, 40, 20, (0, 0)))[..., 0]
    assert red[10, 20] > red[25, 10] > red[25, 30] > 0


@pytest.mark.parametrize("size", [(38, 20), (9, 50), (200, 90)])
def test_fit_cuts_nothing_off(size):
    projection = project({(x, x % 5, -z): RED for x in range(12) for z in range(7)})
    frame = projection.fit(*size)
    roomier = frame._replace(width=frame.width + 20, height=frame.height + 20)
    drawn = [int(projection.draw(COLOURS, each)[..., 3].sum()) for each in (frame, roomier)]
    assert drawn[0] > 0
    assert drawn[0] == pytest.approx(drawn[1], rel=0.02)


def test_blocks_millions_of_cells_apart_are_both_drawn():
    projection = project({(-29_000_000, 0, 0): RED, (29_000_000, 5_000_000, 0): BLUE})
    seen = blocks_seen(projection, projection.fit(40, 30))
    assert set(seen.flat) == {0, RED, BLUE}


def test_nothing_to_draw_or_nowhere_to_draw_it():
    empty, block = project({}), project({(0, 0, 0): RED})
    assert not empty.draw(COLOURS, empty.fit(5, 4)).any()
    assert block.draw(COLOURS, block.fit(0, 3)).shape == (3, 0, 4)
