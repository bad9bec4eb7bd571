"""No program can hold up the workbench, and nothing is left running."""

import os
import signal

import pytest

from tests.support import unruly
from tests.support.processes import children, descendants, eventually, is_alive, processor_seconds
from tests.tui.driving import RUNNER, workbench
from tests.tui.pseudo_terminal import Terminal
from tui.settings.config import current_config
from tui.workspace.transcript import State

TWO_LISTS = "prop P { init() { x = 1 } }\nrest = [P.new()] * 100000 - [P.new()] * 100000\n"
# An empty loop could reach the step limit before it is reported.
GROWING = 's = "" while true { s = s + "ha" }'
ENDLESS = """\
function main()
  build STONE
  int nn = 1
  repeat(99999999999999)
    nn = nn % 7
  end repeat
end function
"""


def jobs():
    return children(RUNNER._server._process.pid)


async def busy_job(user):
    """One that has been computing for longer than any compile here takes."""

    def busy():
        return [pid for pid in jobs() if processor_seconds(pid) > 0.3]

    await user.until(busy)
    return busy()[0]


@pytest.fixture
def saved(tmp_path):
    def save(name, text):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return save


@pytest.fixture
def no_step_limit(monkeypatch):
    monkeypatch.setattr(current_config(), "max_steps", 10**15)


@pytest.mark.parametrize("phase", ["tokenize", "Compilation.run"])
async def test_an_edit_kills_a_build_that_hears_nothing(saved, monkeypatch, phase):
    async with workbench(saved("a.game", 'write("one")')) as user:
        with monkeypatch.context() as patch:
            unruly.patch_in_jobs(patch, f"compiler.pipeline.{phase}", unruly.spin_silently)
            await user.replace_text('write("two")')
            stuck = await busy_job(user)
        await user.replace_text('write("three")')
        await user.settle()
        assert user.text_in(user.bench.console.view) == "three"
        eventually(lambda: not is_alive(stuck))


async def test_an_endless_loop_is_named_over_the_world_so_far(saved, no_step_limit):
    async with workbench(saved("a.vmp", "")) as user:
        await user.replace_text(ENDLESS)
        await user.until(lambda: "rounds so far" in user.text_in(user.bench.problems))
        build = user.bench.builds.latest
        assert build.request.source.line_of(build.diagnostics[0].span.start) == 4
        assert user.bench.world.scene.world.materials() == {"stone": 1}
        assert not user.bench.world.stale


async def test_a_killed_build_is_a_problem_and_the_next_edit_builds(saved, no_step_limit):
    async with workbench(saved("a.vmp", "")) as user:
        await user.replace_text(ENDLESS)
        await user.until(lambda: "! 4" in user.screen)
        os.kill(await busy_job(user), signal.SIGKILL)
        await user.until(lambda: "has stopped (SIGKILL)" in user.text_in(user.bench.problems))
        assert "! 4" not in user.screen
        await user.replace_text(ENDLESS.replace("99999999999999", "2"))
        await user.settle()
        assert "No problems" in user.screen


async def test_the_memory_limit_covers_compiling(saved, monkeypatch):
    monkeypatch.setattr(current_config(), "max_megabytes", 5)
    async with workbench(saved("a.vmp", "")) as user:
        await user.replace_text("function main()\n" + f"{'up(1) ' * 1000}\n" * 150 + "end function")
        await user.settle()
        assert "the limit is 5 MB" in user.text_in(user.bench.problems)


async def test_an_edit_stops_a_game_that_is_computing(saved, no_step_limit):
    text = "n = 0\nwrite(read())\nwhile n < 1 { n = n * 2 }\n"
    async with workbench(saved("a.game", text)) as user:
        await user.press("ctrl+w")
        await user.pilot.press("h", "i", "enter")
        await user.until(lambda: "rounds so far" in user.text_in(user.bench.problems))
        assert user.text_in(user.bench.console.view) == "> hi hi"
        stuck = await busy_job(user)
        await user.replace_text(text + " ")
        await user.until(lambda: user.bench.console.state is State.STOPPED)
        eventually(lambda: not is_alive(stuck))


async def test_ctrl_c_stops_a_program_that_never_comes_to_a_read(saved, no_step_limit):
    async with workbench(saved("a.game", "")) as user:
        await user.replace_text('n = 0\nwrite("hi")\nwhile n < 1 { n = n * 2 }\n')
        await user.until(lambda: "rounds so far" in user.text_in(user.bench.problems))
        stuck = await busy_job(user)
        await user.pilot.press("ctrl+w", "ctrl+c")
        await user.until(lambda: user.bench.console.state is State.STOPPED)
        eventually(lambda: not is_alive(stuck))
        await user.see("No problems")
        assert user.text_in(user.bench.console.view) == "hi"


async def test_a_killed_game_is_a_problem(saved):
    async with workbench(saved("a.game", "write(read())\nwrite(read())")) as user:
        await user.press("ctrl+w")
        await user.answer("hi")
        [game] = eventually(lambda: len(found := jobs()) == 1 and found)
        os.kill(game, signal.SIGKILL)
        await user.answer("again")
        assert "has stopped (SIGKILL)" in user.text_in(user.bench.problems)


@pytest.mark.parametrize(("opening", "key"), [("f5", "right"), ("f5", "o"), ("f7", "right")])
async def test_a_killed_recording_is_told_of(opening, key):
    async with workbench() as user:
        await user.press(opening)
        [recording] = eventually(lambda: len(found := jobs()) == 1 and found)
        os.kill(recording, signal.SIGKILL)
        await user.press(key)
        assert "runs your program has stopped" in " ".join(user.screen.split())
        assert not user.bench.debugger.is_open


@pytest.mark.parametrize("keys", [["f5", "right", "q"], ["f7", "n", "n", "escape"], ["f3"]])
async def test_no_job_is_left_behind(keys):
    async with workbench() as user:
        for key in keys:
            await user.press(key)
        eventually(lambda: not jobs())


@pytest.mark.parametrize("ending", ["quit", "kill"])
def test_two_long_lists_are_stopped_and_nothing_outlives_the_workbench(saved, tmp_path, ending):
    with Terminal(saved("a.game", TWO_LISTS + GROWING), folder=tmp_path) as terminal:
        terminal.wait_for("so far")
        terminal.send('\x01write("free")')
        terminal.wait_for("Console · finished")
        terminal.wait_for("No problems")  # Or the old notice could be taken for the next one.
        terminal.send(f"\x01\x1b[200~{GROWING}\x1b[201~")
        terminal.wait_for("so far")
        family = descendants(terminal.process.pid)
        assert len(family) == 2
        if ending == "kill":
            terminal.process.kill(signal.SIGKILL)
        else:
            terminal.send("\x11")
            terminal.wait_for("Save them")
            terminal.send("\r")
            assert terminal.exit_status() == 0
        eventually(lambda: not any(map(is_alive, family)))


@pytest.mark.parametrize("key", ["f5", "f7"])
async def test_leaving_ends_an_open_recording(key):
    async with workbench() as user:
        await user.press(key)
        assert jobs()
    eventually(lambda: not jobs())
