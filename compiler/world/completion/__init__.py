"""Fills in the states that a build leaves open, as the game does when a player places a block.

It works property by property. What was given is never changed: `oak_stairs[facing=east]` keeps its
facing, and may get a `shape`. A property that stays at the game's default is usually not written.

    halves.py          the two halves of doors, beds and tall plants
    corners.py         stairs that form corners
    hanging.py         ladders, torches and buttons find a wall
    connections.py     fences, panes and walls join their neighbours
    neighbourhoods.py  applies such a rule to every cell
    borders.py         finds the neighbours of many cells at once
    faces.py           which sides of a block are whole squares
"""

from compiler.blocks.states import block_of, default_properties, properties_in, state_of
from compiler.world.completion.connections import connected, with_gates_in_line
from compiler.world.completion.corners import with_corners
from compiler.world.completion.halves import paired
from compiler.world.completion.hanging import hung
from compiler.world.structure import Structure
from compiler.world.terrain import EMPTY, Terrain


def completed(structure: Structure, terrain: Terrain = EMPTY, *, join: bool = True) -> Structure:
    """The same cells, with a sorted palette. Only a torch can change its id, to `wall_torch`.

    `terrain` is what the build stands in: a ladder can hang on that too.
    Without `join`, the sides of fences, panes and walls are left for the game to work out.
    """
    # Corners come first, because they decide which sides of a stair can hold or join a block.
    structure = with_corners(paired(structure))
    structure = with_gates_in_line(hung(structure, terrain))
    if join:
        structure = connected(structure)
    return structure.renamed([_as_placed_by_hand(state) for state in structure.palette])


def _as_placed_by_hand(state: str) -> str:
    block, properties = block_of(state), properties_in(state)
    defaults = default_properties(block)
    if "persistent" in defaults:  # Otherwise leaves decay, unless a log is near.
        properties.setdefault("persistent", "true")
    if properties.get("persistent") == "false":
        # Old files have no distance to the nearest log, and leaves decay at the default of 7.
        properties.setdefault("distance", "1")
    if defaults.get("waterlogged") == "true":  # Otherwise coral would flood the build.
        properties.setdefault("waterlogged", "false")
    return state_of(block, properties)
