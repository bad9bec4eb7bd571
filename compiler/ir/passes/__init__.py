"""The optimizer: passes that make a program cheaper without changing what it does."""

from collections.abc import Callable
from typing import NamedTuple

from compiler.ir.nodes import Program
from compiler.ir.passes.boxes import merge_drawings
from compiler.ir.passes.branches import drop_dead_branches
from compiler.ir.passes.checks import drop_needless_checks
from compiler.ir.passes.folding import fold_constants
from compiler.ir.passes.moves import merge_moves
from compiler.ir.passes.rows import loops_to_rows


class Pass(NamedTuple):
    name: str
    title: str
    run: Callable[[Program], Program]


PASSES = (
    Pass("checks", "Needless checks", drop_needless_checks),
    Pass("fold", "Constant folding", fold_constants),
    Pass("branches", "Dead branches", drop_dead_branches),
    Pass("moves", "Merged moves", merge_moves),
    Pass("boxes", "Drawings into boxes", merge_drawings),
    Pass("rows", "Loops into rows", loops_to_rows),
)


def optimize(program: Program) -> Program:
    for each in PASSES:
        program = each.run(program)
    return program
