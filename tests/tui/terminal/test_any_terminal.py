"""Few colours, no colours, ASCII, odd sizes, and the keys that every terminal has."""

import re
from base64 import b64encode
from io import BytesIO
from pathlib import Path

import pytest
from rich.cells import cell_len
from textual._xterm_parser import XTermParser
from textual.color import Color

import tui
from compiler.languages import ENDINGS, language_named
from tests.tui.driving import workbench
from tests.tui.pseudo_terminal import Terminal
from tui.settings.commands import DEFAULT_COMMANDS, commands_for
from tui.settings.key_names import key_name
from tui.settings.keymap import EDITOR_KEYS, PORTABLE_KEYS
from tui.settings.themes import shipped_themes
from tui.terminal.clipboard import copy_sequence
from tui.terminal.display import Display
from tui.terminal.display.ascii import GLYPHS, to_ascii
from tui.terminal.display.colours import NoColours, SixteenColours, contrast
from tui.widgets.bindings import pane_actions
from tui.workspace.examples import WELCOME

EXAMPLES = WELCOME.parents[1]
ESCAPE = "\x1b"
# The keys that open each screen and dialog, and words that only it shows.
SCREENS = {
    "\x1b[11~": "Workbench keys",
    "\x10": "Type what you want",
    "\x0f": "Enter opens",
    "\x0e": "Enter accepts",
    "\x1b[24~": "Enter saves",
    "\x04": "Enter accepts",
    "\x0b": "Enter writes",
    "\x15": "Enter exports",
    "\x0c": "Enter starts",
    "\x1b[18~": "optimized",
    "\x1b[15~": "Debugger",
}


def recorded(terminal):
    terminal.process.logfile_read = BytesIO()
    return terminal.process.logfile_read


@pytest.mark.sweep
def test_every_screen_is_ascii_under_the_c_locale(tmp_path):
    locale = {"LANG": "C", "LC_ALL": "C", "PYTHONUTF8": "0", "TERM": "linux"}
    (tmp_path / "a.vmp").write_text("// blåbær 木\n" + WELCOME.read_text())
    with Terminal("a.vmp", folder=tmp_path, environment=locale) as terminal:
        sent = recorded(terminal)
        terminal.wait_for("blocks")
        assert "bl?b?r ??" in terminal.screen
        for key, words in SCREENS.items():
            terminal.send(key)
            terminal.wait_for(words)
            assert "\\u" not in terminal.screen
            terminal.send(ESCAPE)
            if words != "Debugger":
                terminal.wait_until(lambda words=words: words not in terminal.screen)
    assert sent.getvalue().isascii()
    assert not re.search(rb"[34]8;[25];", sent.getvalue())


def test_no_color_sends_no_colour(tmp_path):
    with Terminal(folder=tmp_path, environment={"NO_COLOR": "1"}) as terminal:
        sent = recorded(terminal)
        terminal.wait_for("blocks")
        terminal.send("\x1b[11~")
        terminal.wait_for("Workbench keys")
    codes = b";".join(re.findall(rb"\x1b\[([\d;]+)m", sent.getvalue())).split(b";")
    assert {int(code) for code in codes if int(code) >= 30} <= {39, 49}
    assert b"7" in codes


def test_a_real_terminal_shrinks_to_one_cell_and_grows_back(tmp_path):
    with Terminal("a.vmp", folder=tmp_path) as terminal:
        terminal.wait_for("1 block")
        terminal.send("// kept\r")
        terminal.wait_for("// kept")
        for size in [(1, 1), (200, 2), (2, 60), (20, 5), (160, 48)]:
            before = terminal.received
            terminal.resize(*size)
            terminal.wait_until(lambda before=before: terminal.received > before)
        terminal.wait_for("The text cut into words")
        terminal.send("\x13")
        terminal.wait_for("Saved a.vmp")
    assert (tmp_path / "a.vmp").read_text().startswith("// kept\n")


@pytest.mark.parametrize(
    ("example", "openings"),
    [
        pytest.param(
            "vmp/welcome.vmp",
            "f1 ctrl+p ctrl+o ctrl+n f12 ctrl+k ctrl+u ctrl+l f7 f5 ctrl+w,i",
            marks=pytest.mark.sweep,
        ),
        ("gameparser/dragon_island.game", "ctrl+w f3 ),ctrl+e"),
    ],
)
async def test_every_screen_survives_any_size(example, openings):
    async with workbench(EXAMPLES / example) as user:
        for keys in openings.split():
            await user.press(*keys.split(","))
            screen = user.app.screen
            for size in [(1, 1), (9, 4), (80, 24)]:
                await user.pilot.resize_terminal(*size)
            assert user.app.screen is screen
            await user.until(lambda: len(user.screen.split()) > 10)
            await user.press("escape")


def test_each_glyph_of_ours_has_a_stand_in():
    package = Path(tui.__file__).parent
    used = {char for path in package.rglob("*.py") for char in path.read_text("utf-8")}
    assert {char for char in used if not char.isascii() and not char.isalpha()} <= GLYPHS.keys()


