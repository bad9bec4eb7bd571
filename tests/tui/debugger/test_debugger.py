"""The debugger, driven by keys as a user would."""

import pytest

from compiler import limits
from tests.support import unruly
from tests.support.sweeps import swept
from tests.tui.driving import LARGE, SMALL, Driver, app_for, workbench
from tui.debugger.session import Session
from tui.settings.resources import EXAMPLES

TOWER = """\
function main()
  int height = 0
  repeat(3)
    floor(height)
    height = height + 1
  end repeat
end function

function floor(level)
  block & = STONE
  block g = GLASS
  build(front)
    & g g
  end build
  up(1)
end function
"""
FAILING = TOWER.replace("  up(1)", "  up(2 / (2 - level))")
GAME = """\
event cave {
  init { visits = 0 }
  run {
    visits = visits + 1
    way = read("Which way?")
    write("You go " + way + ".")
    load(cave)
  }
}
load(cave)
"""


@pytest.fixture
def program(tmp_path):
    def write(text=TOWER, ending="vmp"):
        path = tmp_path / f"program.{ending}"
        path.write_text(text)
        return path

    return write


def line_of(user):
    """The line that has the arrow in the editor's gutter."""
    [row] = [row for row in user.screen.split("\n") if row[4] == "▶"]
    return int(row[2:4])


def panel(user):
    return user.text_in(user.bench.panes.debugger)


def blocks(user):
    return user.bench.world.scene.total


def said(user):
    return [item.text for item in user.bench.console.view.items]


async def test_stepping_into_over_out_and_back(program):
    async with workbench(program()) as user:
        await user.press("f5")
        assert (line_of(user), blocks(user)) == (1, 0)
        await user.press("right", "right", "right", "right")
        assert line_of(user) == 9
        assert "* level = 0" in panel(user)
        await user.press("down")
        assert line_of(user) == 4
        assert "height = 0" in panel(user)
        await user.press("u")
        assert (line_of(user), blocks(user)) == (5, 3)
        await user.press("o", "o", "o")
        assert (line_of(user), blocks(user)) == (5, 6)
        await user.press("left", "left")
        assert (line_of(user), blocks(user)) == (13, 5)
        await user.press("q")
        assert blocks(user) == 9
        assert user.bench.problems.display
        assert "▶" not in user.screen


async def test_breakpoints_follow_their_lines_and_stop_in_both_directions(program):
    async with workbench(program()) as user:
        await user.move_to("  up(1)")
        await user.press("f9", "enter")
        await user.move_to("function main")
        await user.press("enter")
        assert user.bench.editor.area.breakpoints.rows == {16}
        await user.press("f5", "c")
        assert (line_of(user), blocks(user)) == (17, 6)
        assert "●17▶" in user.screen
        await user.press("r")
        assert blocks(user) == 3
        await user.press("b", "c")
        assert "finished" in panel(user)


async def test_a_breakpoint_goes_to_a_statement_and_is_deleted_with_it(program):
    async with workbench(program()) as user:
        area = user.bench.editor.area
        await user.move_to("& g g")
        await user.press("ctrl+b")
        assert area.breakpoints.rows == {11}
        area.delete((11, 0), (14, 0))
        assert area.breakpoints.rows == set()
        await user.settle()
        await user.pilot.click(area, offset=(1, 3))
        await user.until(lambda: area.breakpoints.rows == {3})


async def test_running_to_the_cursor_and_scrubbing(program):
    async with workbench(program()) as user:
        await user.move_to("height + 1")
        await user.press("f8")
        assert (line_of(user), blocks(user)) == (5, 3)
        await user.press("t", "t", "t")
        assert (line_of(user), blocks(user)) == (5, 9)
        session = user.bench.debugger.session
        await user.press("home", "pagedown")
        assert session.step == 1
        await user.pilot.click("#debugger", offset=(77, 1))
        await user.settle()
        assert session.step == session.summary.last


async def test_playing_grows_the_build_and_leaves_no_timer(program):
    async with workbench(program()) as user:
        player = user.bench.debugger.player
        await user.press("f5", "plus", "plus", "space")
        await user.until(lambda: "finished" in panel(user))
        assert blocks(user) == 9
        assert (player.speed, player.is_playing, player._timer) == (50, False, None)


async def test_the_view_and_the_letters_hold_still_while_the_build_grows():
    async with workbench() as user:
        await user.press("f5")
        world, windows, letters = user.bench.world, set(), set()
        for _ in range(6):
            await user.pilot.press("pagedown", "pagedown")
            await user.press("pagedown")
            windows.add(world.camera.window(world.scene, world._grid_size(world.scene)))
            letters |= {(each.name, each.letter) for each in world.scene.materials.values()}
            assert world.camera.cursor == user.bench.panes.debugger.snapshot.action
        assert len(windows) == 1
        assert len(letters) == len(dict(letters))


async def test_a_failed_run_opens_at_the_failing_step(program):
    async with workbench(program(FAILING)) as user:
        assert "F5 Debug the error" in user.screen
        await user.press("f5")
        assert line_of(user) == 15
        assert user.bench.builds.latest.run.failure.message in panel(user)
        assert "level = 2" in panel(user)


