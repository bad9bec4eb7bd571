"""What the catalogue knows of states, and how they turn."""

import pytest

from compiler.blocks.states import default_properties, known_properties, properties_in, state_of
from compiler.blocks.tables import blocks_by_id
from compiler.blocks.turning import turned


def test_a_block_has_the_games_properties_and_defaults():
    assert known_properties("oak_log")["axis"] == (("x", "y", "z"), "y")
    assert default_properties("oak_stairs") == {
        "facing": "north",
        "half": "bottom",
        "shape": "straight",
        "waterlogged": "false",
    }
    assert known_properties("snow")["layers"].values == tuple("12345678")
    assert known_properties("stone") == known_properties("no_such_block") == {}


def test_properties_follow_the_version():
    assert "active" in known_properties("creaking_heart", "1.21.4")
    assert "active" not in known_properties("creaking_heart", "1.21.5")
    assert {"active", "creaking_heart_state"} <= known_properties("creaking_heart").keys()


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("oak_stairs[facing=north,shape=inner_left]", "oak_stairs[facing=east,shape=inner_left]"),
        ("piston[facing=up]", "piston[facing=up]"),
        ("oak_log[axis=x]", "oak_log[axis=z]"),
        ("oak_log[axis=y]", "oak_log[axis=y]"),
        ("oak_sign[rotation=13]", "oak_sign[rotation=1]"),
        ("rail[shape=north_south]", "rail[shape=east_west]"),
        ("rail[shape=north_east]", "rail[shape=south_east]"),
        ("rail[shape=south_west]", "rail[shape=north_west]"),
        ("rail[shape=ascending_west]", "rail[shape=ascending_north]"),
        ("oak_fence[east=false,north=true]", "oak_fence[east=true,south=false]"),
        ("crafter[orientation=up_west]", "crafter[orientation=up_north]"),
        ("stone", "stone"),
    ],
)
def test_one_right_turn(before, after):
    assert turned(before, 1) == after
    assert turned(after, -1) == before


def test_every_value_turns_into_one_that_the_block_has_and_comes_back_after_four_turns():
    changed = 0
    for block in blocks_by_id():
        known = known_properties(block)
        for name, (values, _) in known.items():
            for value in values:
                state = start = state_of(block, {name: value})
                for _ in range(4):
                    state = turned(state, 1)
                    [(new_name, new_value)] = properties_in(state).items()
                    assert new_value in known[new_name].values, state
                assert state == start
                changed += turned(start, 1) != start
    assert changed > 2000
