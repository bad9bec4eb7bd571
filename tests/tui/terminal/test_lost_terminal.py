"""Hang-ups, kills, crashes and bad bytes, through a real pseudo-terminal."""

import json
import os
import signal

import pytest

from tests.support.sweeps import swept
from tests.tui.pseudo_terminal import PROJECT, Terminal
from tui.recovery.slots import recovery_folder
from tui.settings.storage import state_folder

CTRL_L, CTRL_Q, CTRL_S, CTRL_T = "\x0c", "\x11", "\x13", "\x14"
# With this, only the rescue at the end can have written the text.
NO_TIMER = "import tui.recovery.keeper as k; k._DELAY_SECONDS = 3600\n"
# The system sends SIGHUP only to those whose controlling terminal it was.
NO_SIGHUP = (
    "import fcntl, signal, termios; signal.signal(signal.SIGHUP, signal.SIG_IGN)\n"
    "fcntl.ioctl(0, termios.TIOCNOTTY)\n"
)


def kept():
    return [json.loads(path.read_text())["text"] for path in recovery_folder().glob("*.json")]


def assert_offered_back(folder, text):
    with Terminal("a.vmp", folder=folder) as terminal:
        terminal.wait_for("Bring them back")
        terminal.send("\r")
        terminal.wait_for("Your text is back")
        terminal.send(CTRL_S)
        terminal.wait_for("Saved a.vmp")
    assert (folder / "a.vmp").read_text().startswith(text)
    assert list(recovery_folder().iterdir()) == []


@pytest.mark.parametrize("prelude", ["", *swept([NO_SIGHUP])], ids=["with SIGHUP", "without"])
def test_a_hang_up_keeps_the_text_and_ends_the_process(tmp_path, prelude):
    with Terminal("a.vmp", folder=tmp_path, prelude=NO_TIMER + prelude) as terminal:
        terminal.wait_for("1 block")
        terminal.send("// last words\r")
        terminal.wait_for("// last words")
        terminal.hang_up()
        assert terminal.wait_for_end() == 128 + signal.SIGHUP
    assert_offered_back(tmp_path, "// last words\n")


def test_a_kill_loses_nothing_that_was_typed_a_moment_ago(tmp_path):
    with Terminal("a.vmp", folder=tmp_path) as terminal:
        terminal.wait_for("1 block")
        terminal.send("// killed\r")
        terminal.wait_until(lambda: any("// killed\n" in text for text in kept()))
        terminal.process.kill(signal.SIGKILL)
        assert terminal.wait_for_end() is None
    assert_offered_back(tmp_path, "// killed\n")


def test_sigterm_waits_for_keys_that_are_still_on_their_way(tmp_path):
    line = "// " + "many keys " * 20
    with Terminal("a.vmp", folder=tmp_path, prelude=NO_TIMER) as terminal:
        terminal.wait_for("1 block")
        terminal.send(line)
        terminal.process.kill(signal.SIGTERM)
        assert terminal.exit_status() == 128 + signal.SIGTERM
    assert kept()[0].startswith(line)


@pytest.mark.sweep
def test_a_terminal_that_takes_no_output_cannot_hold_up_the_end(tmp_path):
    line = "// " + "typed blind " * 10
    stall = (
        "import signal, termios\n"
        "signal.signal(signal.SIGUSR1, lambda *_: termios.tcflow(0, termios.TCOOFF))"
    )
    with Terminal("a.vmp", folder=tmp_path, prelude=NO_TIMER + stall) as terminal:
        terminal.wait_for("1 block")
        terminal.process.kill(signal.SIGUSR1)
        terminal.send(line)
        terminal.process.kill(signal.SIGTERM)
        assert terminal.wait_for_end() == 128 + signal.SIGTERM
    assert kept()[0].startswith(line)


def test_a_hang_up_keeps_the_text_of_a_lesson(tmp_path):
    slow = "import tui.lessons.autosave as a; a._SAVE_SECONDS = 3600"
    with Terminal("a.vmp", folder=tmp_path, prelude=slow) as terminal:
        terminal.wait_for("1 block")
        terminal.send(CTRL_L)
        terminal.wait_for("Esc cancels")
        terminal.send("\r")
        terminal.wait_for("first-block.vmp")
        terminal.send("// mine")
        terminal.wait_for("// mine")
        terminal.hang_up()
        terminal.wait_for_end()
    assert "// mine" in (state_folder() / "progress.json").read_text()
    assert kept() == []


def test_a_hang_up_ends_a_game_that_waits_for_its_player(tmp_path):
    with Terminal(PROJECT / "examples/gameparser/quiz.game", folder=tmp_path) as terminal:
        terminal.wait_for("No problems")
        terminal.send("// quiz\r\x17")
        terminal.wait_for("// quiz")
        terminal.hang_up()
        assert terminal.wait_for_end() == 128 + signal.SIGHUP
    assert kept()[0].startswith("// quiz")


def test_a_hang_up_leaves_no_endless_library_running(tmp_path):
    (tmp_path / "spin.lua").write_text("function spin() while true do end end")
    (tmp_path / "a.komet").write_text('ff ["spin"] spin();\nspin();\n')
    tell = (
        "import subprocess as s, pathlib; start = s.Popen.__init__\n"
        "def told(self, *a, **k):\n"
        "    start(self, *a, **k); pathlib.Path(f'{self.pid}.pid').touch()\n"
        "s.Popen.__init__ = told"
    )
    with Terminal("a.komet", folder=tmp_path, prelude=tell) as terminal:
        terminal.wait_until(lambda: list(tmp_path.glob("*.pid")))
        terminal.hang_up()
        assert terminal.wait_for_end() == 128 + signal.SIGHUP
    for child in tmp_path.glob("*.pid"):
        with pytest.raises(ProcessLookupError):
            os.kill(int(child.stem), 0)


def test_a_crash_is_told_briefly_and_keeps_the_text(tmp_path):
    fault = "import tui.workbench.screen as s; s.Workbench.action_command = lambda *secret: 1 / 0"
    with Terminal("a.vmp", folder=tmp_path, prelude=NO_TIMER + fault) as terminal:
        terminal.wait_for("1 block")
        terminal.send(f"// crashed\r{CTRL_T}")
        assert terminal.exit_status() == 1
        assert "Your text is kept" in terminal.screen
        assert "secret" not in terminal.screen
    assert "ZeroDivisionError" in (state_folder() / "crash.txt").read_text()
    assert kept()[0].startswith("// crashed\n")


def test_bad_bytes_and_old_mouse_reports_are_survived(tmp_path):
    with Terminal("a.vmp", folder=tmp_path, size=(160, 48)) as terminal:
        terminal.wait_for("1 block")
        terminal.send(b"// \x81\x1b[MC\xc8\x25\x1b[99999999ubl\xe5")
        terminal.wait_for("// blå")
        terminal.send(f"\r{CTRL_S}")
        terminal.wait_for("Saved a.vmp")
        terminal.send(CTRL_Q)
        assert terminal.exit_status() == 0
    assert (tmp_path / "a.vmp").read_text().startswith("// blå\n")
