"""Exports, as a user meets them."""

from zipfile import ZipFile

from tests.support import unruly
from tests.tui.driving import workbench
from tests.tui.samples import SLAB


async def test_a_data_pack_is_written_after_asking_and_explained(slab):
    pack = slab.with_suffix(".zip")
    pack.write_text("precious")
    async with workbench(slab) as user:
        await user.press("ctrl+right_square_bracket", "enter")
        await user.see("There is a slab.zip already")
        await user.press("enter")
        await user.see("File name")
        assert pack.read_text() == "precious"
        user.app.screen.query_one("Input").value = "slab.vmp"
        await user.press("enter")
        assert "That is your program itself" in user.screen
        user.app.screen.query_one("Input").value = "wall"
        await user.press("enter")
        await user.see("What to do next")
        assert "/function" in user.screen
        assert str(slab.with_name("wall.zip")) in "".join(user.screen.replace("│", "").split())
    assert "pack.mcmeta" in ZipFile(slab.with_name("wall.zip")).namelist()


async def test_a_block_that_the_version_lacks_leads_to_its_place(slab):
    slab.write_text(SLAB.replace("GLASS", "PALE_OAK_PLANKS"))
    async with workbench(slab) as user:
        await user.press("ctrl+right_square_bracket")
        user.app.screen.query_one("Select").value = "1.20.4"
        await user.press("enter")
        await user.see("Nothing was exported")
        assert "pale_oak_planks" in user.screen.lower()
        await user.press("enter")
        await user.until(lambda: user.bench.editor.cursor_offset > 0)
    assert not slab.with_suffix(".zip").exists()


async def test_a_cancelled_export_writes_nothing(slab, monkeypatch):
    unruly.patch_in_jobs(monkeypatch, "tui.exporting.export_job.produce", unruly.think_for_ever)
    async with workbench(slab) as user:
        await user.press("ctrl+right_square_bracket")
        await user.pilot.press("enter")
        await user.until(lambda: "Thinking" in user.screen and "50%" in user.screen)
        await user.pilot.press("escape")
        await user.see("Nothing was written")
    assert not slab.with_suffix(".zip").exists()
