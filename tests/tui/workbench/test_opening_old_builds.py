import nbtlib

from tests.compiler.world.formats.files import mcstructure, schematic
from tests.tui.driving import workbench
from tui.cli.settings import settings_from


async def test_an_old_schematic_opens_and_says_what_was_left_out(tmp_path):
    nbtlib.File(schematic([(1, 1), (253, 0)])).save(tmp_path / "hut.schematic", gzipped=True)
    async with workbench(tmp_path / "hut.schematic") as user:
        assert "Viewing · hut.schematic" in user.screen
        [notice] = user.app._notifications
        assert notice.message.endswith("253:0 (1).")


def test_a_bedrock_file_is_a_starting_world_and_says_what_was_left_out(tmp_path, capsys):
    path = tmp_path / "hut.mcstructure"
    nbtlib.File(mcstructure(["snow", "camera"])).save(path, byteorder="little")
    assert "snow_block" in settings_from(str(path), None).terrain.palette
    assert "camera (1)." in capsys.readouterr().err
