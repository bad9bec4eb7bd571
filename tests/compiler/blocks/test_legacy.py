import pytest

from compiler.blocks.legacy import legacy_block, state_for, states_of
from compiler.blocks.states import block_of, known_properties, properties_in
from compiler.blocks.tables import blocks_by_id

ALL_STATES = [state for number in range(256) for state in states_of(number).values()]


@pytest.mark.parametrize(
    ("number", "meta", "state"),
    [
        (1, 1, "granite"),
        (2, 0, "grass_block"),
        (44, 8, "smooth_stone_slab[type=top]"),
        (53, 6, "oak_stairs[facing=south,half=top]"),
        (55, 3, "redstone_wire[power=3]"),
        (64, 5, "oak_door[facing=south,half=lower,open=true]"),
        (64, 9, "oak_door[half=upper,hinge=right,powered=false]"),
        (69, 5, "lever[face=floor,facing=north,powered=false]"),
        (69, 6, "lever[face=floor,facing=west,powered=false]"),
        (85, 0, "oak_fence"),
        (96, 4, "oak_trapdoor[facing=north,half=bottom,open=true]"),
        (118, 2, "water_cauldron[level=2]"),
        (144, 1, "skeleton_skull"),
        (149, 9, "comparator[facing=west,mode=compare,powered=true]"),
    ],
)
def test_a_meta_gives_only_the_properties_that_it_holds(number, meta, state):
    assert state_for(number, meta) == state
    assert legacy_block(state) == (number, meta, (), ())


@pytest.mark.parametrize(
    ("state", "expected"),
    [
        ("oak_stairs[half=top]", (53, 7, (), ())),
        ("oak_stairs[facing=east,shape=inner_left,waterlogged=false]", (53, 0, (), ("shape",))),
        ("oak_slab[type=double,waterlogged=true]", (125, 0, ("waterlogged",), ())),
        ("oak_door[facing=west,half=upper,hinge=left]", (64, 8, (), ())),
        ("lever[face=floor,facing=east]", (69, 6, ("facing",), ())),
        ("oak_wood[axis=x]", (17, 12, ("axis",), ())),
        ("stone_slab[type=top]", (44, 8, (), ())),
        ("oak_leaves", (18, 4, (), ())),
        ("water[level=0]", (9, 0, (), ())),
        ("furnace[lit=true]", (62, 2, (), ())),
        ("deepslate[axis=x]", None),
    ],
)
def test_a_partly_given_state_gets_the_nearest_meta(state, expected):
    assert legacy_block(state) == expected


def test_every_old_state_is_valid_today_and_finds_its_way_back():
    assert len(ALL_STATES) > 1500
    for state in ALL_STATES:
        assert blocks_by_id()[block_of(state)].removed is None
        known = known_properties(block_of(state))
        assert all(value in known[name].values for name, value in properties_in(state).items())
        assert state_for(*legacy_block(state)[:2]) == state


def test_every_block_with_a_classic_number_has_a_meta():
    assert all(legacy_block(block.id) for block in blocks_by_id().values() if block.classic)
