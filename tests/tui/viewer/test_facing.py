"""Block states in the viewer: the signs in a layer, the cursor's line, and shapes in 3D."""

import pytest

from compiler.teaching.lessons.comparing import Blueprint
from compiler.text.source import Span
from compiler.world.chunks import World
from compiler.world.starting_worlds import terrain_of
from compiler.world.structure import Structure
from tests.tui.viewer.test_viewer import lines, text, viewing
from tui.terminal.display.ascii import to_ascii
from tui.viewer import Scene
from tui.viewer.facing import Signs, sign_for
from tui.viewer.ink import Symbols
from tui.viewer.planes import FRONT, PLANES, SIDE, TOP, Window

SPAN = Span(3, 9)
DOOR = "dark_oak_door[facing=east,half=lower,hinge=left,open=true,powered=false]"


def row_of(*states):
    world = World()
    for x, state in enumerate(states):
        world.put(x, 0, 0, world.mark_state(state, SPAN))
    return world


def scene_of(*states):
    return Scene.of(row_of(*states), (0, 9, 0))


@pytest.mark.parametrize(
    ("state", "top_front_side", "in_ascii"),
    [
        ("oak_stairs[facing=north]", "↑×→", "^x>"),
        ("oak_stairs[facing=east]", "→→○", ">>o"),
        ("furnace[facing=south]", "↓○←", "vo<"),
        ("ladder[facing=west]", "←←×", "<<x"),
        ("piston[facing=up]", "○↑↑", "o^^"),
        ("hopper[facing=down]", "×↓↓", "xvv"),
        ("oak_stairs[facing=east,half=top]", "→↗○", ">/o"),
        ("oak_stairs[facing=south,half=top]", "↓○↖", "vo\\"),
        ("oak_log[axis=x]", "↔↔○", "--o"),
        ("oak_log[axis=y]", "○↕↕", "o||"),
        ("oak_log[axis=z]", "↕○↔", "|o-"),
        ("oak_slab", "___", "___"),
        ("oak_slab[type=top]", "¯¯¯", '"""'),
        ("oak_sign[rotation=11]", "→→○", ">>o"),
        ("rail[shape=ascending_north]", "↑×→", "^x>"),
        ("oak_slab[type=double]", "", ""),
        ("a_mod[axis=w,facing=sideways]", "", ""),
    ],
)
def test_the_sign_in_each_plane(state, top_front_side, in_ascii):
    signs = "".join(sign_for(state, plane, Symbols()) for plane in (TOP, FRONT, SIDE))
    assert (signs, to_ascii(signs)) == (top_front_side, in_ascii)


@pytest.mark.parametrize("plane", PLANES)
def test_a_sign_stands_in_the_square_of_its_cell(plane):
    world, cell = World(), (-17, 3, 15)
    world.put(*cell, world.mark_state("oak_slab"))
    across, down = plane.place(cell)
    window = Window(across - 1, down - 2, 5, 4, 1)
    signs = Signs(Scene.of(world, cell), plane, cell[plane.axis], window, Symbols())
    assert [(x, y) for x in range(5) for y in range(4) if signs.at(x, y, "oak_slab")] == [(1, 2)]


def test_a_square_of_many_cells_has_the_sign_that_they_agree_on():
    east, west = "oak_stairs[facing=east]", "oak_stairs[facing=west]"
    scene = scene_of(east, east, east, west, west, "oak_slab")
    signs = Signs(scene, TOP, 0, Window(0, 0, 3, 1, 2), Symbols())
    assert [signs.at(column, 0, "oak_stairs") for column in range(3)] == ["→", "", "←"]


async def test_signs_stay_under_the_cursor_and_in_the_light():
    async with viewing(scene_of("oak_stairs[facing=east]", "oak_stairs", "stone")) as (pane, _):
        assert "z→z↑s " in text(pane)
        pane.light(SPAN)
        assert "z→z↑s*" in text(pane)


async def test_without_colour_the_cursor_shows_beside_the_sign(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with viewing(scene_of(*["oak_stairs[facing=east]"] * 2)) as (pane, _):
        assert "→<z→" in text(pane)


async def test_a_starting_world_from_a_file_shows_its_states():
    terrain = terrain_of("a.schem", Structure.of(row_of("oak_log[axis=x]", "oak_log[axis=z]")))
    async with viewing(Scene.of(World(terrain), (0, 0, 2))) as (pane, _):
        pane.reveal((1, 0, 0))
        assert "l↔l↕" in text(pane)
        assert "oak_log[axis=z]" in lines(pane)[-1]


@pytest.mark.parametrize("size", [(38, 14), (78, 22), (120, 30)])
async def test_the_cursor_names_the_whole_state(size):
    async with viewing(scene_of(DOOR), size) as (pane, _):
        assert f"(0,0,0){DOOR}" in text(pane).replace("\n", "").replace(" ", "")


@pytest.mark.parametrize(
    ("width", "wording"),
    [(50, "dark_oak_door[facing=east,open=true]"), (36, "dark_oak_door east open")],
)
async def test_with_no_row_to_spare_the_state_is_shortened(width, wording):
    async with viewing(scene_of(DOOR), (width, 3)) as (pane, _):
        assert lines(pane)[-1].startswith(f"(0,0,0) {wording}")


async def test_in_a_lesson_the_cursor_says_which_state_is_wanted():
    async with viewing(scene_of("oak_log[axis=z]")) as (pane, _):
        pane.aim_for(Blueprint(row_of("oak_log[axis=x]", "ladder[facing=east]")))
        pane.reveal((0, 0, 0))
        assert "needs axis=x, not axis=z" in lines(pane)[-1]
        pane.reveal((1, 0, 0))
        assert "needs ladder[facing=east]" in lines(pane)[-1]


async def test_in_3d_a_torch_is_much_smaller_than_a_cube(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with viewing(scene_of("torch", "air", "air", "stone"), (58, 30)) as (pane, pilot):
        await pilot.press("i")
        picture = "".join(lines(pane)[:-3])
        letters = {each.name: each.letter for each in pane.scene.materials.values()}
        assert 0 < picture.count(letters["torch"]) < picture.count(letters["stone"]) / 5
