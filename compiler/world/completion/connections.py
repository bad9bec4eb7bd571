"""Fences, panes, bars and walls reach out to their neighbours.

A command makes the game work that out. A file is pasted as it is, so it has to say so itself,
or a window of panes would be a row of thin posts.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

from compiler.blocks.states import block_of, properties_in
from compiler.world.completion.faces import AROUND, STEPS, left_of, opposite, right_of, whole_faces
from compiler.world.completion.neighbourhoods import Rule, apply_rule, filled_in
from compiler.world.geometry import plus
from compiler.world.structure import Structure

_FAMILIES = {
    "nether fence": re.compile("nether_brick_fence"),
    "fence": re.compile(r"\w+_fence"),
    "pane": re.compile(r"\w+_(pane|bars)"),
    "wall": re.compile(r"\w+_wall"),
    "gate": re.compile(r"\w+_fence_gate"),
}
# The families that each one joins. All of them also join a whole face.
_JOINS = {
    "nether fence": {"nether fence", "gate"},
    "fence": {"fence", "gate"},
    "pane": {"pane", "wall"},
    "wall": {"wall", "pane", "gate"},
}
_NEVER_JOINED = re.compile(r"(\w+_)?(pumpkin|shulker_box)|barrier|jack_o_lantern|melon")
_STANDS_ON_POST = re.compile(r"(\w+_)?(torch|sign|banner|pressure_plate|lantern)")

# A wall's height depends on the block above it, and so on what that block joins.
_AROUND_ABOVE = {f"up {side}": plus(STEPS["up"], step) for side, step in AROUND.items()}
_WALL_STEPS = {**AROUND, "up": STEPS["up"], **_AROUND_ABOVE}


class _Neighbour(NamedTuple):
    family: str
    # The sides on which it can be joined.
    sides: frozenset[str]
    # What it does to a wall below it.
    covers: bool
    needs_post: bool


def connected(structure: Structure) -> Structure:
    fences = Rule(
        lambda state: _is_open(state, "fence", "nether fence", "pane"), AROUND, _view, _join
    )
    walls = Rule(lambda state: _is_open(state, "wall"), _WALL_STEPS, _view, _join_wall)
    return apply_rule(walls, apply_rule(fences, structure))


def with_gates_in_line(structure: Structure) -> Structure:
    """A gate in a fence that runs from north to south has to face east."""
    gates = Rule(lambda state: _family_of(state) == "gate", AROUND, _family_of, _line_up_gate)
    return apply_rule(gates, structure)


def _family_of(state: str) -> str:
    block = block_of(state)
    return next((family for family, ids in _FAMILIES.items() if ids.fullmatch(block)), "")


def _is_open(state: str, *families: str) -> bool:
    return _family_of(state) in families and not {*AROUND, "up"} <= properties_in(state).keys()


def _view(state: str) -> _Neighbour:
    block, family = block_of(state), _family_of(state)
    if family == "gate":
        facing = properties_in(state).get("facing", "north")
        sides = frozenset([left_of(facing), right_of(facing)] if facing in AROUND else [])
    elif family:
        sides = frozenset(AROUND)
    else:
        sides = frozenset() if _NEVER_JOINED.fullmatch(block) else whole_faces(state)
    needs_post = bool(_STANDS_ON_POST.fullmatch(block))
    return _Neighbour(family, sides, "down" in whole_faces(state), needs_post)


def _joined_sides(family: str, neighbours: Mapping[str, _Neighbour]) -> set[str]:
    return {
        side
        for side in AROUND
        if opposite(side) in neighbours[side].sides
        if not neighbours[side].family or neighbours[side].family in _JOINS[family]
    }


def _join(state: str, neighbours: Mapping[str, _Neighbour]) -> str:
    return filled_in(state, dict.fromkeys(_joined_sides(_family_of(state), neighbours), "true"))


def _join_wall(state: str, neighbours: Mapping[str, _Neighbour]) -> str:
    """A side is tall if something lies on it. A straight piece of wall has no post."""
    above = neighbours["up"]
    covered = set(AROUND) if above.covers else set()
    if above.family in _JOINS:
        covered = _joined_sides(above.family, {side: neighbours[f"up {side}"] for side in AROUND})
    joined = _joined_sides("wall", neighbours)
    state = filled_in(state, {side: "tall" if side in covered else "low" for side in joined})

    heights = {side: properties_in(state).get(side, "none") for side in AROUND}
    is_straight = _is_straight({side for side in AROUND if heights[side] != "none"})
    is_under_post = above.family == "wall" and not _is_straight(covered)
    is_tall = any(heights[side] == heights[opposite(side)] == "tall" for side in AROUND)
    carries_something = above.needs_post or above.covers or above.family in _JOINS
    has_post = not is_straight or is_under_post or (carries_something and not is_tall)
    return state if has_post else filled_in(state, {"up": "false"})


def _is_straight(sides: set[str]) -> bool:
    return bool(sides) and sides == {opposite(side) for side in sides}


def _line_up_gate(state: str, families: Mapping[str, str]) -> str:
    posts = {side for side, family in families.items() if "gate" in _JOINS.get(family, ())}
    if posts and posts <= {"north", "south"}:
        state = filled_in(state, {"facing": "east"})
    is_in_wall = any(families[side] == "wall" for side in _view(state).sides)
    return filled_in(state, {"in_wall": "true"}) if is_in_wall else state
