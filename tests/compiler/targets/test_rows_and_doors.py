"""`PLACE_ROW` treats a door like any other block. Only `PLACE_DOOR_OR_ROW` hangs it."""

import pytest

from compiler.ir.primitives import Primitive
from compiler.languages.ml8 import lowering
from tests.compiler.targets.turtle_jobs import built, ml8
from tests.support import blocks_of, run_of

FLOOR = 'place "stone" forward. place "stone" back. step up.'


@pytest.mark.parametrize(
    ("is_door", "primitive", "door_cells"),
    [
        (True, Primitive.PLACE_DOOR_OR_ROW, {(0, 1, -1), (0, 2, -1)}),
        (False, Primitive.PLACE_ROW, {(0, 1, 0), (0, 2, 0)}),
    ],
)
def test_the_lowering_decides_whether_a_door_is_hung(is_door, primitive, door_cells, monkeypatch):
    monkeypatch.setattr(lowering, "is_door", lambda block: is_door and block == "oak_door")
    last = 'step down. place n "door" forward.' if is_door else 'place n "door" way.'
    compilation = ml8(f"int n = 2. go way = up. {FLOOR} {last}")
    assert compilation.ir.functions[0].body[-1].expression.primitive is primitive
    blocks = blocks_of(run_of(compilation))
    assert {cell for cell, block in blocks.items() if block == "oak_door"} == door_cells
    assert built(compilation).changes == blocks
