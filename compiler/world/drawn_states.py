"""The states in which a world's blocks are drawn: those that an export would give them."""

from dataclasses import replace

from compiler.blocks.shapes import has_own_shape
from compiler.blocks.states import block_of, default_properties, properties_in, state_of
from compiler.world.chunks import World
from compiler.world.completion import completed
from compiler.world.structure import Structure


def drawn_states(world: World) -> Structure | None:
    """None for a world of plain cubes, which then costs nothing more to draw."""
    has_states = world.terrain.saved or any(mark.state for mark in world.marks)
    if not has_states and not any(map(has_own_shape, world.palette)):
        return None
    structure = completed(Structure.of(world), world.terrain)
    return replace(structure, palette=[_with_facing(state) for state in structure.palette])


def _with_facing(state: str) -> str:
    """Stairs that were given no facing are drawn facing north, so their state says so too."""
    block = block_of(state)
    if has_own_shape(block) and (facing := default_properties(block).get("facing")):
        return state_of(block, {"facing": facing} | properties_in(state))
    return state
