"""Ladders, torches and the like hang on a solid neighbour. Without one, they stay as they are."""

import re
from collections.abc import Mapping

from compiler.blocks.states import block_of, properties_in, state_of
from compiler.world.completion.faces import AROUND, STEPS, opposite, whole_faces
from compiler.world.completion.neighbourhoods import Rule, apply_rule, filled_in
from compiler.world.structure import Structure
from compiler.world.terrain import Terrain

_ON_WALL = re.compile(r"ladder|tripwire_hook|(\w+_)?wall_(torch|sign|banner|fan)")
_TORCH = re.compile(r"((soul|redstone|copper)_)?torch")
_LANTERN = re.compile(r"(soul_|\w*copper_)?lantern")
_SWITCH = re.compile(r"lever|\w+_button")
# These have no whole face, but their middle can carry a torch or a lantern.
_POSTS = re.compile(r"(\w+_)?(fence|wall|pane|bars|chain|rod|anvil)|scaffolding")
_MIDDLE = "middle"

# For each side of a cell, the faces of the block there that can hold something.
_Supports = Mapping[str, frozenset[str]]


def hung(structure: Structure, terrain: Terrain) -> Structure:
    return apply_rule(Rule(_needs_support, STEPS, _supports, _hang), structure, terrain)


def on_wall(block: str) -> str:
    """A torch is the only block that gets another id when it hangs: `soul_wall_torch`."""
    return block.replace("torch", "wall_torch") if _TORCH.fullmatch(block) else block


def _needs_support(state: str) -> bool:
    block = block_of(state)
    if _ON_WALL.fullmatch(block):
        return "facing" not in properties_in(state)
    return any(kind.fullmatch(block) for kind in (_TORCH, _LANTERN, _SWITCH))


def _supports(state: str) -> frozenset[str]:
    return frozenset([_MIDDLE]) if _POSTS.fullmatch(block_of(state)) else whole_faces(state)


def _hang(state: str, neighbours: _Supports) -> str:
    block = block_of(state)
    # A block faces away from its wall. North is the default, and comes first.
    facings = [facing for facing in AROUND if facing in neighbours[opposite(facing)]]
    has_floor = bool(neighbours["down"] & {"up", _MIDDLE})
    if _SWITCH.fullmatch(block):
        return _hang_switch(state, facings, neighbours)
    if _LANTERN.fullmatch(block):
        hangs = not has_floor and neighbours["up"] & {"down", _MIDDLE}
        return filled_in(state, {"hanging": "true"}) if hangs else state
    if not facings:
        return state
    if _TORCH.fullmatch(block):
        if has_floor:
            return state
        state = state_of(on_wall(block), properties_in(state))
    return filled_in(state, {"facing": facings[0]})


def _hang_switch(state: str, facings: list[str], neighbours: _Supports) -> str:
    """A button or a lever takes a wall if it can, else the floor, else the ceiling."""
    given = properties_in(state)
    walls = [facing for facing in facings if given.get("facing", facing) == facing]
    if walls and given.get("face", "wall") == "wall":
        return filled_in(state, {"facing": walls[0]})
    if "up" in neighbours["down"]:
        return filled_in(state, {"face": "floor"})
    return filled_in(state, {"face": "ceiling"}) if "down" in neighbours["up"] else state
