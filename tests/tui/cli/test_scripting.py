"""The commands as scripts use them: closed streams, short readers, and slips in the arguments."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT

CHAIN = "function main() block b = CHAIN build b end function"
FAILS_LATE = "function main() block b = STONE int nn = 0 box(b, 30, 30, 30) up(1 / nn) end function"


@pytest.fixture(autouse=True)
def programs(tmp_path):
    (tmp_path / "a.vmp").write_text(CHAIN)
    (tmp_path / "late.vmp").write_text(FAILS_LATE)
    (tmp_path / "bad.vmp").write_text("oops")


def in_shell(line, folder, **streams):
    command = ["sh", "-c", f'"$0" -m tui.cli {line}', sys.executable]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    streams = streams or {"capture_output": True, "text": True}
    return subprocess.run(command, cwd=folder, env=environment, check=False, **streams)


@pytest.mark.parametrize(
    ("line", "status"),
    [("check bad.vmp", 1), ("run late.vmp --json", 1), ("run gone --json", 2)],
)
def test_a_reader_that_leaves_does_not_change_the_exit_status(line, status, tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "wb") as pipe:
        assert in_shell(line, tmp_path, stdout=pipe, stderr=pipe).returncode == status


def test_closed_streams_count_as_empty(tmp_path):
    done = in_shell("run - <&- >&-", tmp_path)
    assert (done.returncode, done.stderr.partition(":")[0]) == (1, "error[nothing-to-run]")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_gets_one_line(tmp_path):
    done = in_shell("show tokens a.vmp >/dev/full", tmp_path)
    assert done.returncode == 2
    assert done.stderr == "craftbench: I can't go on: No space left on device.\n"


def test_import_reads_standard_input(craftbench, tmp_path):
    craftbench("build", "a.vmp", "-o", "a.nbt")
    assert "= IRON_CHAIN" in in_shell("import - -o - <a.nbt", tmp_path).stdout


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("build a.vmp -o late.vmp", "no .vmp program"),
        ("import a.nbt -o a.ml8", "no .ml8 program"),
        ("build a.vmp -o new/", "'new/' is a folder's"),
        (f"build a.vmp -o {'n' * 300}.nbt", "File name too long"),
        ("run a.vmp --max 5", "unrecognized arguments: --max"),
        ("show output a.vmp --target datapack --steps", "follows a code generator"),
        ("--language vmp run a.vmp", "the command comes before its options"),
        ("help", "Did you mean --help?"),
        ("example", "Did you mean examples?"),
    ],
    ids=lambda text: text[:30],
)
def test_a_slip_in_the_arguments_is_named_and_writes_nothing(craftbench, arguments, said):
    result = craftbench(*arguments.split())
    assert result.status == 2 and said in result.err
    assert sorted(os.listdir()) == ["a.vmp", "bad.vmp", "late.vmp"]
    assert Path("late.vmp").read_text() == FAILS_LATE


def test_show_output_takes_the_options_of_build(craftbench):
    show = ("show", "output", "a.vmp", "--target", "datapack")
    assert craftbench(*show, "--minecraft", "1.21").out == "setblock ~ ~ ~ minecraft:chain\n"
    craftbench("build", "a.vmp", "-o", "start.schem")
    Path("a.vmp").write_text(
        "function main() block b = TNT repeat(9) up(1) end repeat build b end function"
    )
    assert craftbench(*show, "--world", "start.schem").out.count("setblock") == 2
    assert "step-limit" in craftbench(*show, "--max-steps", "3", "--no-optimize").err
    assert craftbench(*show[:4], "schem").out == "1 block; 1 wide, 1 high, 1 deep.\n"
    assert craftbench(*show[:3], "--bake").out.startswith("// Baked")


@pytest.mark.parametrize("command", ["check", "run"])
def test_a_bug_of_ours_still_gives_an_object(craftbench, monkeypatch, command):
    monkeypatch.setattr("compiler.pipeline.tokenize", lambda *_: {}["oops"])
    arguments = command, "-", "--language", "vmp", "--json"
    with pytest.raises(KeyError):
        craftbench(*arguments)
    monkeypatch.delenv("CRAFTBENCH_TRACEBACK")
    result = craftbench(*arguments)
    assert (result.status, result.json["ok"]) == (1, False)
    assert [each["code"] for each in result.json["diagnostics"]] == ["internal-error"]
    assert "Please report this: KeyError: 'oops'" in result.err
