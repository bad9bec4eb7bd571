"""Translates the named states of Minecraft 1.12, such as `stone[variant=granite]`.

Version 1.13 gave each such variant a name of its own, a change known as "the flattening". Here a
name gives a number and its variant gives a meta. The table of numbers then gives today's block.
"""

from compiler.blocks.legacy import FROM_NEIGHBOURS, numbers_by_name, shared_state, state_for
from compiler.blocks.states import block_of, default_properties, properties_in, state_of
from compiler.blocks.upgrading import upgraded


def _metas(values: str, step: int = 1) -> dict[str, int]:
    return {value: index * step for index, value in enumerate(values.split())}


_COLOURED = "wool carpet stained_glass stained_glass_pane stained_hardened_clay concrete"
_COLOURS = _metas(
    "white orange magenta light_blue yellow lime pink gray silver cyan purple blue brown green"
    " red black"
)
_WOODS = _metas("oak spruce birch jungle acacia dark_oak")
_MUSHROOM_PARTS = _metas(
    "all_inside north_west north north_east west center east south_west south south_east stem"
) | {"all_outside": 14, "all_stem": 15}
_FLOWERS = _metas(
    "poppy blue_orchid allium houstonia red_tulip orange_tulip white_tulip pink_tulip oxeye_daisy"
)
_STONE_SLABS = _metas("stone sandstone wood_old cobblestone brick stone_brick nether_brick quartz")

# Old names, a property of theirs, and what each value adds to the meta. The first is the default.
_VARIANTS = [
    (
        "stone",
        "variant",
        _metas("stone granite smooth_granite diorite smooth_diorite andesite smooth_andesite"),
    ),
    ("dirt", "variant", _metas("dirt coarse_dirt podzol")),
    ("sand", "variant", _metas("sand red_sand")),
    ("sponge", "wet", _metas("false true")),
    ("planks wooden_slab double_wooden_slab", "variant", _WOODS),
    ("log leaves", "variant", _metas("oak spruce birch jungle")),
    ("log2 leaves2", "variant", _metas("acacia dark_oak")),
    ("sapling", "type", _WOODS),
    ("log log2", "axis", _metas("y x z none", step=4)),
    ("leaves leaves2", "decayable", _metas("true false", step=4)),
    ("sandstone", "type", _metas("sandstone chiseled_sandstone smooth_sandstone")),
    ("red_sandstone", "type", _metas("red_sandstone chiseled_red_sandstone smooth_red_sandstone")),
    ("tallgrass", "type", _metas("dead_bush tall_grass fern")),
    (f"{_COLOURED} concrete_powder", "color", _COLOURS),
    ("yellow_flower", "type", _metas("dandelion")),
    ("red_flower", "type", _FLOWERS),
    ("stone_slab double_stone_slab", "variant", _STONE_SLABS),
    ("stone_slab2 double_stone_slab2", "variant", _metas("red_sandstone")),
    ("purpur_slab purpur_double_slab", "variant", _metas("default")),
    ("stone_slab stone_slab2 wooden_slab purpur_slab", "half", _metas("bottom top", step=8)),
    ("double_stone_slab double_stone_slab2", "seamless", _metas("false true", step=8)),
    (
        "torch redstone_torch unlit_redstone_torch",
        "facing",
        {"up": 5, "east": 1, "west": 2, "south": 3, "north": 4},
    ),
    ("lever", "facing", _metas("down_x east west south north up_z up_x down_z")),
    ("stone_button wooden_button", "facing", _metas("down east west south north up")),
    ("skull", "facing", _metas("down up north south west east")),
    (
        "monster_egg",
        "variant",
        _metas("stone cobblestone stone_brick mossy_brick cracked_brick chiseled_brick"),
    ),
    (
        "stonebrick",
        "variant",
        _metas("stonebrick mossy_stonebrick cracked_stonebrick chiseled_stonebrick"),
    ),
    ("brown_mushroom_block red_mushroom_block", "variant", _MUSHROOM_PARTS),
    ("cobblestone_wall", "variant", _metas("cobblestone mossy_cobblestone")),
    ("cauldron", "level", _metas("0 1 2 3")),
    ("anvil", "damage", _metas("0 1 2", step=4)),
    ("quartz_block", "variant", _metas("default chiseled lines_y lines_x lines_z")),
    ("prismarine", "variant", _metas("prismarine prismarine_bricks dark_prismarine")),
    (
        "double_plant",
        "variant",
        _metas("sunflower syringa double_grass double_fern double_rose paeonia"),
    ),
    ("tnt", "explode", _metas("false true")),
    ("flower_pot", "legacy_data", {str(meta): meta for meta in range(16)}),
]
# Properties that today's blocks have no use for.
_DROPPED = {
    *(("leaves", "check_decay"), ("leaves2", "check_decay"), ("dirt", "snowy")),
    *(("skull", "nodrop"), ("double_plant", "facing"), ("tripwire", "suspended")),
    ("tripwire_hook", "suspended"),
}
_POTTED_NOW = {
    "rose": "poppy",
    "houstonia": "azure_bluet",
    "mushroom_red": "red_mushroom",
    "mushroom_brown": "brown_mushroom",
}


def flattened(state: str) -> str | None:
    """Today's state, or None if 1.12 had no such block. Unknown properties are passed on."""
    name, given = block_of(state), properties_in(state)
    given = {key: value for key, value in given.items() if (name, key) not in _DROPPED}
    base = _take_variant(name, given)
    if base is None:
        return None
    block, properties = block_of(base), properties_in(base)
    if name == "flower_pot" and (plant := given.pop("contents", "empty")) != "empty":
        block = f"potted_{_POTTED_NOW.get(plant, plant)}"
    elif name.endswith("_stem") and given.get("facing", "up") != "up":
        block, given = f"attached_{block}", {"facing": given["facing"]}
    elif name.endswith("_stem"):
        given.pop("facing", None)
    stated = {key: value for key, value in given.items() if not _is_filler(base, key, value)}
    return upgraded(state_of(block, properties | stated))


def _take_variant(name: str, given: dict[str, str]) -> str | None:
    """The state that the name and the variant stand for. Removes the properties that it uses."""
    if (number := numbers_by_name().get(name)) is None:
        return None
    variants = [(key, metas) for names, key, metas in _VARIANTS if name in names.split()]
    if not variants:
        return shared_state(number)
    meta = 0
    for key, metas in variants:
        if (value := given.pop(key, next(iter(metas)))) not in metas:
            return None
        meta += metas[value]
    return state_for(number, meta)


def _is_filler(base: str, key: str, value: str) -> bool:
    """Most files of 1.12 give the default for what the game worked out from the neighbours."""
    block = block_of(base)
    if key not in FROM_NEIGHBOURS or block.endswith(("rail", "vine", "piston", "piston_head")):
        return False
    return value in ("false", default_properties(block).get(key))
