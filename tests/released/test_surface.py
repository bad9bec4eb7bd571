"""The names that other people's scripts and config files use, as release af13f70 had them."""

import re

import pytest
from pygments.lexers import get_lexer_by_name, get_lexer_for_filename
from pygments.token import Keyword

from compiler import blocks
from compiler.teaching.explanations import explanations
from tests.released.answers import FOLDER
from tui.cli import main
from tui.settings.commands import DEFAULT_COMMANDS

RUNNING = "--language --no-optimize --call --world --max-steps"
EXPORTING = "--target --bake --minecraft"
FLAGS = {
    "": "--language --call --ascii --no-ascii --version",
    "check": "--language --json",
    "run": f"{RUNNING} --json",
    "show": f"{RUNNING} {EXPORTING} --steps --dot --skip --json",
    "build": f"{RUNNING} {EXPORTING} -o --output",
    "import": "-o --output",
    "repl": "--language --max-steps",
    "explain": "--language",
    "grade": "--csv",
    "examples": "--copy",
}
KEYS = {
    "help": "f1",
    "fix": "f2",
    "next-tab": "f3",
    "previous-tab": "left_square_bracket",
    "enlarge": "f4",
    "next-pane": "f6",
    "editor": "escape",
    "world": "ctrl+w",
    "console": "ctrl+w",
    "restart": "ctrl+r",
    "problems": "f10,ctrl+circumflex_accent",
    "call": "ctrl+r",
    "pick-world": "ctrl+d",
    "pick-block": "ctrl+backslash,ctrl+k",
    "debug": "f5",
    "run-to-cursor": "f8",
    "breakpoint": "f9,ctrl+b",
    "phases": "f7",
    "lessons": "ctrl+l",
    "explain": "ctrl+e",
    "export": "ctrl+right_square_bracket,ctrl+u",
    "new": "ctrl+n",
    "open": "ctrl+o",
    "save": "ctrl+s",
    "save-as": "f12,ctrl+underscore",
    "theme": "ctrl+t",
    "palette": "ctrl+p",
    "quit": "ctrl+q",
}


@pytest.mark.parametrize("command", FLAGS)
def test_each_command_keeps_its_flags(command, capsys):
    with pytest.raises(SystemExit) as stop:
        main([*command.split(), "--help"])
    assert stop.value.code == 0
    offered = re.findall(r"--?[a-z][a-z-]*", capsys.readouterr().out)
    assert set(FLAGS[command].split()) - set(offered) == set()


def test_main_returns_the_exit_status():
    tower = str(FOLDER / "files" / "tower.vmp")
    commands = [["check", tower], ["run", tower], ["run", tower + ".missing"]]
    assert [main(arguments) for arguments in commands] == [0, 1, 2]


def test_every_diagnostic_code_is_still_explained_with_its_examples():
    """Each line of the file has a code, and then the languages that had an example for it."""
    for code, *languages in map(str.split, (FOLDER / "files/codes.txt").read_text().splitlines()):
        assert set(languages) <= set(explanations()[code].examples), code


@pytest.mark.parametrize(
    ("name", "ending", "keyword"),
    [
        ("vmp", ".vmp", "repeat"),
        ("vmp", ".sa", "repeat"),
        ("ml8", ".ml8", "enddo"),
        ("komet", ".komet", "forever"),
        ("mocca", ".mocca", "if"),
        ("gameparser", ".game", "while"),
    ],
)
def test_pygments_finds_each_lexer(name, ending, keyword):
    lexer = get_lexer_by_name(name)
    assert type(get_lexer_for_filename(f"program{ending}")) is type(lexer)
    kind, text = next(lexer.get_tokens(keyword))
    assert (kind in Keyword, text) == (True, keyword)


def test_the_functions_of_the_block_catalogue():
    planks = blocks.block_info("oak_planks")
    assert isinstance(planks, blocks.Block)
    assert planks[:6] == ("oak_planks", "p", "#b8945f", "5", "1.20.4", None)
    assert planks.exists_in("1.21.1")
    assert blocks.block_info("from_a_mod").colour == "#808080"
    names = ["SNOW", "wood", "minecraft:Oak_Planks", "nothing"]
    assert list(map(blocks.find_block, names)) == ["snow_block", "oak_planks", "oak_planks", None]
    assert blocks.name_for("snow") == "snow_layer"
    assert blocks.suggest_block("PLANK") == "planks"
    assert blocks.spelling_of("minecraft:Oak_Planks") == "oakplanks"
    assert {"planks", "oak_planks"} <= set(blocks.block_names())
    letters = blocks.assign_letters(["stone", "sand", "air"])
    assert letters == {"stone": "s", "sand": "a", "air": "."}


def test_each_command_id_keeps_its_keys():
    assert {name: DEFAULT_COMMANDS[name].keys for name in KEYS} == KEYS
