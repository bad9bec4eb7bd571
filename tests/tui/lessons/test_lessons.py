"""The course, as a student meets it."""

import subprocess
import sys

import pytest

from tests.compiler.teaching.test_lessons import FENCE, lesson_text
from tests.tui.driving import SMALL, Driver, app_for, workbench
from tui.lessons.catalogue import shipped_lessons
from tui.lessons.progress import Progress
from tui.settings.resources import EXAMPLES
from tui.settings.storage import state_folder


async def until_graded(user):
    await user.until(lambda: user.bench.lessons.attempt and user.bench.lessons.attempt.grade)
    await user.settle()


async def begin(user, name):
    await user.press("ctrl+l")
    user.app.screen.query_one("OptionList").highlighted = list(shipped_lessons()).index(name)
    await user.press("enter")
    await until_graded(user)


async def open_own(user, path, text):
    path.write_text(text)
    await user.press("ctrl+l", "end", "enter")
    user.app.screen.input.value = str(path)
    user.app.screen.input.focus()
    await user.press("enter")


@pytest.mark.sweep
async def test_the_whole_course_fits_and_leads_on():
    async with workbench() as user:
        await begin(user, "first-block")
        for path in shipped_lessons().values():
            await until_graded(user)
            attempt = user.bench.lessons.attempt
            assert (attempt.lesson.path, attempt.has_passed) == (path, False)
            assert attempt.panel.outer_size.height <= 5
            assert "zoom" not in user.screen
            await user.replace_text(attempt.lesson.solution)
            await user.settle()
            assert "You did it" in user.screen
            await user.press("ctrl+l")
            await user.press("enter")
        assert "14 of 14 done" in user.screen


async def test_the_world_says_what_is_off():
    async with workbench() as user:
        await begin(user, "mistakes")
        assert "g!B?@×" in user.screen
        assert "1 missing, 1 wrong, 1 extra" in user.screen
        await user.press("ctrl+w")
        for remark in ("needs bricks, not glass", "(2,0,0) needs bricks", "should be empty"):
            await user.press("right")
            assert remark in user.screen
        await user.press("ctrl+l", "enter")
        assert "Hint 1 of 2" in user.screen
        await user.press("ctrl+l", "end", "enter")
        assert "missing" not in user.screen


async def test_the_world_turns_to_the_call_that_fails():
    async with workbench() as user:
        await begin(user, "parameters")
        solution = user.bench.lessons.attempt.lesson.solution
        await user.replace_text(solution.replace("repeat(height)", "repeat(3)"))
        await user.until(lambda: "! 1 wrong · × 2 extra" in user.screen)
        assert user.bench.call_bar.call == "tower(1)"


async def test_text_comes_back_after_quitting_and_after_starting_again():
    async with workbench() as user:
        await begin(user, "first-block")
        await user.type("up(2)")
        await user.pilot.press("ctrl+q")
        await user.until(lambda: not user.app.is_running or user.app._exit)
    async with workbench() as user:
        await begin(user, "first-block")
        assert "\n  up(2)\n" in user.bench.editor.text
        await user.press("ctrl+l", "down", "down", "enter")
        assert "up(2)" not in user.bench.editor.text
        await user.press("ctrl+z")
        assert "up(2)" in user.bench.editor.text


async def test_unsaved_work_is_asked_about():
    async with workbench() as user:
        await user.type("x")
        await user.press("ctrl+l", "enter")
        await user.until(lambda: "not saved" in user.screen)
        await user.press("escape")
        assert user.bench.editor.text.startswith("x")
        assert user.bench.lessons.attempt is None


async def test_text_that_cannot_be_kept_counts_as_unsaved():
    state_folder().parent.write_text("A file is in the way.")
    async with workbench() as user:
        await begin(user, "first-block")
        assert "I can't keep your progress" in user.screen
        await user.type("x")
        assert user.bench.document.unsaved


async def test_a_teachers_own_file(tmp_path):
    async with workbench() as user:
        await open_own(user, tmp_path / "fence.toml", FENCE.replace("hints", "hint"))
        await user.until(lambda: "Did you mean hints?" in user.screen)
        long = FENCE.replace("A fence", "[b]Fence").replace("Make the", "Word " * 200)
        await open_own(user, tmp_path / "fence.toml", long)
        await until_graded(user)
        assert "[b]Fence" in user.screen
        await user.press("ctrl+l", "enter")
        assert "blocks long." in user.screen
    assert list(Progress(pytest.fail).read()) == [str(tmp_path / "fence.toml")]


@pytest.mark.parametrize(
    ("example", "said"),
    [("mocca/fizzbuzz.mocca", "printed line 1"), ("komet/strip_mine.komet", "missing")],
)
async def test_lessons_that_print_or_dig(example, said, tmp_path):
    text = lesson_text(example.split("/")[0], (EXAMPLES / example).read_text("utf-8"))
    async with workbench() as user:
        await open_own(user, tmp_path / "own.toml", text)
        await until_graded(user)
        lesson = user.bench.lessons.attempt.lesson
        await user.replace_text(lesson.language.template)
        await user.until(lambda: said in user.text_in(user.bench.lessons.attempt.panel))
        await user.replace_text(lesson.solution)
        await user.until(lambda: "You did it" in user.screen)


def test_start_up_loads_no_lesson_code():
    script = (
        "import sys, tui.workbench.app; print(*sorted(m for m in sys.modules if '.lessons.' in m))"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert loaded.split() == []


@pytest.mark.parametrize(("name", "keys"), [("mistakes", []), ("drawing", ["ctrl+w", "i"])])
def test_screen(name, keys, snap_compare, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)

    async def play(pilot):
        user = Driver(pilot)
        await user.settle()
        await begin(user, name)
        user.bench.key_bar.display = False  # Other features' keys come and go there.
        await user.press(*keys)

    assert snap_compare(app_for(), terminal_size=SMALL, run_before=play)
