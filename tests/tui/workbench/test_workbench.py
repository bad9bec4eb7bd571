"""Typing, the layout and the commands, as a user meets them."""

import pytest

from compiler.languages import ENDINGS, language_named
from tests.support import unruly
from tests.tui.driving import LARGE, SMALL, workbench
from tests.tui.samples import TOWER
from tui.settings.commands import commands_for
from tui.settings.config import current_config
from tui.workspace.examples import WELCOME

ENDLESS = "function main()\n  repeat(9000000000)\n    up(1) down(1)\n  end repeat\nend function\n"


@pytest.mark.parametrize("size", [SMALL, LARGE])
async def test_opens_with_editor_world_legend_and_problems_in_view(size):
    async with workbench(size=size) as user:
        for words in ("function main()", "World", "bricks", "No problems", "F1 Help", "Q Quit"):
            assert words in user.screen
        assert WELCOME.read_text().split("\n")[0] in user.screen
        assert user.bench.inspector.display == (size == LARGE)


async def test_an_edit_repaints_only_the_rows_of_the_world_that_it_changes(tower, monkeypatch):
    async with workbench(tower) as user:
        world, rows = user.bench.world, set()
        render_line = world.render_line
        monkeypatch.setattr(world, "render_line", lambda y: rows.add(y) or render_line(y))
        await user.type(" ")
        assert not rows
        await user.replace_text(TOWER.replace("STONE", "BRICKS"))
        await user.settle()
        assert "bricks" in user.text_in(world)
        assert len(rows) < world.size.height / 2


async def test_a_failed_run_is_a_problem_and_leaves_the_good_world(tower):
    async with workbench(tower) as user:
        await user.replace_text(TOWER.replace("up(1)", "up(1 / (height - 2))"))
        await user.settle()
        assert "line 8: This divides by zero." in user.screen
        assert (user.bench.world.scene.total, user.bench.world.stale) == (2, True)


async def test_an_endless_run_holds_up_neither_problems_nor_tabs_nor_the_next_edit(
    tower, monkeypatch
):
    monkeypatch.setattr(current_config(), "max_steps", 10**15)
    async with workbench(tower) as user:
        await user.replace_text(ENDLESS.replace("  repeat", "  int idle = 1\n  repeat"))
        await user.until(lambda: "2 warnings" in user.screen)
        await user.pilot.press("f3")
        await user.until(lambda: "idle" in user.text_in(user.bench.inspector.pane))
        assert user.bench.builds.latest.running
        await user.replace_text(TOWER.replace("(2)", "(7)"))
        await user.settle()
        assert user.bench.world.scene.total == 7


async def test_a_fault_in_the_compiler_becomes_a_problem(tower, monkeypatch):
    async with workbench(tower) as user:
        with monkeypatch.context() as patch:
            unruly.patch_in_jobs(patch, "compiler.pipeline.Compilation.run", unruly.fail)
            await user.type(" ")
        assert "KeyError: 'a[/'" in user.text_in(user.bench.problems)
        await user.type(" ")
        assert "No problems" in user.screen


async def test_enter_on_a_block_goes_to_the_code_that_placed_it(tower):
    async with workbench(tower) as user:
        await user.press("ctrl+w", "enter")
        assert user.bench.editor.area.cursor_location[0] == 6


async def test_enlarging_follows_the_focus_and_escape_undoes_it():
    async with workbench() as user:
        bench = user.bench
        await user.press("f4")
        for pane in (bench.editor, bench.panes.stage, bench.inspector, bench.problems):
            assert [area for area in bench.panes.areas if area.display] == [pane]
            assert pane.has_focus_within
            assert pane.region.width == 80
            assert pane.region.height >= 22
            await user.press("f6")
        await user.press("escape")
        assert bench.editor.region.width < 80
        assert bench.problems.display


async def test_resizing_keeps_the_focused_pane_in_view():
    async with workbench(size=LARGE) as user:
        await user.press("f6", "f6")
        for size in [(1, 1), (20, 5), SMALL]:
            await user.pilot.resize_terminal(*size)
            await user.settle()
        assert user.bench.inspector.pane.has_focus
        assert "keyword" in user.screen


async def test_the_mouse_works_on_tabs_and_footer():
    async with workbench() as user:
        await user.pilot.click(offset=(user.screen.index("Symbols"), 0))
        await user.settle()
        assert "What each name means" in user.screen
        await user.pilot.click(offset=(2, 23))
        await user.settle()
        assert "Workbench keys" in user.screen


async def test_the_palette_runs_commands_tabs_and_the_keys_of_panes():
    async with workbench() as user:
        await user.run_from_palette("Next theme")
        assert user.app.theme == "high-contrast"
        await user.run_from_palette("Tab: IR")
        assert "simple steps" in user.screen
        await user.run_from_palette("World: 3D")
        assert user.bench.world.whole_build
        assert user.bench.world.has_focus
        await user.run_from_palette("Editor: Go to line")
        assert user.bench.editor.bar.has_focus_within


async def test_every_action_of_every_pane_can_be_run():
    async with workbench() as user:
        actions = [each for each in user.bench.guide.actions() if each.group != "Workbench"]
        groups = {"Tab", "Editor", "World", "Call bar", "Inspector", "Problems", "Debugger"}
        assert {each.group for each in actions} == groups
        for action in actions:
            action.run()
            await user.pilot.pause(0)
            await user.pilot.pause(0)
            if user.app.screen is not user.bench:
                await user.press("escape")
        assert user.app.is_running


@pytest.mark.parametrize("language", ENDINGS)
def test_commands_have_keys_of_their_own_that_every_terminal_sends(language):
    keys = [
        key for command in commands_for(language_named(language)) for key in command.keys.split(",")
    ]
    assert len(set(keys)) == len(keys)
    unsent = ("ctrl+h", "ctrl+i", "ctrl+m", "ctrl+enter", "f11")
    assert [key for key in keys if key in unsent or "shift" in key or "alt" in key] == []


async def test_a_notice_does_not_follow_into_the_stepper():
    async with workbench() as user:
        user.bench.messenger.say("Old news.", "error")
        await user.until(lambda: "Old news." in user.screen)
        await user.press("f7")
        assert "Old news." not in user.screen


@pytest.mark.parametrize("size", [SMALL, LARGE])
async def test_the_active_tabs_colour_stops_short_of_its_neighbours(size):
    async with workbench(size=size) as user:
        await user.press("f3", "f3")
        bar = user.bench.query_one("TabBar").render()
        [lit] = [span for span in bar.spans if "reverse" in str(span.style)]
        assert bar.plain[lit.start - 1] == bar.plain[lit.end] == " "


async def test_an_edit_compiles_only_the_function_that_it_changed(tower):
    others = "".join(f"function spare{n}() up({n}) end function\n" for n in range(5))
    async with workbench(tower) as user:
        for height in ("(3)", "(4)"):
            await user.replace_text(TOWER.replace("(2)", height) + others)
            await user.settle()
        assert (user.bench.builds._code_cache.misses, user.bench.world.scene.total) == (1, 4)
