"""The order in which the game needs blocks placed, so that nothing drops, falls or floods."""

import re
from enum import IntEnum

from compiler.blocks.states import block_of


class Stage(IntEnum):
    # Air too. Only these are harmless enough to be placed for a moment where they do not belong.
    SOLID = 0
    # These act on their neighbours at once: they light TNT, or turn snow and iron into a golem.
    # Waterlogged blocks are here too: they leak, but may have to hold a torch.
    ACTIVE = 1
    FALLING = 2
    ATTACHED = 3
    LIQUID = 4


_ACTIVE = re.compile(r"redstone_block|carved_pumpkin|jack_o_lantern")
_FALLING = re.compile(r"(\w+_)?(sand|gravel|anvil)|\w+_concrete_powder|dragon_egg|scaffolding")
_ATTACHED = re.compile(
    r"""(\w+_)?(torch|door|bed|button|pressure_plate|sign|banner|carpet|rail|sapling|propagule
        |tulip|vines?|vines_plant|lantern|fan|coral|fungus|roots|stem|bud|cluster|bush|fern|fire
        |crop|candle|mushroom|dripleaf|eyeblossom|azalea|flower|dandelion|cake)
      | redstone_wire|repeater|comparator|lever|ladder|tripwire(_hook)?|bell|snow|cocoa
      | cactus|sugar_cane|bamboo|wheat|carrots|potatoes|beetroots|nether_wart|nether_sprouts
      | (short|tall)_(dry_)?grass|poppy|blue_orchid|allium|azure_bluet|oxeye_daisy
      | cornflower|lily_of_the_valley|wither_rose|sunflower|lilac|peony|torchflower|pitcher_plant
      | pink_petals|wildflowers|leaf_litter|spore_blossom|glow_lichen|sculk_vein|resin_clump
      | pale_hanging_moss|pointed_dripstone|chorus_plant|sea_pickle|nether_portal|piston_head""",
    re.VERBOSE,
)
# These only sound like the above.
_SOLID = re.compile(
    r"soul_sand|sea_lantern|potted_\w+|(muddy_)?mangrove_roots"
    r"|(stripped_)?(crimson|warped|mushroom)_stem"
)
# With the plants that live in or on water.
_LIQUID = re.compile(r"water|lava|bubble_column|kelp(_plant)?|(tall_)?seagrass|lily_pad|frogspawn")
_HANGING = re.compile(
    r"(cave|weeping)_vines(_plant)?|vine|pale_hanging_moss|(?!\w+_wall_)\w+_hanging_sign"
)


def stage_of(state: str) -> Stage:
    block = block_of(state)
    if _LIQUID.fullmatch(block):
        return Stage.LIQUID
    solid = Stage.ACTIVE if "waterlogged=true" in state else Stage.SOLID
    if _SOLID.fullmatch(block):
        return solid
    if _ACTIVE.fullmatch(block):
        return Stage.ACTIVE
    if _FALLING.fullmatch(block):
        return Stage.FALLING
    if _ATTACHED.fullmatch(block):
        return Stage.ATTACHED
    return solid


def hangs_down(state: str) -> bool:
    """Whether it is held by the block above it, which may be one that hangs too."""
    return bool(_HANGING.fullmatch(block_of(state))) or "vertical_direction=down" in state
