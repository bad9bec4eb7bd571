"""Compiles a program for the turtle double, and plays the person who keeps it supplied."""

import re

from tests.compiler.targets.turtle_double import Turtle
from tests.support import compile_text

SHAPES = """
function box(b, width, height, depth)
  repeat(height)
    repeat(depth)
      repeat(width) build b right(1) end repeat
      left(width) forward(1)
    end repeat
    back(depth) up(1)
  end repeat
  down(height)
end function
function walls(b, width, height, depth)
  box(b, 1, height, depth) right(width - 1) box(b, 1, height, depth) left(width - 1)
  box(b, width, height, 1) forward(depth - 1) box(b, width, height, 1) back(depth - 1)
end function
"""


def vmp(body):
    return compile_text(f"function main()\n{body}\nend function\n{SHAPES}")


def ml8(body):
    return compile_text(f"function main\n{body}\nendfunction\n", "ml8")


def lua_of(compilation, call=None):
    assert compilation.ok, compilation.diagnostics
    output = compilation.generate("computercraft", compilation.entry(call))
    assert {each.code for each in output.diagnostics} <= {"state-lost"}
    return output.text


def helpful_player(turtle):
    """Reads the screen and brings what was last asked for, emptying a slot if need be."""
    wishes = re.findall(r"I need (?:fuel|(\d+) more (\w+))", " ".join(turtle.screen[-5:]))
    if wishes:
        count, item = wishes[-1]
        if all(turtle.slots):
            turtle.slots[0] = None
        turtle.give(item or "coal", min(int(count or 1), 64))


def built(compilation, *arguments, call=None, lua="lua52", **options):
    turtle = Turtle(**{"player": helpful_player} | options)
    turtle.run(lua_of(compilation, call), *arguments, lua=lua)
    assert turtle.error is None
    return turtle


def flat(cell):
    return "air" if cell[1] >= 0 else "dirt"


CUBE = "box(STONE, 10, 10, 10)"
HOUSE = """
box(PLANKS, 7, 1, 7) up(1) walls(STONE, 7, 4, 7) up(4) box(PLANKS, 7, 1, 7)
down(4) right(3) box(OAK_DOOR, 1, 2, 1) up(1) right(2) box(GLASS, 1, 1, 1)
"""
CARVED_HOUSE = "box(STONE, 12, 8, 12) up(1) right(1) forward(1) box(AIR, 10, 6, 10)"
TOWERS = "walls(STONE, 4, 20, 4) right(100) walls(STONE, 4, 20, 4)"
