"""One lesson in two workbenches at once: both texts are kept."""

import json

import pytest

from tests.tui.driving import workbench
from tests.tui.lessons.test_lessons import begin
from tests.tui.pseudo_terminal import Terminal
from tui.lessons.progress import Progress, Record

CTRL_L, CTRL_Q, DOWN = "\x0c", "\x11", "\x1b[B"
LESSON = "first-block"


def stored_texts():
    return Progress(pytest.fail).read().get(LESSON, Record()).texts


def start_lesson(terminal):
    terminal.wait_for("1 block")
    terminal.send(CTRL_L)
    terminal.wait_for("Esc cancels")
    terminal.send("\r")
    terminal.wait_for("Not yet")


def type_until_stored(terminal, keys, words):
    terminal.send(keys)
    terminal.wait_until(lambda: any(words in text for text in stored_texts()))


def switch_to(terminal, words):
    terminal.send(CTRL_L)
    terminal.wait_for("Get my text from the other window")
    terminal.send(f"{DOWN}\r")
    terminal.wait_for(f"is: {words}")
    terminal.send("\r")
    terminal.wait_for("Here it is")
    terminal.wait_until(lambda: words in terminal.screen and "Which text" not in terminal.screen)


def test_both_texts_are_kept_and_either_comes_back(tmp_path):
    with Terminal("a.vmp", folder=tmp_path) as one, Terminal("a.vmp", folder=tmp_path) as two:
        start_lesson(one)
        start_lesson(two)
        type_until_stored(one, "// one", "// one")
        type_until_stored(two, "// two", "// two")
        two.wait_for("You also worked on this lesson")
        type_until_stored(one, " more", "// one more")
        one.wait_for("You also worked on this lesson")
        for terminal in (one, two):
            terminal.send(CTRL_Q)
            assert terminal.exit_status() == 0
    both = stored_texts()
    assert len(both) == 2
    with Terminal("a.vmp", folder=tmp_path) as later:
        start_lesson(later)
        later.wait_for("You also worked on this lesson")
        assert "// one more" in later.screen
        switch_to(later, "// two")
        switch_to(later, "// one more")
        later.send(CTRL_Q)
        assert later.exit_status() == 0
    assert stored_texts() == both


async def test_the_other_text_stays_until_it_is_thrown_away():
    async with workbench() as user:
        await begin(user, LESSON)
        await user.type("//")
        mine = user.bench.editor.text
        Progress(pytest.fail).remember(LESSON, text="// theirs", replacing=())
        await user.press("ctrl+l", "down", "enter")
        await user.press("enter")
        await user.press("ctrl+z", "x")
        assert user.bench.editor.text == "// theirsx"
        await user.until(lambda: stored_texts() == ("// theirsx", mine))
        await user.press("ctrl+l", "down", "enter")
        await user.press("end", "enter")
        assert stored_texts() == ("// theirsx",)


async def test_one_workbench_alone_keeps_one_text_in_the_released_format():
    async with workbench() as user:
        await begin(user, LESSON)
        for key in "//":
            await user.type(key)
            await user.until(lambda: stored_texts()[:1] == (user.bench.editor.text,))
        assert "another window" not in user.screen
        lessons = {LESSON: {"passed": False, "text": user.bench.editor.text}}
    assert json.loads(Progress(pytest.fail).path.read_text()) == {"format": 1, "lessons": lessons}


@pytest.mark.parametrize("others", ["text", [3], ["\ud800"]])
def test_damaged_other_texts_are_reported(others):
    told = []
    progress = Progress(told.append)
    progress.path.parent.mkdir(parents=True)
    record = {"passed": False, "text": "", "other_texts": others}
    progress.path.write_text(json.dumps({"format": 1, "lessons": {LESSON: record}}))
    assert progress.read() == {}
    assert ["damaged" in each for each in told] == [True]
