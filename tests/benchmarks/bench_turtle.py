"""How far a turtle flies for each block that it places, parking included."""

from tests.benchmarks.measuring import Figure
from tests.compiler.targets.turtle_jobs import CARVED_HOUSE, CUBE, HOUSE, TOWERS, built, vmp
from tests.support import ROOT, compile_file


def figures():
    for what, compilation, at_most in (
        ("solid 10x10x10 cube", vmp(CUBE), 1.3),
        ("hollow 7x6x7 house with a door", vmp(HOUSE), 2),
        ("12x8x12 house, filled and then hollowed with air", vmp(CARVED_HOUSE), 2),
        ("two 4x20x4 towers, 100 apart", vmp(TOWERS), 2),
        ("castle example", compile_file(ROOT / "examples/vmp/castle.vmp"), None),
    ):
        turtle = built(compilation)
        blocks = len(turtle.changes)
        details = f"{turtle.moves:,} moves, {blocks:,} blocks"
        yield Figure(f"Turtle moves per block: {what}", turtle.moves / blocks, "", at_most, details)
