"""Fences, panes and bars reach out to their neighbours.

A command makes the game work that out. A file is pasted as it is, so it has to say so itself,
or a window of panes would be a row of thin posts.
"""

import re

import numpy as np

from compiler.blocks.states import block_of
from compiler.world.stages import Stage, stage_of
from compiler.world.structure import Structure

_SIDES = {"east": (1, 0, 0), "north": (0, 0, -1), "south": (0, 0, 1), "west": (-1, 0, 0)}
# The blocks of each family, and what they join besides each other and whole cubes.
_FAMILIES = {
    r"(?!nether_brick)\w+_fence": r"\w+_fence_gate",
    "nether_brick_fence": r"\w+_fence_gate",
    r"\w+_(pane|bars)": r"\w+_wall",
}
# Blocks that need no support but are no whole cubes, and the few cubes that nothing joins.
_NOT_JOINED = re.compile(
    r"""(\w+_)?(air|fence|gate|pane|bars|wall|slab|stairs|trapdoor|chest|chain|rod|head|skull|pot
        |anvil|cauldron|campfire|egg|shelf|statue|sensor|shrieker|portal|frame|gateway|void|path
        |leaves|pumpkin|shulker_box)
      | potted_\w+|barrier|brewing_stand|cobweb|conduit|daylight_detector|dried_ghast|farmland
      | enchanting_table|grindstone|heavy_core|honey_block|hopper|jack_o_lantern|lectern|light
      | melon|moving_piston|powder_snow|scaffolding|stonecutter""",
    re.VERBOSE,
)


def connected(structure: Structure) -> Structure:
    """Blocks that have a state already keep it."""
    for family, friends in _FAMILIES.items():
        structure = _connect(structure, family, friends)
    return structure


def _connect(structure: Structure, family: str, friends: str) -> Structure:
    is_member = np.array([bool(re.fullmatch(family, state)) for state in structure.palette])
    if not is_member.any():
        return structure
    # Each member gets a state for each set of sides, in the order of a number with a bit for each.
    palette = list(structure.palette)
    first_state_of = np.zeros(len(palette), dtype=np.uint16)
    for number in np.flatnonzero(is_member).tolist():
        first_state_of[number] = len(palette)
        palette += [_with_sides(palette[number], bits) for bits in range(1 << len(_SIDES))]
    joins = np.array([_joins(state, f"{family}|{friends}") for state in structure.palette])

    chunks = dict(structure.chunks)
    for key, blocks in structure.chunks.items():
        if is_member[blocks].any():
            states = first_state_of[blocks]
            for bit, step in enumerate(_SIDES.values()):
                states[joins[structure.beside(key, step)]] += 1 << bit
            chunks[key] = np.where(is_member[blocks], states, blocks)
    return Structure(palette, chunks)


def _with_sides(block: str, bits: int) -> str:
    sides = ",".join(f"{side}=true" for bit, side in enumerate(_SIDES) if bits >> bit & 1)
    return f"{block}[{sides}]" if sides else block


def _joins(state: str, friends: str) -> bool:
    block = block_of(state)
    is_cube = stage_of(block) < Stage.ATTACHED and not _NOT_JOINED.fullmatch(block)
    return bool(block) and (is_cube or bool(re.fullmatch(friends, block)))
