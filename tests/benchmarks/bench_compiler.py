"""How fast programs are checked, and how fast big builds run."""

from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from lark import Lark

from compiler import limits
from tests.benchmarks.long_programs import PATTERNS
from tests.benchmarks.measuring import Figure, cells_into_dict, peak_megabytes, ratio
from tests.support import compile_text, extremes, run_of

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

# Here the decision really varies: stripes of stone and glass.
CUBE_OF_TWO_BLOCKS = CUBE_FROM_LOOPS.replace("block b = STONE", "int nn = 0").replace(
    "build b", "nn = 1 - nn if (nn = 0) build STONE end if else build GLASS end else"
)

ML8_CUBE_OF_TWO_BLOCKS = """
function cube(int side)
  do side times using y
    do side times using z
      do side times using x
        if x < z then place "stone". step back. endif
        if x >= z then place "glass". step back. endif
        step right.
      enddo
      step side left. step forward.
    enddo
    step side back. step up.
  enddo
endfunction
"""

# Statements that are repeated up to the size limit, in one function.
LONG_BODIES = {
    "one long function": "  if (nn > 0) build b end if right(1) nn = nn + 1\n",
    "very short statements": "nn=nn+1\n",
}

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


def build_cube(text, language="vmp"):
    world = run_of(compile_text(text, language), "cube(100)").world
    assert world.materials().total() == 1_000_000


def longest_programs():
    yield "many functions", PATTERNS["VMP"].text(107_000)
    for shape, statement in LONG_BODIES.items():
        yield shape, extremes.vmp(statement * ((limits.SOURCE_SIZE - 100) // len(statement)))


def peak_of_run(text):
    with TemporaryDirectory() as folder:
        path = Path(folder, "long.vmp")
        path.write_text(text)
        return peak_megabytes(f"from tui.cli import main; assert main(['run', {str(path)!r}]) == 0")


def figures():
    text = "".join(FUNCTION.format(n=n) for n in range(100))
    bare = Lark(compile_text("").language.grammar.text, parser="lalr")
    yield ratio(
        "Check 1,000 lines of VMP, against Lark's bare parse",
        lambda: check(text),
        lambda: bare.parse(text),
        at_most=4,
    )
    for how, text, language in (
        ("of one block", CUBE_CELL_BY_CELL, "vmp"),
        ("of two blocks", CUBE_OF_TWO_BLOCKS, "vmp"),
        ("of two blocks, in ML8", ML8_CUBE_OF_TWO_BLOCKS, "ml8"),
    ):
        yield ratio(
            f"A 100x100x100 cube {how}, decided cell by cell, against filling a dict",
            partial(build_cube, text, language),
            lambda: cells_into_dict(100),
            at_most=1,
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
    for shape, text in longest_programs():
        yield Figure(f"Peak memory of `run` on 2 MB of VMP: {shape}", peak_of_run(text), " MB", 400)
