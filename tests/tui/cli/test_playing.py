"""Playing with `craftbench run`: through pipes, and in a real terminal."""

import subprocess
import sys

import pytest
from PIL import Image

from tests.support import ROOT
from tests.support.playthroughs import WINS
from tests.tui.pseudo_terminal import Terminal
from tui.cli.colours import draw_row, terminal_palette
from tui.terminal import pictures
from tui.terminal.pictures import Cell, Picture, UnusablePictureError

ISLAND = ROOT / "examples" / "gameparser" / "dragon_island.game"
ECHO = 'cls() wait(9999) a = read("First?") write([a, a.len, read()])'


@pytest.fixture
def echo(tmp_path):
    (tmp_path / "echo.game").write_text(ECHO)
    return tmp_path / "echo.game"


def test_a_pipe_gets_each_prompt_before_it_answers(echo):
    command = [sys.executable, "-X", "utf8", "-m", "tui.cli", "run", echo]
    with subprocess.Popen(command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as game:
        assert game.stdout.readline() == b"First?\n"
        assert game.communicate(b"a\xff\r\nlast")[0].decode() == "a\ufffd\n2\nlast\n"
    assert game.returncode == 0


def test_json_reads_input_and_prints_only_the_object(craftbench, echo):
    assert craftbench("run", echo, "--json", stdin="x\ny\n").json["output"] == "First?\nx\n1\ny\n"


def test_the_end_of_input_is_an_error(craftbench, echo):
    status, out, err = craftbench("run", echo)
    assert (status, out) == (1, "First?\n")
    assert "echo.game:1:" in err


def test_a_piped_game_loads_no_screen_or_picture_library():
    script = (
        f"import sys; from tui.cli import main; assert main(['run', {str(ISLAND)!r}]) == 0;"
        "assert not {'textual', 'rich', 'PIL'} & set(sys.modules)"
    )
    answers = "\n".join(WINS[ISLAND.name][0].split())
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT, input=answers, text=True, capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.endswith("Dragon Rider\n")


def test_the_adventure_in_a_real_terminal(tmp_path):
    with Terminal("run", ISLAND, folder=tmp_path) as terminal:
        terminal.wait_for("3. Climb to the cave")
        assert terminal.screen.count("▀" * 48) == 12
        terminal.send("2\r")
        terminal.wait_for("3. Back to the beach")
        assert "Shipwrecked" not in terminal.screen
        terminal.send("\x03")
        assert terminal.exit_status() == 130
        assert "Traceback" not in terminal.screen


def test_a_terminal_has_line_editing_and_takes_no_orders(tmp_path):
    (tmp_path / "images").mkdir()
    (tmp_path / "images" / "x.png").write_text("damaged")
    text = 'event e { run { write("<" + read("\x1b[2JName?") + ">") } } load(e, "x.png")'
    (tmp_path / "a.game").write_text(text)
    with Terminal("run", "a.game", folder=tmp_path) as terminal:
        terminal.wait_for("\ufffd[2JName?")
        terminal.wait_until(lambda: not terminal.process.getecho())
        terminal.send("da\x01A\r")
        assert terminal.exit_status() == 0
        assert "<Ada>" in terminal.screen
        assert "warning: I can't show the picture x.png" in terminal.screen


@pytest.mark.parametrize(
    ("environment", "drawn"),
    [
        ({"COLORTERM": "truecolor"}, "\x1b[38;2;255;255;255;48;2;0;0;175m▀\x1b[0m"),
        ({"TERM": "xterm-256color"}, "\x1b[38;5;231;48;5;19m▀\x1b[0m"),
        ({"TERM": "linux"}, "\x1b[97;44m▀\x1b[0m"),
        ({"COLORTERM": "truecolor", "NO_COLOR": "1"}, "*"),
    ],
)
def test_colours_suit_the_terminal(environment, drawn, monkeypatch):
    monkeypatch.setattr("os.environ", environment)
    assert draw_row([Cell((255, 255, 255), (0, 0, 175))], terminal_palette()) == drawn


@pytest.mark.parametrize("mode", ["RGB", "RGBA", "P", "1", "L"])
@pytest.mark.parametrize(
    ("size", "cells"), [((1, 1), (24, 12)), ((900, 1), (80, 1)), ((600, 300), (48, 12))]
)
def test_pictures_fit_and_keep_their_shape(mode, size, cells, tmp_path):
    Image.new(mode, size).save(tmp_path / "x.png")
    rows = Picture(tmp_path / "x.png").cells(80, 12)
    assert (len(rows[0]), len(rows)) == cells


def test_huge_and_cut_off_pictures_are_refused(tmp_path, monkeypatch):
    beach = ISLAND.parent / "images" / "beach.png"
    (tmp_path / "cut.png").write_bytes(beach.read_bytes()[:100])
    with pytest.raises(UnusablePictureError, match="not a readable"):
        Picture(tmp_path / "cut.png")
    monkeypatch.setattr(pictures, "MOST_PIXELS", 1000)
    with pytest.raises(UnusablePictureError, match="over 1,000 pixels"):
        Picture(beach)
