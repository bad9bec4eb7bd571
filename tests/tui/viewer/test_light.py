"""Lighting a statement's cells, holding the view still, and revealing a cell."""

from compiler.text.source import Span
from compiler.world.chunks import World
from tests.tui.driving import workbench
from tui.viewer import Scene

FIRST, SECOND = Span(0, 5), Span(10, 15)


def row_of(gold, stone):
    world = World()
    for x in range(gold + stone):
        world.put(x, 0, 0, world.mark(*(("gold_block", FIRST) if x < gold else ("stone", SECOND))))
    return Scene.of(world, (0, 0, 1))


async def test_light_marks_and_counts_the_cells_of_a_span():
    async with workbench() as user:
        pane = user.bench.world
        pane.show(row_of(3, 2))
        pane.reset_view()
        pane.light(Span(8, 20))
        await user.pilot.pause()
        assert "s*s*" in user.screen
        assert "* 2 lit" in user.screen
        assert "Y*" not in user.screen
        pane.action_toggle_overview()
        await user.pilot.pause()
        assert user.text_in(pane).count("*") == 2
        pane.light(Span(11, 20))
        await user.pilot.pause()
        assert "*" not in user.text_in(pane)


async def test_a_steady_view_stays_until_a_cell_is_revealed():
    async with workbench() as user:
        pane = user.bench.world
        pane.show(row_of(60, 2))
        window = pane.camera.window(pane.scene, pane._grid_size(pane.scene))
        pane.show(row_of(1, 0), steady=True)
        assert pane.camera.window(pane.scene, pane._grid_size(pane.scene)) == window
        pane.reveal((300, 7, 0))
        await user.pilot.pause()
        assert "(300,7,0) air" in user.screen


async def test_the_cursor_on_a_call_lights_what_that_call_built(tmp_path):
    path = tmp_path / "posts.vmp"
    path.write_text(
        "function main()\n  post(2)\n  post(5)\nend function\n"
        "function post(height)\n  block b = STONE\n"
        "  repeat(height) build b up(1) end repeat\n  down(height) right(2)\nend function\n"
    )
    async with workbench(path) as user:
        for place, amount in (("post(5)", 5), ("post(2)", 2), ("build b", 7)):
            await user.move_to(place)
            assert f" {amount} lit" in user.screen
