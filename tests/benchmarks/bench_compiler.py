"""How fast programs are checked, and how fast big builds run."""

from lark import Lark

from tests.benchmarks.measuring import Figure, cells_into_dict, peak_megabytes, ratio
from tests.support import compile_text, run_of

# Ten lines. It has no drawing, which Lark alone could not read.
FUNCTION = """\
function part{n}(size, b)
  int half = size / 2 + {n}
  repeat(half * 2 - 1)
    if (half > 3 AND size /= 7)
      build b
    end if
    right(1)
  end repeat
  part0(size - 1, STONE)
end function
"""

CUBE_FROM_LOOPS = """
function cube(side)
  block b = STONE
  repeat(side)
    repeat(side)
      repeat(side) build b right(1) end repeat
      left(side) forward(1)
    end repeat
    back(side) up(1)
  end repeat
end function
"""

# The `if` keeps the optimizer from making boxes of it.
CUBE_CELL_BY_CELL = CUBE_FROM_LOOPS.replace("build b", "if (side > 0) build b end if")

ROWS = "\n".join(["s" * 100] * 99 + ["&" + "s" * 99])
CUBE_FROM_DRAWING = f"""
function cube(side)
  block s = STONE  block & = STONE
  repeat(side)
    build(top)
{ROWS}
    end build
    up(1)
  end repeat
end function
"""


def check(text):
    assert compile_text(text).diagnostics == []


def build_cube(text):
    world = run_of(compile_text(text), "cube(100)").world
    assert world.materials() == {"stone": 1_000_000}


def figures():
    text = "".join(FUNCTION.format(n=n) for n in range(100))
    bare = Lark(compile_text("").language.grammar.text, parser="lalr")
    yield ratio(
        "Check 1,000 lines of VMP, against Lark's bare parse",
        lambda: check(text),
        lambda: bare.parse(text),
        at_most=4,
    )
    yield ratio(
        "Compile and run a 100x100x100 cube decided cell by cell, against filling a dict",
        lambda: build_cube(CUBE_CELL_BY_CELL),
        lambda: cells_into_dict(100),
        at_most=None,
    )
    for how, name in (("three loops", "CUBE_FROM_LOOPS"), ("a drawing", "CUBE_FROM_DRAWING")):
        yield ratio(
            f"Compile and run a 100x100x100 cube from {how}, against filling a dict",
            lambda name=name: build_cube(globals()[name]),
            lambda: cells_into_dict(100),
            at_most=1,
        )
        peak = peak_megabytes(f"from {__name__} import *; build_cube({name})")
        yield Figure(f"Peak memory for the cube from {how}", peak, " MB", 200)
