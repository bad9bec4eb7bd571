"""A statement gets the credit for what its calls build."""

from compiler.simulator.settings import Settings
from compiler.text.source import Span
from tests.support import compile_text

TEXT = """
function dot() build STONE end function
function main() dot() right(1) dot() right(1) dot() end function
"""


def test_only_the_chosen_call_of_a_function_gets_its_cell():
    compilation = compile_text(TEXT)
    start = TEXT.index("dot() right(1) dot() end")
    second = Span(start, start + len("dot()"))
    world = compilation.world_blaming(compilation.entry(), Settings(), second)
    assert [world.placed_by((x, 0, 0)) == second for x in range(3)] == [False, True, False]
