import subprocess
import sys
from pathlib import Path

import pytest

from compiler import __version__
from compiler.teaching.phases import LISTINGS
from tests.support import ROOT
from tui.cli.arguments import PHASES
from tui.workspace.examples import all_examples

TOWER = """\
function tower(height)
  block b = STONE
  repeat(height) build b up(1) end repeat
end function
"""
BROKEN = "function main()\n  int size = 1\n  block b = PLANK\n  build b up(size)\nend function\n"


@pytest.fixture(autouse=True)
def files(tmp_path):
    (tmp_path / "tower.vmp").write_text(TOWER)
    (tmp_path / "broken.vmp").write_text(BROKEN)


def test_check_points_at_the_mistake(craftbench):
    assert craftbench("check", "tower.vmp", "broken.vmp") == (
        1,
        "",
        "error[unknown-block]: I don't know a block called PLANK.\n"
        "  broken.vmp:3:13\n"
        "  3 |   block b = PLANK\n"
        "    |             ^^^^^\n"
        "  Did you mean PLANKS?\n\n",
    )


def test_check_as_json(craftbench):
    assert craftbench("check", "--json", "broken.vmp").json == {
        "format": 1,
        "ok": False,
        "diagnostics": [
            {
                "severity": "error",
                "code": "unknown-block",
                "message": "I don't know a block called PLANK.",
                "hint": "Did you mean PLANKS?",
                "file": "broken.vmp",
                "line": 3,
                "column": 13,
            }
        ],
    }


def test_a_warning_is_no_failure(craftbench):
    result = craftbench("check", "-", stdin="function main() int spare = 1 end function")
    assert result.status == 0
    assert "warning[unused-variable]" in result.err


def test_run_as_json(craftbench):
    assert craftbench("run", "tower.vmp", "--call", "tower(2)", "--json").json == {
        "format": 1,
        "ok": True,
        "output": "",
        "blocks": [[0, 0, 0, "stone"], [0, 1, 0, "stone"]],
        "states": [],
        "position": [0, 2, 0],
        "diagnostics": [],
    }


@pytest.mark.parametrize(
    ("arguments", "status", "code"),
    [
        (["broken.vmp"], 1, "unknown-block"),
        (["tower.vmp"], 1, "nothing-to-run"),
        (["tower.vmp", "--call", "towr(2)"], 1, "unknown-function"),
        (["tower.vmp", "--call", "tower(STONE)"], 1, "bad-call"),
        (["tower.vmp", "--call", "tower"], 1, "wrong-argument-count"),
        (["tower.vmp", "--call", "tower(50)", "--max-steps", "10"], 1, "step-limit"),
        (["tower.vmp", "--call", "tower(2 ** 3)"], 1, "bad-call"),
        (["tower.vmp", "--call", "tower(1 / 0)"], 1, "bad-call"),
        (["absent.vmp"], 2, "wrong-usage"),
        (["tower.vmp", "--max-steps", "0"], 2, "wrong-usage"),
    ],
)
def test_run_prints_an_object_on_failure_too(craftbench, arguments, status, code):
    result = craftbench("run", "--json", *arguments)
    assert (result.status, result.json["ok"]) == (status, False)
    assert [each["code"] for each in result.json["diagnostics"]] == [code]


def test_run_prints_layers_and_materials(craftbench):
    out = craftbench("run", "tower.vmp", "--call", "tower(3)").out
    assert "y = 0 to 2\n  s\n" in out
    assert "  s  3  stone\n" in out


def test_show_has_every_phase(craftbench):
    assert (*LISTINGS, "run") == PHASES
    for phase in LISTINGS:
        result = craftbench("show", phase, "tower.vmp")
        assert (result.status, "height" in result.out) == (0, True), phase


def test_show_gives_what_it_can_of_a_broken_program(craftbench):
    result = craftbench("show", "ast", "-", stdin="function main() up(1 end function")
    assert (result.status, "Move up" in result.out) == (1, True)


def test_build_writes_a_file_and_a_failure_leaves_it_alone(craftbench):
    assert craftbench("build", "tower.vmp", "-o", "out.js").status == 0
    written = Path("out.js").read_text()
    assert "Drone.extend" in written
    assert craftbench("build", "broken.vmp", "-o", "out.js").status == 1
    assert Path("out.js").read_text() == written


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["check", "absent.vmp"], "no file called absent.vmp"),
        (["check", "."], "is a folder"),
        (["check", sys.executable], "not a text file"),
        (["build", "tower.vmp", "-o", "tower.vmp"], "the input itself"),
        (["build", "tower.vmp", "-o", "no/such/folder.js"], "can't write"),
        (["tower.vmp"], "craftbench run FILE"),
    ],
)
def test_wrong_usage_gets_one_clear_line(craftbench, arguments, words):
    status, _, err = craftbench(*arguments)
    assert (status, err.count("\n"), words in err) == (2, 1, True)


def test_a_misspelt_command_gets_a_suggestion(craftbench):
    assert "Did you mean check?" in craftbench("chek", "tower.vmp").err


def test_control_characters_in_source_do_not_reach_the_terminal(craftbench):
    err = craftbench("check", "-", stdin="function main() \x1b[2J end function").err
    assert "unknown-character" in err
    assert "\x1b" not in err


def test_copying_examples_overwrites_nothing(craftbench):
    craftbench("examples", "--copy", "mine")
    Path("mine/vmp/castle.vmp").write_text("my castle")
    assert craftbench("examples", "--copy", "mine").status == 0
    assert Path("mine/vmp/castle.vmp").read_text() == "my castle"
    listed = craftbench("examples").out
    summaries = [example.summary for example in all_examples()]
    assert summaries and all(summary and summary in listed for summary in summaries)


def test_version(craftbench):
    assert craftbench("--version").out == f"craftbench {__version__}\n"


def test_checking_loads_no_heavy_library(tmp_path):
    script = (
        "import sys; from tui.cli import main; main(['check', *sys.argv[1:]]);"
        "print(sorted({'textual', 'rich', 'numpy', 'pygments'} & set(sys.modules)))"
    )
    (tmp_path / "lost.komet").write_text("// world: moon\n")
    files = [tmp_path / "broken.vmp", tmp_path / "lost.komet"]
    command = [sys.executable, "-c", script, *files, *(each.path for each in all_examples())]
    assert subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout == "[]\n"


def test_a_block_from_the_starting_world_is_held_to_the_version_too(craftbench):
    Path("new.vmp").write_text("function main() box(CRAFTER, 1, 1, 1) end function")
    craftbench("build", "new.vmp", "-o", "new.schem")
    Path("more.vmp").write_text("function main() up(1) box(STONE, 1, 1, 1) end function")
    result = craftbench(
        "build", "more.vmp", "--world", "new.schem", "--minecraft", "1.20.4", "-o", "a.zip"
    )
    assert (result.status, "block-not-in-version" in result.err) == (1, True)
