"""Stopping the workbench and bringing it back, under a real shell."""

import os
import shlex
import shutil
import signal
import sys
import termios

import pytest

from tests.tui.pseudo_terminal import Terminal
from tui.recovery.slots import recovery_folder

CTRL_Q, CTRL_S = "\x11", "\x13"
SHELL = "import os; os.execvp('bash', ['bash', '--norc', '--noprofile', '-i', '-b'])"

pytestmark = pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")


@pytest.fixture
def terminal(tmp_path):
    (tmp_path / "a.vmp").write_text("// first")
    environment = {"PS1": "shell> ", "HISTFILE": os.devnull}
    with Terminal(folder=tmp_path, prelude=SHELL, environment=environment) as terminal:
        terminal.wait_for("shell>")
        terminal.send(f"{shlex.quote(sys.executable)} -m tui.cli a.vmp\r")
        # Wait for the first build. For a moment while the runner starts, it is still in our group.
        terminal.wait_for("no function to run")
        yield terminal


def stop(terminal, signal_number):
    os.killpg(os.tcgetpgrp(terminal.process.child_fd), signal_number)
    terminal.wait_for("Stopped")
    terminal.send("printf '\\033[2J\\033[H'\r")
    terminal.wait_until(lambda: terminal.screen.strip() == "shell>")


def test_fg_redraws_the_screen_and_keys_work(terminal, tmp_path):
    typed = ""
    for signal_number, word in [(signal.SIGTSTP, "one"), (signal.SIGSTOP, "two")]:
        stop(terminal, signal_number)
        terminal.send("bg\r")
        terminal.wait_for("Stopped")
        terminal.send("fg\r")
        terminal.wait_for("// first")
        # A frame that was under way can come first. Until now, the terminal itself took Ctrl+S.
        terminal.wait_until(
            lambda: not termios.tcgetattr(terminal.process.child_fd)[0] & termios.IXON
        )
        typed += f"// {word}\n"
        terminal.send(f"// {word}\r{CTRL_S}")
        terminal.wait_until(lambda typed=typed: typed in (tmp_path / "a.vmp").read_text())
    terminal.send(CTRL_Q)
    terminal.wait_for("shell>")
    terminal.send("echo status $?\r")
    terminal.wait_for("status 0")


def test_killing_a_stopped_workbench_ends_it_and_keeps_the_text(terminal):
    terminal.send("// unsaved\r")
    terminal.wait_for("// unsaved")
    stop(terminal, signal.SIGTSTP)
    terminal.send("kill %1\r")
    terminal.wait_for(f"Exit {128 + signal.SIGTERM}")
    assert any("// unsaved" in path.read_text() for path in recovery_folder().glob("*.json"))
