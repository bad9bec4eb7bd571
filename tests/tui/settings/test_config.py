"""Config files and added themes: what they set, and how their mistakes are named."""

import pytest

from tests.tui.driving import app_for, workbench
from tests.tui.pseudo_terminal import Terminal
from tui.cli import main
from tui.settings.commands import COMMANDS, DEFAULT_COMMANDS
from tui.settings.config import config_folders, current_config
from tui.workspace.examples import WELCOME

LAB, OWN = 0, -1
LONG_LOOP = WELCOME.with_name("castle.vmp")


def write(text, name="config.toml", whose=OWN):
    path = config_folders()[whose] / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


@pytest.fixture(autouse=True)
def usual_keys_afterwards():
    yield
    COMMANDS.update(DEFAULT_COMMANDS)


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("theme = ", "not used"),
        ("\0\0\0\1", "not used"),
        ("format = 2\ntheme = 'light'", "newer craftbench"),
        ("format = '1'", "format must be a whole number"),
        ("them = 'light'", "Did you mean theme?"),
        ("theme = 3", "theme must be text"),
        ("theme = 'ligt'", "Did you mean light?"),
        ("ascii = 'yes'", "ascii must be true or false"),
        ("keys = 1", "keys must be a [table]"),
        ("limits.max-steps = 0", "above 0"),
        ("limits.max-steps = true", "whole number"),
        ("limits.max_steps = 5", "Did you mean max-steps?"),
        ("keys.sav = 'f11'", "Did you mean save?"),
        ("keys.save = []", "needs a key"),
        ("keys.save = 'f99'", "'f99'"),
        ("keys.save = 'ctrl+m'", "'ctrl+m'"),
        ("keys.save = 'ctrl+z'", "the editor uses"),
        ("keys.save = 'f1'", "F1, which is the key of help"),
    ],
)
def test_a_mistake_is_named_and_the_default_used(text, named):
    path = write(text)
    app = app_for()
    (mistake,) = app.mistakes
    assert mistake.path == path
    assert named in mistake.message
    assert (app.theme, COMMANDS) == ("dark", DEFAULT_COMMANDS)
    assert (current_config().max_steps, current_config().ascii) == (20_000_000, None)


def test_the_user_overrides_the_lab_except_by_mistake():
    write("theme = 'light'\nascii = true\nlimits.max-steps = 7\nkeys.save = 'f11'", whose=LAB)
    write("theme = 'nope'\nascii = false\nkeys = {save = 'f1', new = 'ctrl+o', open = 'Ctrl+N'}")
    app = app_for()
    assert (app.theme, current_config().ascii, current_config().max_steps) == ("light", False, 7)
    assert [COMMANDS[name].keys for name in ("save", "new", "open")] == ["f11", "ctrl+o", "ctrl+n"]
    assert len(app.mistakes) == 2


async def test_an_added_theme_needs_only_what_differs():
    write("dark = false\n[colours]\naccent = 'purple'\nerror = '#12'", "themes/mine.toml")
    write("format = 2", "themes/future.toml")
    write("theme = 'mine'")
    async with workbench() as user:
        theme, themes = user.app.current_theme, user.app.available_themes
        assert (theme.accent, theme.error) == ("#800080", themes["light"].error)
        assert "future" not in themes
        assert "error needs a colour" in str(user.app.mistakes[1])
        await user.until(lambda: "Mistakes in the settings" in user.screen)


async def test_the_step_limit_holds_in_the_workbench():
    write("limits.max-steps = 3")
    async with workbench(LONG_LOOP) as user:
        assert user.bench.builds.latest.run.failure.code == "step-limit"


def test_the_step_limit_holds_in_commands_unless_a_flag_says_otherwise(capsys):
    write("limits.max-steps = 3\ncolour = 1")
    assert main(["run", str(LONG_LOOP)]) == 1
    errors = capsys.readouterr().err
    assert "step-limit" in errors
    assert "no setting 'colour'" in errors
    assert main(["run", str(LONG_LOOP), "--max-steps", "1000000"]) == 0


def test_the_memory_limit_can_be_set(tmp_path, capsys):
    (game := tmp_path / "a.game").write_text("write(([0] * 3000000).len)")
    write("limits.max-megabytes = 20")
    assert main(["run", str(game)]) == 1
    assert "the memory limit is 20 MB" in capsys.readouterr().err


def test_footer_help_and_keys_follow_the_config(tmp_path):
    write("ascii = true\nkeys = {help = 'f11', quit = 'f1', save = 'ctrl+q', oops = 'f2'}")
    with Terminal("a.vmp", folder=tmp_path) as terminal:
        for text in ("oops", "F11 Help", "F1 Quit"):
            terminal.wait_for(text)
        assert terminal.screen.isascii()
        terminal.send("\x11")
        terminal.wait_for("Saved a.vmp")
        terminal.send("\x1b[23~")
        terminal.wait_for("F11          Help")
        terminal.send("\x1b[11~")
        assert terminal.exit_status() == 0
        assert "oops" in terminal.screen