@pytest.mark.parametrize("text", ["╭─ é ─╮", "木a", "e\u0301", "👩\u200d🚀", "❤\ufe0f"])
def test_ascii_keeps_the_width(text):
    assert to_ascii(text).isascii()
    assert len(to_ascii(text)) == cell_len(text)


@pytest.mark.parametrize(
    ("variables", "is_ascii"),
    [
        ({}, False),
        ({"LANG": "da_DK.UTF-8"}, False),
        ({"LANG": "C", "LC_CTYPE": "C.UTF-8"}, True),
        ({"LANG": "da_DK.ISO-8859-1"}, True),
        ({"LANG": "en_US.utf8", "LC_ALL": "POSIX"}, True),
    ],
)
def test_ascii_follows_the_locale(variables, is_ascii, monkeypatch):
    for name in ("LANG", "LC_CTYPE", "LC_ALL"):
        monkeypatch.setenv(name, variables.get(name, ""))
    assert Display.detect(None).ascii is is_ascii
    assert Display.detect(not is_ascii).ascii is not is_ascii


@pytest.mark.parametrize("theme", shipped_themes(), ids=lambda theme: theme.name)
def test_with_few_colours_text_is_readable_and_marks_show(theme):
    page, ink = Color.parse(theme.background), Color.parse(theme.foreground)
    sixteen, levels = SixteenColours(page), (0, 90, 170, 255)
    colours = [Color(r, g, b) for r in levels for g in levels for b in levels]
    for style in (sixteen.restyle(one, other, False) for one in colours for other in colours):
        assert contrast(style.color.number, style.bgcolor.number) >= 3
    for name in ("input-selection-background", "block-cursor-background"):
        mark = Color.parse(theme.variables[name])
        assert NoColours(page).restyle(ink, mark, False).reverse
        assert sixteen.restyle(ink, mark, False) != sixteen.restyle(ink, page, False)


@pytest.mark.parametrize("language", map(language_named, ENDINGS), ids=list(ENDINGS))
def test_commands_have_portable_keys_of_their_own(language):
    keys = [key for command in commands_for(language) for key in command.keys.split(",")]
    assert len(keys) == len(set(keys))
    assert set(keys) <= PORTABLE_KEYS - EDITOR_KEYS
    for command in DEFAULT_COMMANDS.values():
        assert any(re.fullmatch(r"ctrl\+.|\w+", key) for key in command.keys.split(","))


async def test_each_action_has_a_plain_key_and_a_palette_entry():
    async with workbench() as user:
        listed = {action.title for action in user.bench.guide.actions()}
        assert {each.title for each in commands_for(language_named("vmp"))} <= listed
        for *_, binding in pane_actions(user.bench):
            assert binding.description in listed
            names = map(key_name, binding.key.split(","))
            assert any(re.fullmatch(r"Ctrl\+(Space|[^HIJM])|Shift\+Tab|\w+|.", n) for n in names)


async def test_the_stepper_has_a_palette_too():
    async with workbench() as user:
        await user.press("f7")
        stepper = user.app.screen
        await user.run_from_palette("Next phase")
        await user.until(lambda: stepper.phase == "parse")


def test_the_sequences_of_putty_are_understood():
    numbers = (11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24)
    keys = {f"\x1b[{number}~": f"f{at}" for at, number in enumerate(numbers, 1)}
    keys |= {"\x1b[1~": "home", "\x1b[4~": "end", "\x1bOP": "f1", "\x1bOS": "f4"}
    for sequence, key in keys.items():
        assert [event.key for event in XTermParser().feed(sequence)] == [key]


def test_copy_sends_osc_52(tmp_path, monkeypatch):
    monkeypatch.delenv("STY", raising=False)
    (tmp_path / "a.vmp").write_text("// blå")
    with Terminal("a.vmp", folder=tmp_path) as terminal:
        sent = recorded(terminal)
        terminal.wait_for("// blå")
        terminal.send("\x01\x03")
        wanted = b"\x1b]52;c;" + b64encode("// blå".encode()) + b"\a"
        terminal.wait_until(lambda: wanted in sent.getvalue())


def test_gnu_screen_gets_the_sequence_in_wrapped_pieces(monkeypatch):
    monkeypatch.delenv("TMUX", raising=False)
    monkeypatch.setenv("STY", "1.pts")
    pieces = re.findall(r"\x1bP(.{1,76})\x1b\\", copy_sequence("abc" * 100))
    assert "".join(pieces) == "\x1b]52;c;" + "YWJj" * 100 + "\a"


async def test_code_and_console_can_be_copied():
    async with workbench() as user:
        user.bench.navigator.show_tab("code")
        user.bench.navigator.focus(user.bench.inspector.pane)
        await user.press("c")
        compilation = user.bench.builds.latest.request.compile()
        await user.until(lambda: user.app.clipboard)
        assert user.app.clipboard == compilation.generate(None, compilation.entry()).text
    async with workbench(EXAMPLES / "mocca/fizzbuzz.mocca") as user:
        await user.press("ctrl+w", "ctrl+y")
        assert "Buzz\n" in user.app.clipboard
