"""Stairs that meet at a right angle form a corner, by the game's own rule."""

from collections.abc import Mapping
from typing import NamedTuple

from compiler.blocks.states import block_of, properties_in
from compiler.world.completion.faces import AROUND, left_of, opposite, right_of
from compiler.world.completion.neighbourhoods import Rule, apply_rule, filled_in
from compiler.world.structure import Structure


class _Stairs(NamedTuple):
    facing: str
    half: str


def with_corners(structure: Structure) -> Structure:
    return apply_rule(Rule(_has_no_shape, AROUND, _as_stairs, _with_shape), structure)


def _has_no_shape(state: str) -> bool:
    return _as_stairs(state) is not None and "shape" not in properties_in(state)


def _as_stairs(state: str) -> _Stairs | None:
    properties = properties_in(state)
    stairs = _Stairs(properties.get("facing", "north"), properties.get("half", "bottom"))
    return stairs if block_of(state).endswith("_stairs") and stairs.facing in AROUND else None


def _with_shape(state: str, neighbours: Mapping[str, _Stairs | None]) -> str:
    own = _as_stairs(state)
    assert own
    hands = {left_of(own.facing): "left", right_of(own.facing): "right"}
    for kind, side in (("outer", own.facing), ("inner", opposite(own.facing))):
        other = neighbours[side]
        if other and other.half == own.half and other.facing in hands:
            # Stairs stay straight if the corner would cut them off from the rest of their row.
            row_side = opposite(other.facing) if kind == "outer" else other.facing
            if neighbours[row_side] != own:
                return filled_in(state, {"shape": f"{kind}_{hands[other.facing]}"})
    return state
