"""What the test programs cannot say about shapes: their source, their cost, their names."""

from itertools import product

import pytest
from pygments.token import Keyword, Name

from compiler.editing.completion import complete
from compiler.languages import language_named
from compiler.languages.vmp.shapes import SHAPES
from tests.support import blocks_of, compile_text, run_of

VMP = language_named("vmp")


def main(body):
    return compile_text(f"function main()\n{body}\nend function\n")


@pytest.mark.parametrize("shape", SHAPES)
def test_every_block_leads_back_to_the_call(shape):
    call = f"{shape}(STONE{', 3' * (len(SHAPES[shape]) - 1)})"
    compilation = main(f"up(1) {call} up(1)")
    run = run_of(compilation)
    assert {compilation.source[run.world.placed_by(cell)] for cell in blocks_of(run)} == {call}


@pytest.mark.parametrize("radius", [3, 5, 13])
def test_a_sphere_is_every_cell_within_its_radius(radius):
    cube = product(range(-radius, radius + 1), repeat=3)
    inside = {(x, y, z) for x, y, z in cube if x * x + y * y + z * z <= radius * radius}
    assert set(blocks_of(run_of(main(f"sphere(STONE, {radius})")))) == inside


def test_the_pieces_of_a_shape_count_as_steps():
    assert run_of(main("sphere(STONE, 20)"), max_steps=100).failure.code == "step-limit"


def test_shapes_are_completed_and_coloured():
    assert "cylinder" in [offer.text for offer in complete("cyl", 3, VMP)]
    tokens = VMP.pygments_lexer().get_tokens("sphere(b, 2) 2x build(top)")
    assert {(Name.Builtin, "sphere"), (Keyword.Constant, "2x")} <= set(tokens)
