"""Terrain, tunnels and the robot in the viewer."""

import random

import pytest

from compiler.world.chunks import World
from compiler.world.starting_worlds import terrain_named
from compiler.world.terrain import FLAT
from tests.tui.viewer.test_viewer import S, lines, scene, text, viewing
from tui.viewer import Scene, WorldPane
from tui.viewer.ink import Symbols
from tui.viewer.planes import FRONT, PLANES, SIDE, TOP, Window

TUNNEL = [(x, -20, 0) for x in range(5)]


def tunnel(terrain=FLAT):
    world = World(terrain)
    for cell in [*TUNNEL, (5, -20, 0)]:
        world.put(*cell, world.mark("air"))
    world.put(0, -20, 1, world.mark("bricks"))
    return Scene.of(world, TUNNEL[-1], 1, TUNNEL)


async def test_changes_stand_out_from_the_terrain_without_colour():
    async with viewing(tunnel(), (78, 20)) as (pane, _):
        assert f"░•░•░•@→░░{S} " in text(pane)
        words = " ".join(text(pane).split())
        assert "░░ dug 6" in words and "B+ bricks 1" in words and "facing east" in words
        assert pane.border_title == "World flat · top y=-20"
        assert pane.border_subtitle.startswith("1 block · 6 dug")


async def test_the_legend_counts_the_ores_in_view():
    mine = tunnel(terrain_named("mine:1"))
    async with viewing(mine, (120, 44)) as (pane, _):
        window = pane.camera.window(mine, pane._grid_size(mine))
        places = [window.place(x, y) for x in range(window.columns) for y in range(window.rows)]
        blocks = [mine.world.block_at(TOP.cell(*place, -20)) for place in places]
        ores = {block for block in blocks if block.endswith("_ore")}
        assert ores
        for ore in ores:
            assert f"{ore} {blocks.count(ore)} here" in " ".join(text(pane).split())


async def test_entries_that_share_a_row_of_the_legend_are_divided():
    async with viewing(scene(("stone", (0, 0, 0), (1, 0, 0)), ("bricks", (2, 0, 0)))) as (pane, _):
        assert "stone 2 │ B  bricks 1" in text(pane)


async def test_a_robot_that_changed_nothing_is_seen_with_its_trail():
    walk = [(0, 0, -z) for z in range(4)]
    async with viewing(Scene.of(World(FLAT), walk[-1], 0, walk)) as (pane, _):
        picture = "".join(lines(pane)[:-4])
        assert pane.camera.layer == 0 and "@↑" in picture and picture.count("•") == 3


def test_a_heading_points_the_way_that_the_plane_lies():
    arrows = Symbols().arrows
    for plane, expected in {TOP: "↑→↓←", FRONT: "×→o←", SIDE: "→o←×"}.items():
        assert "".join(arrows[plane.direction(heading)] for heading in range(4)) == expected


@pytest.mark.parametrize("plane", PLANES)
@pytest.mark.parametrize("step", [1, 3])
def test_terrain_squares_agree_with_the_world(plane, step):
    mine, window = tunnel(terrain_named("mine:1")), Window(-17, -9, 20, 14, step)
    for row, blocks in enumerate(mine.ground_squares(plane, -18, window)):
        cells = [plane.cell(*window.place(column, row), -18) for column in range(window.columns)]
        assert [mine.world.palette[each] for each in blocks] == [*map(mine.world.block_at, cells)]


@pytest.mark.parametrize("turn", range(4))
def test_the_cutaway_shows_a_buried_tunnel_from_every_corner(turn):
    buried = tunnel()
    projection = buried.projection(turn)
    frame = projection.fit(200, 200)
    picture = projection.draw([(0, 0, 200)] * buried.layers.dug + [(200, 0, 0)], frame)
    column, row = projection.locate(TUNNEL[3], frame)
    assert picture[row, column, 0] and picture[..., 2].any()


async def test_any_key_at_any_size_fills_the_pane_exactly():
    chance = random.Random(3)
    vast = tunnel().world
    vast.put(29_000_000, 5, 0, vast.mark("glass"))
    scenes = [tunnel(), Scene.of(vast, (0, 0, 0)), Scene.of(World(FLAT), (0, 0, 0), 2, [(0, 0, 0)])]
    async with viewing(None, (100, 30)) as (pane, pilot):
        for width, height in [(0, 0), (1, 1), (5, 3), (38, 14), (60, 8), (98, 28)]:
            pane.styles.width, pane.styles.height = width, height
            await pilot.pause()
            for shown in scenes:
                pane.show(shown)
                for binding in chance.sample(WorldPane.BINDINGS, 10):
                    await pane.run_action(binding.action)
                    assert list(map(len, lines(pane))) == [width] * height
