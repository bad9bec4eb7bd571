"""The list of problems, and their fixes."""

from tests.tui.driving import workbench
from tests.tui.samples import TOWER


async def test_a_slip_keeps_the_last_world_and_one_key_mends_it(tower):
    async with workbench(tower) as user:
        await user.move_to("2)")
        await user.type("1")
        assert "12 blocks" in user.screen
        await user.move_to("ONE")
        await user.type("O")
        assert "out of date" in user.screen
        assert user.bench.world.scene.total == 12
        assert "F2  Change to STONE" in user.screen
        await user.press("f2")
        assert user.bench.editor.text == TOWER.replace("(2)", "(12)")
        assert "out of date" not in user.screen


async def test_a_fix_is_not_applied_to_newer_text(tower):
    tower.write_text(TOWER.replace("STONE", "STOONE"))
    async with workbench(tower) as user:
        user.bench.editor.area.insert("// ")
        newer = user.bench.editor.text
        user.bench.action_command("fix")
        await user.settle()
        assert user.bench.editor.text == newer


async def test_each_problem_can_be_read_whole_and_jumped_to(tower):
    name = "a_name_that_is_much_too_long_for_anyone"
    tower.write_text(f"function main()\n  up({name})\n  {name}(1)\n  int x = 1\n  up(1 +)\n")
    async with workbench(tower) as user:
        problems = user.bench.problems
        assert len(problems.diagnostics) >= 3
        assert any(problem.hint for problem in problems.diagnostics)
        await user.press("f10", "home")
        for problem in problems.diagnostics:
            assert problem.message in user.text_in(problems)
            assert (problem.hint or "") in user.text_in(problems)
            await user.press("down")
        await user.press("down", "enter")
        assert user.bench.editor.cursor_offset == problems.diagnostics[1].span.start
        assert user.bench.editor.has_focus_within


async def test_a_hint_is_never_shown_without_its_problem(tmp_path):
    (tmp_path / "a.vmp").write_text("function main()\nbuild PLANK\nup(height)\nend function")
    async with workbench(tmp_path / "a.vmp") as user:
        assert "PLANKS" in user.text_in(user.bench.problems)
        await user.move_to("height")
        assert user.text_in(user.bench.problems).startswith("Error, line 3:")
