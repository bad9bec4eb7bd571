from itertools import product

from hypothesis import given, settings
from hypothesis import strategies as st

from compiler.world.chunks import World
from compiler.world.geometry import Box
from tests.support import compile_text, run_of

corners = st.tuples(*[st.integers(-20, 20)] * 3)
sizes = st.tuples(*[st.integers(0, 18)] * 3)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.lists(st.tuples(corners, sizes, st.sampled_from(["stone", "glass", "air"])), max_size=4))
def test_the_chunked_world_agrees_with_a_plain_dict(boxes):
    world, plain = World(), {}
    for low, size, block in boxes:
        high = tuple(a + b for a, b in zip(low, size, strict=True))
        world.fill(Box(low, high), world.mark(block))
        cells = product(*(range(a, b + 1) for a, b in zip(low, high, strict=True)))
        plain |= dict.fromkeys(cells, block)
    solid = {cell: block for cell, block in plain.items() if block != "air"}

    assert {(x, y, z): block for x, y, z, block in world.changes()} == solid
    assert world.materials().total() == len(solid)
    if solid:
        axes = list(zip(*solid, strict=True))
        assert world.bounds() == (tuple(map(min, axes)), tuple(map(max, axes)))
        assert (world.region(world.bounds()) != 0).sum() == len(solid)


def test_a_block_leads_back_to_the_source_that_placed_it():
    text = "function main() block & = STONE block g = GLASS build(top) & g end build up(1) build g end function"  # noqa: E501
    compilation = compile_text(text)
    world = run_of(compilation).world
    assert world.placed_by((1, 0, 0)).start == text.index("g end build")
    assert compilation.source[world.placed_by((0, 1, 0))] == "build g"
    assert world.placed_by((5, 5, 5)) is None
