"""Files of blocks in the workbench."""

import pytest

from compiler.exporting import Order, produce
from compiler.pipeline import Compilation
from compiler.targets import TARGETS
from tests.tui.driving import workbench
from tests.tui.samples import SLAB
from tui.workspace.document import Document


async def test_a_schematic_is_viewed_built_on_and_made_a_program(slab):
    document, schem = Document.open(slab), slab.with_name("house.schem")
    compilation = Compilation(document.source(SLAB), document.language)
    data = produce(compilation, Order(TARGETS["schem"])).content
    schem.write_bytes(data)
    slab.with_name("bad.nbt").write_bytes(data[:30])
    with pytest.raises(PermissionError):
        document.save("text", schem)
    async with workbench(schem) as user:
        assert "Viewing · house.schem" in user.screen
        blocks = set(user.bench.world.scene.world.changes())
        assert len(blocks) == 12
        await user.press("ctrl+right_square_bracket", "enter")
        await user.see("Program · house.vmp")
        assert set(user.bench.builds.latest.run.world.changes()) == blocks
        for name, outcome in [("bad.nbt", "I can't use"), ("house.schem", "Viewing")]:
            await user.press("ctrl+o")
            user.app.screen.input.value = str(slab.with_name(name))
            user.app.screen.input.focus()
            await user.press("enter")
            await user.until(lambda: user.app.screen is user.bench)
            await user.see(outcome)
        await user.press("ctrl+right_square_bracket", "down", "enter")
        assert "glass" in user.bench.builds.latest.run.world.terrain.palette
        await user.press("ctrl+w", "c")
        assert user.bench.world.tally.boxes.command_at((1, 1, 0)).endswith("glass")
    assert schem.read_bytes() == data
