"""The sides of a cell, and which sides of a block are whole squares that can hold something."""

import re
from functools import lru_cache

from compiler.blocks.states import block_of, properties_in
from compiler.blocks.turning import COMPASS
from compiler.world.geometry import Cell
from compiler.world.stages import Stage, stage_of

STEPS: dict[str, Cell] = {
    "north": (0, 0, -1),
    "east": (1, 0, 0),
    "south": (0, 0, 1),
    "west": (-1, 0, 0),
    "up": (0, 1, 0),
    "down": (0, -1, 0),
}
AROUND = {side: STEPS[side] for side in COMPASS}

# Blocks that need no support, but have no face that can hold anything.
_NO_CUBE = re.compile(
    r"""(\w+_)?(air|fence|gate|pane|bars|wall|trapdoor|chest|chain|rod|head|skull|pot|leaves
        |anvil|cauldron|campfire|egg|shelf|statue|sensor|shrieker|portal|frame|gateway|void|path)
      | potted_\w+|brewing_stand|cobweb|conduit|daylight_detector|dried_ghast|farmland
      | enchanting_table|grindstone|heavy_core|honey_block|hopper|lectern|light
      | moving_piston|powder_snow|scaffolding|stonecutter""",
    re.VERBOSE,
)
_FACES_OF_SLAB = {"bottom": {"down"}, "top": {"up"}, "double": set(STEPS)}


def right_of(side: str, right_turns: int = 1) -> str:
    return COMPASS[(COMPASS.index(side) + right_turns) % 4]


def left_of(side: str) -> str:
    return right_of(side, -1)


def opposite(side: str) -> str:
    return right_of(side, 2)


@lru_cache(maxsize=4096)
def whole_faces(state: str) -> frozenset[str]:
    """All six for `stone`, only `up` for `oak_slab[type=top]`, and none for a flower."""
    block, properties = block_of(state), properties_in(state)
    if block.endswith("_slab"):
        return frozenset(_FACES_OF_SLAB.get(properties.get("type", "bottom"), ()))
    if block.endswith("_stairs"):
        return frozenset(_faces_of_stairs(properties))
    is_cube = block and stage_of(block) < Stage.ATTACHED and not _NO_CUBE.fullmatch(block)
    return frozenset(STEPS if is_cube else ())


def _faces_of_stairs(properties: dict[str, str]) -> list[str]:
    """Stairs face the way that one walks up them, so their high side is the one they face."""
    flat = "up" if properties.get("half") == "top" else "down"
    facing, shape = properties.get("facing", "north"), properties.get("shape", "straight")
    if facing not in COMPASS or shape.startswith("outer"):
        return [flat]
    second = {"inner_left": left_of(facing), "inner_right": right_of(facing)}
    return [flat, facing, second.get(shape, facing)]
