"""What is kept, what is offered back, and what a fault in the background does."""

import json
import os

import pytest

from tests.tui.driving import workbench
from tui.recovery.draft import Draft
from tui.recovery.slots import Slot, claim_leftovers, recovery_folder
from tui.workspace.document import Document

PROGRAM = "function main()\nend function\n"


@pytest.fixture(autouse=True)
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = tmp_path / "mine.vmp"
    path.write_text(PROGRAM)
    return path


def leave(path, text, written_at=1e9):
    draft = Draft.of(Document.open(path), text)
    slot = Slot.new(draft.key)
    slot.write(draft)
    os.utime(slot.path, (written_at, written_at))
    slot.release()
    return slot.path


def kept():
    return sorted(json.loads(each.read_text())["text"] for each in recovery_folder().glob("*.json"))


def words(user):
    return " ".join(user.screen.replace("│", "").split())


async def test_the_file_is_private_held_and_gone_after_a_discard(mine):
    async with workbench(mine) as user:
        await user.type("x")
        await user.until(lambda: kept() == ["x" + PROGRAM])
        modes = {each.stat().st_mode & 0o777 for each in recovery_folder().iterdir()}
        assert (recovery_folder().stat().st_mode & 0o777, modes) == (0o700, {0o600})
        assert claim_leftovers(None, pytest.fail) == []
        await user.press("ctrl+q", "down")
        await user.pilot.press("enter")
        await user.until(lambda: user.app.return_code == 0)
    assert list(recovery_folder().iterdir()) == []


async def test_an_edited_example_outlives_escape_and_comes_back():
    async with workbench() as user:
        await user.type("x")
    async with workbench() as user:
        assert "welcome.vmp" in words(user)
        await user.press("escape")
        assert not user.bench.document.unsaved
    async with workbench() as user:
        await user.press("enter")
        assert user.bench.editor.text.startswith("x//")
        assert user.bench.document.file.path is None
    assert len(kept()) == 1


async def test_each_of_several_can_be_chosen_and_a_changed_file_is_named(mine):
    leave(mine, "older", 1e9)
    leave(mine, "newer", 1.1e9)
    mine.write_text("theirs")
    async with workbench(mine) as user:
        assert "has been changed since" in words(user)
        await user.press("down", "enter")
        assert user.bench.editor.text == "older"
        await user.press("ctrl+s")
        assert mine.read_text() == "theirs"
        await user.press("down", "enter")
    assert (mine.read_text(), kept()) == ("older", ["newer"])


@pytest.mark.parametrize("data", [b"", b"\xff{", b"[" * 99999, b'{"format": 2}', b'{"format": 1}'])
def test_a_file_that_cannot_be_used_is_set_aside(mine, data):
    leave(mine, "x").write_bytes(data)
    warnings = []
    assert claim_leftovers(None, warnings.append) == []
    [aside] = recovery_folder().iterdir()
    assert aside.read_bytes() == data
    assert aside.name in warnings[0]


async def test_an_unwritable_state_folder_gives_one_warning(mine, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(mine))
    async with workbench(mine) as user:
        await user.type("x")
        await user.until(lambda: "Save often" in words(user))
        user.app.clear_notifications()
        await user.type("y")
        assert not user.bench.recovery.catch_up()
        await user.settle()
        assert "Save often" not in words(user)


async def test_a_deleted_file_is_asked_about(mine):
    async with workbench(mine) as user:
        mine.unlink()
        await user.press("x", "ctrl+s")
        assert "has been deleted" in words(user)
        await user.press("enter")
    assert mine.read_text() == "x" + PROGRAM


async def test_a_fault_in_the_background_is_a_message(mine, monkeypatch):
    async with workbench(mine) as user:
        user.bench.worker.submit("any", lambda job: 1 / 0)
        await user.until(lambda: "ZeroDivisionError" in words(user))
        user.bench.worker.submit("any", lambda job: job.deliver([].pop, 0))
        await user.until(lambda: "IndexError" in words(user))
        monkeypatch.setattr("tui.lessons.course.make_grader", lambda: None)
        await user.press("ctrl+l", "enter")
        await user.until(lambda: "TypeError" in words(user))
        await user.type("x")
        assert user.bench.builds.current.request.source.text == "x" + PROGRAM
