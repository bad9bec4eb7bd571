"""The workbench says what an import leaves out."""

from compiler.world.formats import sponge
from compiler.world.structure import Structure
from tests.compiler.targets.schematic_support import world_of
from tests.tui.driving import workbench


async def test_a_notice_names_and_counts_what_is_left_out(tmp_path):
    cells = {(0, 0, 0): "oak_log[axis=x]", (1, 0, 0): "create:shaft", (2, 0, 0): "create:shaft"}
    structure, path = Structure.of(world_of(cells)), tmp_path / "mill.schem"
    path.write_bytes(sponge.write(structure, structure.bounds, 3700))
    async with workbench(path) as user:
        await user.press("ctrl+right_square_bracket", "enter")
        await user.see("Program · mill.vmp")
        [notice] = user.app._notifications
        assert notice.message == "Left out: 2 blocks unknown to me: create:shaft (2)."
