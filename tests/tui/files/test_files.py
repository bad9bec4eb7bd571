"""New, open, save and quit. No way through them may lose work."""

import codecs
from pathlib import Path

import pytest

from compiler.text.textfile import UnreadableError
from tests.tui.driving import workbench
from tui.workbench.app import run_workbench
from tui.workspace.document import Document
from tui.workspace.examples import WELCOME, all_examples

PROGRAM = "function main()\n  block b = STONE\n  build b\nend function\n"


@pytest.fixture(autouse=True)
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = tmp_path / "mine.vmp"
    path.write_text(PROGRAM)
    return path


async def test_an_example_is_saved_as_a_copy(tmp_path):
    shipped = WELCOME.read_text()
    async with workbench() as user:
        await user.type(" ")
        assert "Not saved" in user.screen
        await user.press("ctrl+s", *"a[b]", "enter")
        assert "Program · a[b].vmp" in user.screen
        assert "Saved a[b].vmp" in user.screen
    assert (tmp_path / "a[b].vmp").read_text() == " " + shipped
    assert WELCOME.read_text() == shipped


async def test_save_as_asks_before_replacing_a_file(mine):
    async with workbench() as user:
        await user.press("f12", *"mine", "enter", "enter")
        assert mine.read_text() == PROGRAM
        await user.press("f12", *"mine", "enter", "down", "enter")
        assert mine.read_text() == WELCOME.read_text()


@pytest.mark.parametrize("keys", [["ctrl+n"], ["ctrl+q"], ["ctrl+o", "enter"], ["f1", "ctrl+q"]])
async def test_unsaved_work_is_asked_about_and_a_cancelled_save_drops_nothing(keys):
    async with workbench() as user:
        await user.type("x")
        await user.press(*keys)
        if "Which language" in user.screen:
            await user.press("enter")
        assert "has changes that are not saved" in user.screen
        await user.press("enter", "escape")
        assert user.app.screen is user.bench
        assert user.app.return_code is None
        assert user.bench.editor.text.startswith("x//")


@pytest.mark.parametrize(("keys", "kept"), [(["enter"], "x"), (["down", "enter"], "")])
async def test_quitting_saves_or_drops_as_asked(mine, keys, kept):
    async with workbench(mine) as user:
        await user.press("x", "ctrl+q")
        await user.pilot.press(*keys)
        await user.until(lambda: user.app.return_code == 0)
    assert mine.read_text() == kept + PROGRAM


async def test_a_failed_save_says_why_and_does_not_quit(tmp_path):
    async with workbench(tmp_path / "no folder" / "new.vmp") as user:
        await user.press("x", "ctrl+q", "enter")
        assert "I can't save" in user.screen
        assert user.app.return_code is None
        assert user.bench.document.unsaved


async def test_opening_examples_and_browsing_to_files(tmp_path):
    (tmp_path / "[b]class").mkdir()
    (tmp_path / "[b]class" / "hers.vmp").write_text(PROGRAM)
    (tmp_path / "photo").write_bytes(b"\x89PNG\0\x01\x02\x03")
    async with workbench(call="main()") as user:
        await user.press("ctrl+o", "enter")
        assert user.bench.editor.text == all_examples()[0].path.read_text()
        assert (user.bench.document.file.path, user.bench.call_bar.call) == (None, None)
        await user.press("ctrl+o", "tab", "down", "down")
        assert "[b]class/" in user.screen
        await user.press("enter", "down", "enter")
        assert user.bench.document.file.path == tmp_path / "[b]class" / "hers.vmp"
        assert user.bench.world.scene.total == 1
        await user.press("ctrl+o", *"../photo", "enter")
        assert "not a text file" in " ".join(user.screen.replace("│", "").split())
        assert user.bench.editor.text == PROGRAM


def test_saving_keeps_the_encoding_while_it_can(mine):
    mine.write_bytes(codecs.BOM_UTF16_LE + "// æ\r\n".encode("utf-16-le"))
    Document.open(mine).save("// ø\n", mine)
    assert mine.read_bytes() == codecs.BOM_UTF16_LE + "// ø\r\n".encode("utf-16-le")
    mine.write_bytes(b"// \xe6\r\n")
    Document.open(mine).save("// æ→\n", mine)
    assert mine.read_bytes() == "// æ→\r\n".encode()


def test_an_unreadable_file_is_refused_before_the_start(tmp_path):
    with pytest.raises(UnreadableError, match="is a folder"):
        run_workbench(tmp_path)


async def test_a_file_in_another_code_page_opens_with_a_warning(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # A long path would move the line breaks in the notice.
    (tmp_path / "a.vmp").write_bytes("// башня\n".encode("cp1251"))
    async with workbench(Path("a.vmp")) as user:
        await user.until(lambda: "a.vmp is not UTF-8" in user.screen)
