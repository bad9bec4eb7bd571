"""Choosing the call."""

from tests.tui.driving import workbench


async def test_the_call_bar_offers_functions_and_takes_arguments(tower):
    async with workbench(tower) as user:
        assert "main()" in user.text_in(user.bench.call_bar)
        await user.press("ctrl+r", "down", "down", "enter")
        assert (user.bench.call_bar.call, user.bench.world.scene.total) == ("tower(5)", 5)
        await user.press("backspace", "9", "enter")
        assert user.bench.world.scene.total == 9
        assert user.bench.editor.has_focus_within


async def test_a_bad_call_is_a_problem_that_leads_to_the_call_bar(tower):
    async with workbench(tower, call="tower(xs[i] a[/)") as user:
        assert "not 'xs[i] a[/'" in user.text_in(user.bench.problems)
        await user.press("f10", "enter")
        assert user.bench.call_bar.input.has_focus