async def test_enter_on_a_cell_goes_to_the_moment_that_placed_it(program):
    async with workbench(program()) as user:
        await user.press("ctrl+w", "up", "right", "enter")
        assert (line_of(user), blocks(user)) == (13, 5)
        for words in ("put glass at 1, 1, 0", "floor line 13", "main line 4", "level = 1"):
            assert words in panel(user)


async def test_the_cursor_lights_what_its_statement_placed(program, monkeypatch):
    async with workbench(program()) as user:
        lit, light = [], user.bench.world.light
        monkeypatch.setattr(user.bench.world, "light", lambda span: lit.append(span) or light(span))
        await user.move_to("g g\n")
        assert TOWER[slice(*lit[-1])] == "    & g g\n"
        await user.move_to("front")
        assert TOWER[slice(*lit[-1])] == "build(front)\n    & g g\n  end build"
        assert "* 9 lit" in user.screen
        await user.move_to("\nfunction floor")
        assert lit[-1] is None


async def test_a_game_is_rewound_and_takes_another_turn(program):
    async with workbench(program(GAME, "game")) as user:
        await user.press("ctrl+w")
        await user.answer("up")
        await user.press("f5")
        assert said(user) == ["Which way?", "> up", "You go up.", "Which way?"]
        assert "visits = 2" in panel(user)
        assert "cave.visits" not in panel(user)
        await user.press("a")
        assert said(user) == ["Which way?"]
        await user.type("\nin\nout\n")
        assert [line for line in said(user) if "go" in line] == ["You go in.", "You go out."]
        await user.press("escape", "escape")
        assert said(user)[1:3] == ["> up", "You go up."]


async def test_an_edit_closes_the_debugger_and_an_error_keeps_it_closed(program):
    async with workbench(program()) as user:
        await user.press("f5", "escape", "x")
        assert "You changed the program" in user.screen
        await user.press("f5")
        assert not user.bench.debugger.is_open
        assert "Fix the errors first" in user.screen


async def test_another_call_or_world_is_recorded_afresh(program):
    async with workbench(program()) as user:
        await user.press("f5", "ctrl+r")
        await user.type("floor(7)")
        assert "You changed the call" in user.screen
        await user.press("f5")
        assert "level = 7" in panel(user)
        await user.press("ctrl+d", "down", "down", "enter")
        assert user.bench.debugger.session.finale.world.terrain.name == "flat"


async def test_nothing_is_recorded_until_it_is_asked_for(program, monkeypatch):
    recorded, record = [], Session.__init__
    monkeypatch.setattr(Session, "__init__", lambda *all: recorded.append(1) or record(*all))
    async with workbench(program()) as user:
        await user.press("down", "f9", "end", "space")
        assert not recorded
        await user.run_from_palette("Step over")
        await user.press("right", "end", "home")
        assert len(recorded) == 1


async def test_a_long_recording_can_be_cancelled(program, monkeypatch):
    unruly.patch_in_jobs(monkeypatch, "compiler.pipeline.Compilation.record", unruly.spin_silently)
    async with workbench(program()) as user:
        await user.pilot.press("f5")
        await user.until(lambda: "Recording" in panel(user))
        await user.press("q")
        assert not user.bench.debugger.is_open
        assert blocks(user) == 9


async def test_the_deepest_stack_can_be_looked_through(program):
    endless = "// call: dig(1)\nfunction dig(level)\n  dig(level + 1)\nend function"
    async with workbench(program(endless)) as user:
        await user.press("f5", "down")
        assert f"level = {limits.CALL_DEPTH - 1}" in panel(user)


@pytest.mark.parametrize(
    "example",
    [
        "komet/first_steps.komet",
        "gameparser/rocket.game",
        *swept(["ml8/tree.ml8", "mocca/hanoi.mocca"]),
    ],
)
async def test_the_last_step_shows_what_the_plain_run_showed(example):
    async with workbench(EXAMPLES / example) as user:

        def shown():
            scene = user.bench.world.scene
            return sorted(scene.world.changes()) if scene else said(user)

        plain = shown()
        await user.press("f5")
        assert shown() != plain
        await user.press("end")
        assert shown() == plain


SCENES = {
    "drawing": (TOWER, "vmp", SMALL, ["f5", *["right"] * 17]),
    "failure": (FAILING, "vmp", LARGE, ["f5"]),
    "game": (GAME, "game", SMALL, ["f5", "c", "enter", "u", "p", "enter", "f6", "a"]),
}


@pytest.mark.parametrize("scene", SCENES)
def test_screen(scene, program, snap_compare, monkeypatch):
    text, ending, size, keys = SCENES[scene]
    monkeypatch.delenv("NO_COLOR", raising=False)

    async def play(pilot):
        user = Driver(pilot)
        await user.settle()
        await user.press(*keys)

    assert snap_compare(app_for(program(text, ending)), terminal_size=size, run_before=play)


async def test_the_first_example_keeps_its_size_above_the_debugger():
    async with workbench() as user:
        await user.press("f5", "end")
        assert "Debugger" in user.screen and "zoom" not in user.screen
