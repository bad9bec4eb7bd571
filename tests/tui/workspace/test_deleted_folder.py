"""The working folder is deleted while the workbench is open."""

from pathlib import Path

import pytest

from tests.tui.driving import workbench
from tui.recovery.draft import Draft


@pytest.fixture
def program(tmp_path, monkeypatch):
    folder = tmp_path / "work"
    folder.mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setenv("PWD", str(folder))
    (folder / "a.vmp").write_text("function main() build STONE end function\n")
    return folder / "a.vmp"


async def test_the_text_can_still_be_edited_and_saved_elsewhere(program, tmp_path):
    async with workbench(Path("a.vmp")) as user:
        program.unlink()
        program.parent.rmdir()
        await user.type(" ")
        assert "No problems" in user.screen
        assert Draft.of(user.bench.document.file, "").path == str(program)
        await user.press("ctrl+u")
        assert "a.zip" in user.screen
        await user.press("escape")
        await user.press("f12")
        user.app.screen.input.value = str(tmp_path / "kept.vmp")
        await user.press("enter")
        assert (tmp_path / "kept.vmp").read_text().startswith(" function")
