"""Writing a block's states with the picker and with completion."""

from tests.tui.driving import workbench
from tui.editor.state_search import states_matching


async def test_states_are_picked_kept_and_completed(tmp_path):
    path = tmp_path / "roof.ml8"
    path.write_text('function main\n  place "glass".\nendfunction\n')
    async with workbench(path) as user:
        editor = user.bench.editor
        await user.move_to("ass")
        await user.press("ctrl+backslash", *"oakstairs")
        assert "half=top|bottom" in user.screen
        await user.press("tab", *"east", "tab", *"top", "enter")
        assert 'place "oak_stairs[facing=east, half=top]".' in editor.text

        await user.move_to("half")
        await user.press("ctrl+backslash", *"birchtrap", "enter")
        assert 'place "birch_trapdoor[facing=east, half=top]".' in editor.text

        await user.move_to("]")
        await user.press("comma", "tab", "enter", "tab", "enter")
        assert "half=top,open=true]" in editor.text

        await user.press("ctrl+backslash", *"dirt", "enter")
        assert 'place "dirt".' in editor.text


def test_a_search_for_states():
    assert states_matching("oak_stairs", "East, top]") == [["facing=east", "half=top"]]
    assert states_matching("oak_sign", "1, ")[0] == ["rotation=1"]
    assert states_matching("oak_stairs", "sideways, top") == []
