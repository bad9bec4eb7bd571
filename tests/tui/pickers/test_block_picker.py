"""Picking a block."""

from tests.tui.driving import workbench
from tests.tui.samples import SLAB
from tui.editor.block_picker import block_span, search


async def test_the_picker_replaces_the_block_at_the_cursor(slab):
    async with workbench(slab) as user:
        await user.move_to("ASS")
        await user.press("ctrl+backslash", *"resin", "space", *"block")
        assert "needs 1.21.4 or newer" in user.screen
        await user.press("enter")
        assert user.bench.editor.text == SLAB.replace("GLASS", "RESIN_BLOCK")


def test_the_picker_finds_blocks_and_their_names():
    assert search("planks")[0].id == "oak_planks"
    assert search("glass red")[0].id == "red_stained_glass"
    assert block_span('put("dirt", "sand")', 14) == (12, 18)
    assert block_span("block b = ", 10) == (10, 10)
