"""The optimizer: passes that make a program cheaper without changing what it does."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from compiler.ir.nodes import Draw, Move, Node, Program, Repeat
from compiler.ir.passes.boxes import merge_drawings
from compiler.ir.passes.branches import drop_dead_branches
from compiler.ir.passes.checks import drop_needless_checks
from compiler.ir.passes.folding import fold_constants
from compiler.ir.passes.moves import merge_moves
from compiler.ir.passes.rows import loops_to_rows
from compiler.ir.walking import with_nested


class Pass(NamedTuple):
    name: str
    title: str
    run: Callable[[Program], Program]
    purpose: str
    # A kind of statement that the pass cannot do without. No earlier pass may make one.
    needs: type[Node] | None = None


# fmt: off
PASSES = (
    Pass("checks", "Needless checks", drop_needless_checks,
         "A value that is sure to be a number need not be tested."),
    Pass("fold", "Constant folding", fold_constants,
         "A sum of known numbers is worked out now, not on every run."),
    Pass("branches", "Dead branches", drop_dead_branches,
         "Code that can never run is removed."),
    Pass("moves", "Merged moves", merge_moves,
         "Moves are put off and added up, so that fewer are made.", needs=Move),
    Pass("boxes", "Drawings into boxes", merge_drawings,
         "Neighbouring cells of one block become a single box.", needs=Draw),
    Pass("rows", "Loops into rows", loops_to_rows,
         "A loop that builds and steps along becomes one long box.", needs=Repeat),
)
# fmt: on

# Told of each pass, with the program before and after it.
Watcher = Callable[[Pass, Program, Program], None]


def optimize(
    program: Program, skipped: Collection[str] = (), watch: Watcher | None = None
) -> Program:
    present = set(map(type, with_nested(program.functions)))
    for each in PASSES:
        has_work = each.needs is None or each.needs in present
        result = each.run(program) if has_work and each.name not in skipped else program
        if watch:
            watch(each, program, result)
        program = result
    return program
