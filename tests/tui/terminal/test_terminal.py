"""The real command, through a real pseudo-terminal."""

import subprocess
import sys

from tests.tui.pseudo_terminal import PROJECT, Terminal

DOWN, END, ESCAPE = "\x1b[B", "\x1b[4~", "\x1b"
PUTTY_F1, PUTTY_F2 = "\x1b[11~", "\x1b[12~"
CTRL_Q, CTRL_S = "\x11", "\x13"


def test_a_first_program_is_typed_mended_saved_and_left(tmp_path):
    with Terminal("first.vmp", folder=tmp_path) as terminal:
        terminal.wait_for("1 block")
        terminal.send(f"{DOWN}{DOWN}{END}\rup(1)\rblock c = BRIKS\rbuild c")
        terminal.wait_for("build c")
        terminal.wait_for("Change to BRICKS")
        terminal.wait_for("out of date")
        terminal.send(PUTTY_F2)
        terminal.wait_until(lambda: "2 blocks" in terminal.screen or "again" in terminal.screen)
        terminal.send(PUTTY_F2)
        terminal.wait_for("2 blocks")
        terminal.send(PUTTY_F1)
        terminal.wait_for("Workbench keys")
        terminal.send(ESCAPE)
        terminal.wait_for("2 blocks")
        terminal.resize(160, 48)
        terminal.wait_for("The text cut into words")
        terminal.send(CTRL_S)
        terminal.wait_for("Saved first.vmp")
        terminal.send(CTRL_Q)
        assert terminal.exit_status() == 0
    assert "  up(1)\n  block c = BRICKS\n  build c\n" in (tmp_path / "first.vmp").read_text()


def test_keys_that_arrive_together_act_in_order(tmp_path):
    with Terminal("a.vmp", folder=tmp_path) as terminal:
        terminal.wait_for("1 block")
        terminal.send(f"// typed over a slow link\r{CTRL_S}")
        terminal.wait_for("Saved a.vmp")
        assert (tmp_path / "a.vmp").read_text().startswith("// typed over a slow link\n")
        terminal.send(f"x{CTRL_Q}")
        terminal.wait_for("has changes that are not saved")


def test_the_first_paint_waits_for_nothing_slow():
    slow = ["numpy", "tui.widgets.dialogs", "compiler.simulator.run", "compiler.teaching.phases"]
    code = f"import sys, tui.workbench.app; print([name for name in {slow} if name in sys.modules])"
    done = subprocess.run([sys.executable, "-c", code], cwd=PROJECT, capture_output=True, text=True)
    assert done.stdout == "[]\n", done.stderr
