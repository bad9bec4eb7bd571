"""Keys and pastes that arrive in pieces, through a real pseudo-terminal."""

import time
from random import Random

import pytest

from tests.tui.pseudo_terminal import Terminal
from tests.tui.terminal.streams_of_keys import INPUTS, cut, pasted, stream

CTRL_A, CTRL_F, CTRL_S, BACKSPACE = "\x01", "\x06", "\x13", "\x7f"


class Typist:
    """Starts each try from an empty text, so that one workbench serves many."""

    def __init__(self, terminal, file):
        self.terminal, self.file, self.tries = terminal, file, 0

    def check(self, script, text):
        """A number in the script is a pause in seconds."""
        self.tries += 1
        heading = f"// try {self.tries}."
        self.terminal.send(f"{CTRL_A}{BACKSPACE}{heading}\r")
        self.terminal.wait_for(heading)
        for step in script:
            if isinstance(step, float):
                time.sleep(step)
            else:
                self.terminal.send(step)
        self.terminal.send(f" done{CTRL_S}")
        self.terminal.wait_until(lambda: heading in self.file.read_text("utf-8"))
        assert self.file.read_text("utf-8") == f"{heading}\n{text} done", script


@pytest.fixture
def typist(tmp_path):
    file = tmp_path / "a.vmp"
    file.write_text("// empty")
    with Terminal(file.name, folder=tmp_path) as terminal:
        terminal.wait_for("// empty")
        yield Typist(terminal, file)


def check_cut_stream(typist, seed, cuts):
    random = Random(seed)
    data, text = stream(random, len(INPUTS))
    parts = cut(data, random.sample(range(1, len(data)), cuts))
    pauses = [random.choice([0.01, 0.01, 0.05, 0.15, 0.25]) for _ in parts]
    typist.check([step for pair in zip(parts, pauses, strict=True) for step in pair], text)


def test_a_stream_gives_the_same_text_however_it_is_cut(typist):
    for seed in range(2):
        check_cut_stream(typist, seed, cuts=20)


@pytest.mark.sweep
def test_many_streams_give_the_same_text_however_they_are_cut(typist):
    for seed in range(2, 12):
        check_cut_stream(typist, seed, cuts=60)


def test_pauses_pastes_and_kitty_keys(typist):
    typist.check(["\x1b[200~text \x1b[2", 0.15, "01~"], "text ")
    typist.check(["ac\x1b[D\x1b[D", "\x1b", 0.15, "[C", "b\x1b[F"], "abc")
    typist.check([pasted("one\r\x1b[31mtwo\x1b[0m\rthree")], "one\ntwo\nthree")
    typist.check(["one\ntwo\r\nthree"], "one\ntwo\nthree")
    typist.check(["ab\x1b[127;2u\x1b[13;2u\x1b[57358;65;65uc"], "a\nc")
    typist.check(["\x1b[200~no end"], "no end")

    typist.check(["x x x"], "x x x")
    typist.terminal.send(f"{CTRL_F}x")
    typist.terminal.wait_for("1 of 3")
    typist.terminal.send("\x1b[13;2u")
    typist.terminal.wait_for("3 of 3")
    typist.terminal.send("\x1b")
    typist.terminal.wait_until(lambda: "3 of 3" not in typist.terminal.screen)

    typist.terminal.send("\x1b[45;6u")  # Ctrl+_ is Save as.
    typist.terminal.wait_for("Enter saves")
