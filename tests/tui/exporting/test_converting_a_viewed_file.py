"""A file of blocks that is being viewed is exported with no program."""

from tests.compiler.targets.game_double import Game
from tests.compiler.targets.schematic_support import saved
from tests.tui.driving import workbench


async def test_a_viewed_file_is_converted_and_never_written_over(tmp_path):
    cells = {(0, 0, 0): "oak_stairs[facing=east,half=top]"}
    schem = saved(cells, "schem", tmp_path)
    async with workbench(schem) as user:
        await user.press("ctrl+right_square_bracket", "down", "down", "enter")
        await user.see("File name")
        await user.press("down", "enter")
        await user.see("That is the build that you are looking at")
        user.app.screen.query_one("OptionList").focus()
        await user.press("up", "enter")
        await user.see("What to do next")
    assert Game(schem.with_suffix(".zip").read_bytes()).type("hut:build").states == cells
