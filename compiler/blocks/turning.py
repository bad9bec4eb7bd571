"""Turns a block's state along with the build that it is in."""

from collections.abc import Mapping
from functools import lru_cache

from compiler.blocks.states import block_of, properties_in, state_of

# Each is a right turn from the one before it.
COMPASS = ("north", "east", "south", "west")
# A sign or a banner can stand in this many directions, counted clockwise.
_ROTATIONS = 16
_OTHER_AXIS = {"x": "z", "z": "x"}
# A rail's shape names its two ends, always in this order: `south_east`, never `east_south`.
_ORDER_OF_RAIL_ENDS = ("ascending", "north", "south", "east", "west")


@lru_cache(maxsize=4096)
def turned(state: str, right_turns: int) -> str:
    """`oak_stairs[facing=north]` after one turn is `oak_stairs[facing=east]`.

    Only the properties that the state names are turned.
    """
    return state_of(block_of(state), turned_properties(properties_in(state), right_turns))


def turned_properties(properties: Mapping[str, str], right_turns: int) -> dict[str, str]:
    # A fence has a property for each side, so names turn too: `north=true` becomes `east=true`.
    return {
        _turned_word(name, right_turns): _turned_value(name, value, right_turns)
        for name, value in properties.items()
    }


def _turned_value(name: str, value: str, right_turns: int) -> str:
    if name == "axis":
        return _OTHER_AXIS.get(value, value) if right_turns % 2 else value
    if name == "rotation" and value.isdecimal():
        return str((int(value) + right_turns * _ROTATIONS // 4) % _ROTATIONS)
    # A value can hold several directions, as a crafter's `orientation=up_north` does.
    words = [_turned_word(word, right_turns) for word in value.split("_")]
    if name == "shape" and set(words) <= set(_ORDER_OF_RAIL_ENDS):
        words.sort(key=_ORDER_OF_RAIL_ENDS.index)
    return "_".join(words)


def _turned_word(word: str, right_turns: int) -> str:
    return COMPASS[(COMPASS.index(word) + right_turns) % 4] if word in COMPASS else word
