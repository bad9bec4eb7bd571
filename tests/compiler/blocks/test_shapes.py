from itertools import product

import numpy as np
import pytest

from compiler.blocks.shapes import CUBE, UNITS, has_own_shape, shape_of, turned_shape
from compiler.blocks.states import known_properties, state_of
from compiler.blocks.tables import blocks_by_id
from compiler.blocks.turning import turned

WITHOUT_EFFECT = {"waterlogged", "powered", "power", "age"}


def filled(shape):
    units = np.zeros((UNITS,) * 3, bool)
    for low, high, _ in shape:
        assert all(0 <= start < end <= UNITS for start, end in zip(low, high, strict=True))
        units[tuple(map(slice, low, high))] = True
    return units


def eighths(state):
    """The eighths of the cell that are full: west or east, down or up, north or south."""
    units = filled(shape_of(state))[4::8, 4::8, 4::8]
    return {"we"[x] + "du"[y] + "ns"[z] for x, y, z in np.argwhere(units)}


DOWN, UP = {"wdn", "wds", "edn", "eds"}, {"wun", "wus", "eun", "eus"}


@pytest.mark.parametrize(
    ("state", "expected"),
    [
        ("oak_stairs", DOWN | {"wun", "eun"}),
        ("oak_stairs[facing=east]", DOWN | {"eun", "eus"}),
        ("oak_stairs[facing=south,half=top]", UP | {"wds", "eds"}),
        ("oak_stairs[facing=east,shape=outer_left]", DOWN | {"eun"}),
        ("oak_stairs[facing=west,shape=inner_right]", DOWN | {"wun", "wus", "eun"}),
        ("oak_slab", DOWN),
        ("oak_slab[type=top]", UP),
        ("oak_slab[type=double]", DOWN | UP),
        ("oak_slab[type=from_a_mod]", DOWN),
    ],
)
def test_stairs_and_slabs(state, expected):
    assert eighths(state) == expected


@pytest.mark.parametrize(
    ("state", "sides"),
    [
        ("ladder[facing=east]", {"west"}),
        ("wall_torch[facing=south]", {"north"}),
        ("oak_fence", set()),
        ("oak_fence[east=true,south=true]", {"east", "south"}),
        ("glass_pane[west=true]", {"west"}),
        ("cobblestone_wall[north=low,south=tall]", {"north", "south"}),
        ("oak_door[facing=east]", {"west", "north", "south"}),
        ("oak_door[facing=east,hinge=right,open=true]", {"south", "west", "east"}),
        ("iron_chain[axis=x]", {"west", "east"}),
        ("end_rod", set()),
        ("rail[shape=south_west]", {"south", "west"}),
    ],
)
def test_the_sides_of_its_cell_that_a_block_touches(state, sides):
    units = filled(shape_of(state))
    edges = {"west": units[0], "east": units[-1], "north": units[..., 0], "south": units[..., -1]}
    assert {side for side, edge in edges.items() if edge.any()} == sides


def test_blocks_that_only_sound_like_partial_ones_are_cubes():
    ids = "sea_lantern jack_o_lantern grass_block mushroom_stem mangrove_roots brain_coral_block"
    assert {shape_of(id) for id in [*ids.split(), "chain_command_block", "a_mod"]} == {CUBE}


def test_turning_a_state_turns_its_shape():
    kinds = {
        (shape_of(id), *known_properties(id)): id for id in blocks_by_id() if has_own_shape(id)
    }
    assert len(kinds) > 50
    for block in kinds.values():
        known = {k: p.values for k, p in known_properties(block).items() if k not in WITHOUT_EFFECT}
        for values in product(*known.values()):
            state = state_of(block, dict(zip(known, values, strict=True)))
            assert filled(shape_of(state)).any(), state
            if turned(state, 1) != state:
                expected = filled(turned_shape(shape_of(state), 1))
                assert (filled(shape_of(turned(state, 1))) == expected).all(), state
