"""Whole screens. After a deliberate change, run this file with --snapshot-update."""

import pytest

from tests.tui.driving import LARGE, SMALL, Driver, app_for
from tests.tui.workbench.test_robots import DIGGER
from tui.settings.resources import EXAMPLES

PROGRAM = """\
// A gate
function main()
  block s = STONE
  block g = GLASS
  block & = BRICKS
  repeat(3)
    build(front)
      s s s s s
      s g - g s
      & s - s s
    end build
    forward(1)
  end repeat
end function
"""
BREAK_IT = ["down", "down", "end", "left", "backspace", "up"]
SCENES = {
    "small": (SMALL, []),
    "small-broken": (SMALL, BREAK_IT),
    "small-light-tree": (SMALL, ["ctrl+t", "ctrl+t", "f3", "f3", "f6"]),
    "small-help": (SMALL, ["f1"]),
    "small-boxes": (SMALL, ["ctrl+w", "c"]),
    "small-blocks": (SMALL, ["ctrl+backslash", *"pale"]),
    "large": (LARGE, []),
    "large-high-contrast-broken": (LARGE, ["ctrl+t", *BREAK_IT]),
}


@pytest.mark.parametrize("scene", SCENES)
def test_screen(scene, snap_compare, tmp_path, monkeypatch):
    size, keys = SCENES[scene]
    monkeypatch.delenv("NO_COLOR", raising=False)
    (tmp_path / "gate.vmp").write_text(PROGRAM)

    async def play(pilot):
        user = Driver(pilot)
        await user.settle()
        assert user.bench.world.scene.total == 39
        for key in keys:
            await user.press(key)

    assert snap_compare(app_for(tmp_path / "gate.vmp"), terminal_size=size, run_before=play)


ROBOT_SCENES = {
    "small": (SMALL, []),
    "small-picker": (SMALL, ["ctrl+d"]),
    "small-light-following": (SMALL, ["ctrl+t", "ctrl+t", "ctrl+w", "r", "v"]),
    "large-cutaway": (LARGE, ["ctrl+w", "i"]),
}


@pytest.mark.parametrize("scene", ROBOT_SCENES)
def test_robot_screen(scene, snap_compare, tmp_path, monkeypatch):
    size, keys = ROBOT_SCENES[scene]
    monkeypatch.delenv("NO_COLOR", raising=False)
    (tmp_path / "dig.komet").write_text(DIGGER)

    async def play(pilot):
        user = Driver(pilot)
        await user.settle()
        assert user.bench.world.scene.dug
        for key in keys:
            await user.press(key)

    assert snap_compare(app_for(tmp_path / "dig.komet"), terminal_size=size, run_before=play)


@pytest.mark.parametrize("size", [SMALL, LARGE], ids=["small", "large"])
def test_console_screen(size, snap_compare, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)

    async def play(pilot):
        user = Driver(pilot)
        await user.settle()
        await user.press("ctrl+w")
        await user.answer("2")
        assert "A monkey grins at you." in user.screen

    app = app_for(EXAMPLES / "gameparser" / "dragon_island.game")
    assert snap_compare(app, terminal_size=size, run_before=play)
