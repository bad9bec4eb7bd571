"""Data packs, pictures and baking, through the real command."""

import time
from pathlib import Path

import pytest

from tests.compiler.targets.game_double import Game
from tests.support import ROOT
from tests.support.sweeps import swept

CASTLE = ROOT / "examples/vmp/castle.vmp"
SHELL = "box(s, 20, 20, 20)\nup(1)\nright(1)\nforward(1)\nblock a = AIR\nbox(a, 18, 18, 18)"
CHECKERBOARD = """block g = GLASS
repeat(2)
  repeat(5)
    repeat(5)
      box(s, 1, 5, 1)
      right(1)
      box(g, 1, 5, 1)
      forward(1)
      box(s, 1, 5, 1)
      left(1)
      box(g, 1, 5, 1)
      forward(1)
    end repeat
    forward(-10)
    right(2)
  end repeat
  left(10)
  up(5)
end repeat"""


def program(body):
    Path("it.vmp").write_text(f"function main()\nblock s = STONE\n{body}\nend function\n")
    return "it.vmp"


@pytest.mark.parametrize(
    ("body", "blocks", "most"),
    [
        ("box(s, 10, 10, 10)", 1000, 1),
        ("box(s, 100, 100, 100)", 1_000_000, 40),
        (SHELL, 8000, 2),
        (CHECKERBOARD, 1000, 51),
    ],
    ids=["cube", "big cube", "shell", "checkerboard"],
)
def test_a_build_takes_few_commands(craftbench, body, blocks, most):
    result = craftbench("build", program(body), "-o", "it.zip")
    game = Game(Path("it.zip").read_bytes()).type("it:build")
    assert len(game.fills) <= most
    assert len(game.states) == blocks
    assert f"{blocks:,} blocks in {len(game.fills)} command" in result.err
    assert "/function it:build" in result.err


@pytest.mark.parametrize("name", ["it.zip", "it.js", *swept(["it.png"])])
def test_equal_input_gives_equal_bytes_on_another_day(craftbench, monkeypatch, name):
    craftbench("build", CASTLE, "--bake", "-o", name)
    first = Path(name).read_bytes()
    Path(name).unlink()
    monkeypatch.setattr(time, "time", lambda: 1_000_000_000)
    craftbench("build", CASTLE, "--bake", "-o", name)
    assert Path(name).read_bytes() == first


def test_a_failed_export_leaves_the_old_file(craftbench):
    Path("it.zip").write_text("old")
    source = program("build s\nblock c = CRAFTER\nbuild c")
    result = craftbench("build", source, "--minecraft", "1.20.6", "-o", "it.zip")
    assert (result.status, Path("it.zip").read_text()) == (1, "old")
    assert "Minecraft 1.20.6 has no CRAFTER: that block came in 1.21." in result.err


def test_show_prints_the_function(craftbench):
    result = craftbench("show", "output", program("box(s, 2, 3, 4)"), "--target", "datapack")
    assert result.out == "fill ~ ~ ~-3 ~1 ~2 ~ minecraft:stone\n"
