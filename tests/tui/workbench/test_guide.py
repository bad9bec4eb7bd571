"""The help screen, the footer and the choice of language."""

from textual._xterm_parser import XTermParser

from compiler.languages import ENDINGS, language_named
from tests.tui.driving import workbench
from tui.settings.commands import DEFAULT_COMMANDS
from tui.settings.key_names import key_names


def test_keys_that_a_desktop_takes_have_a_second_one():
    for name, byte, shown in [
        ("problems", "\x1e", "F10 or Ctrl+^"),
        ("save-as", "\x1f", "F12 or Ctrl+_"),
        ("pick-block", "\x1c", "Ctrl+\\ or Ctrl+K"),
    ]:
        keys = DEFAULT_COMMANDS[name].keys
        [sent] = XTermParser().feed(byte)
        assert sent.key in keys.split(",")
        assert key_names(keys) == shown


async def test_long_entries_in_the_help_stay_in_their_columns():
    async with workbench() as user:
        await user.press("f1", "pagedown")
        await user.until(lambda: "Ctrl+U" in user.screen)
        rows = [row[2:76].rstrip() for row in user.screen.split("\n")]
        at = rows.index("Ctrl+] or    Export               Take it into Minecraft, or make a")
        assert rows[at + 1] == "Ctrl+U                            picture"


async def test_new_says_what_each_language_is_for():
    async with workbench() as user:
        await user.press("ctrl+n")
        await user.until(lambda: "Which language?" in user.screen)
        for name in ENDINGS:
            assert f"{language_named(name).title}: " in user.screen
        assert "Komet: program a mining robot " in user.screen


async def test_a_narrow_footer_says_how_to_enlarge_the_world():
    async with workbench() as user:
        await user.press("ctrl+w")
        await user.until(lambda: "F4 Enlarge" in user.text_in(user.bench.key_bar))


async def test_a_single_block_is_spared_the_count_of_commands(tmp_path):
    async with workbench(tmp_path / "new.vmp") as user:
        await user.until(lambda: user.bench.world.tally)
        assert "1 block" in user.screen
        assert "1 command" not in user.screen
