import pytest

from compiler.languages import ENDINGS
from compiler.teaching.steps.catalogue import PHASES
from tests.compiler.teaching.test_steps import TOWER
from tests.support import sample_programs, unruly
from tests.support.sweeps import first_and_swept
from tests.tui.driving import LARGE, SMALL, Driver, app_for, workbench

BROKEN = TOWER.replace("up(2)", "up(2")


@pytest.fixture
def tower(tmp_path):
    path = tmp_path / "tower.vmp"
    path.write_text(TOWER)
    return path


def marked(user, view):
    """The numbers in the gutter of the rows that have the pointer."""
    return {word[1:] for word in user.text_in(view).replace("▶ ", "▶").split() if word[0] == "▶"}


@pytest.mark.parametrize("language", first_and_swept(ENDINGS))
async def test_every_phase_fits_a_small_screen(language, tmp_path):
    path = tmp_path / f"smallest{ENDINGS[language][0]}"
    path.write_text(min((each.source.text for each in sample_programs(language)), key=len), "utf-8")
    async with workbench(path) as user:
        await user.press("f7")
        stepper = user.app.screen
        for key, (name, phase) in zip("1234567890", PHASES.items(), strict=True):
            await user.press(key)
            assert stepper.phase == name
            assert not stepper.step.is_error
            assert user.text_in(stepper.query_one("#about")) == phase.about
            assert " ".join(stepper.step.sentence.split()) in user.text_in(stepper.card)
            assert all(each in user.text_in(stepper.bar) for each in PHASES)


async def test_stepping_playing_and_going_back_to_the_editor(tower):
    async with workbench(tower) as user:
        await user.move_to("block b")
        await user.press("f7", "f7", "f7")
        stepper = user.app.screen
        assert (stepper.step.title, stepper.timer) == ("Keyword block", None)
        await user.press("right", "right", "left")
        assert stepper.step.title == "Name b"
        await user.press(*["plus"] * 5, "space")
        await user.until(lambda: stepper.timer is None)
        assert stepper.step.title == "Keyword end function"
        await user.press("f1")
        assert "Play or pause" in user.screen
        await user.press("escape", "home", "right", "enter")
        assert user.app.screen is user.bench
        assert user.bench.editor.cursor_offset == TOWER.index("main")
        assert user.bench.editor.text == TOWER


async def test_a_switch_changes_the_output_and_each_side_marks_the_other(tower):
    async with workbench(tower) as user:
        await user.press("f7")
        board = user.app.screen.board
        await user.press("down", "9")
        assert "size = 6" in user.screen
        await user.press("8")
        await user.press("down", "s")
        assert "[ ] Constant folding" in user.screen
        await user.press("9")
        assert "size = 6" not in user.screen
        await user.press("down")
        assert marked(user, board.panels[0]) == {"3"}
        await user.press("tab", "up")
        assert marked(user, board.source) == {"2"}
        await user.press("t")
        assert "computercraft" in user.screen


async def test_a_line_that_is_cut_off_says_so(tower):
    async with workbench(tower) as user:
        await user.press("f7")
        source = user.app.screen.board.source
        await user.until(lambda: "repeat(size) build b right(… 6 end" in user.text_in(source))
        await user.press("d")
        await user.until(lambda: "right(2) end repeat" in user.text_in(source))
        assert "…" not in user.text_in(source)


async def test_a_failure_in_the_compiler_is_shown_and_loses_nothing(tower, monkeypatch):
    async with workbench(tower) as user:
        unruly.patch_in_jobs(monkeypatch, "compiler.pipeline.tokenize", unruly.fail)
        await user.press("f7")
        assert "internal-error" in user.screen
        await user.press("escape")
        assert user.bench.editor.text == TOWER


SCENES = {
    "small-syntax-error": (SMALL, BROKEN, []),
    "small-pass": (SMALL, TOWER, ["8", "right"]),
    "small-output": (SMALL, TOWER, ["down", "9"]),
    "large-parse": (LARGE, TOWER, ["4", "end", "left"]),
}


@pytest.mark.parametrize("scene", SCENES)
def test_looks(scene, snap_compare, tower, monkeypatch):
    size, text, keys = SCENES[scene]
    monkeypatch.delenv("NO_COLOR", raising=False)
    tower.write_text(text)

    async def play(pilot):
        user = Driver(pilot)
        await user.settle()
        for key in ["f7", *keys]:
            await user.press(key)

    assert snap_compare(app_for(tower), terminal_size=size, run_before=play)
