"""Brings a block state of Minecraft 1.13 or later up to date.

Most old spellings mean nothing today, so they are changed wherever they are found. Only those that
are still valid, with another meaning, need the data version: the number that the game gives to
each of its versions and writes in its files.
"""

from compiler.blocks.states import block_of, properties_in, state_of

DATA_VERSION_OF_1_13 = 1631
_PLAIN_STONE_SLAB_SINCE = 1802
_WIRE_SHOWS_ITS_SHAPE_SINCE = 2531

_CALLED_NOW = {
    # Snapshots of 1.13.
    "flowing_water": "water",
    "flowing_lava": "lava",
    "melon_block": "melon",
    "mob_spawner": "spawner",
    "portal": "nether_portal",
    # Releases.
    "sign": "oak_sign",
    "wall_sign": "oak_wall_sign",
    "grass_path": "dirt_path",
    "grass": "short_grass",
    "chain": "iron_chain",
}
_SIDES = ("north", "east", "south", "west")
_WALL_HEIGHTS = {"true": "low", "false": "none"}
_JIGSAW_ORIENTATIONS = {"down": "down_south", "up": "up_north"} | {s: f"{s}_up" for s in _SIDES}
# The creaking heart had a property `creaking` in 1.21.2, and `active` in 1.21.4.
_HEART_STATES = {
    ("creaking", "disabled"): "uprooted",
    ("creaking", "dormant"): "dormant",
    ("creaking", "active"): "awake",
    ("active", "false"): "uprooted",
    ("active", "true"): "awake",
}

Properties = dict[str, str]


def upgraded(state: str, data_version: int | None = None) -> str:
    """Today's state for one of that version. What is not known to have changed stays as it is."""
    block, properties = block_of(state), properties_in(state)
    block = _CALLED_NOW.get(block, block)
    if block == "stone_slab" and _is_before(data_version, _PLAIN_STONE_SLAB_SINCE):
        block = "smooth_stone_slab"
    elif block == "redstone_wire" and _is_before(data_version, _WIRE_SHOWS_ITS_SHAPE_SINCE):
        properties |= _open_ends(properties)
    elif block.endswith("_wall") and ":" not in block:
        old_sides = (side for side in _SIDES if properties.get(side) in _WALL_HEIGHTS)
        properties |= {side: _WALL_HEIGHTS[properties[side]] for side in old_sides}
    elif block == "cauldron" and properties.get("level") == "0":
        del properties["level"]
    elif block == "cauldron" and properties.get("level") in ("1", "2", "3"):
        block = "water_cauldron"
    elif block == "jigsaw" and properties.get("facing") in _JIGSAW_ORIENTATIONS:
        properties["orientation"] = _JIGSAW_ORIENTATIONS[properties.pop("facing")]
    elif block == "torchflower_crop" and properties.get("age") == "2":
        block, properties = "torchflower", {}
    elif block == "creaking_heart":
        for old in sorted(properties.items() & _HEART_STATES.keys()):
            del properties[old[0]]
            properties["creaking_heart_state"] = _HEART_STATES[old]
    return state_of(block, properties)


def _is_before(data_version: int | None, change: int) -> bool:
    return data_version is not None and data_version < change


def _open_ends(wire: Properties) -> Properties:
    """A wire that is joined only to the east also points west. Before 1.16 it did not say so."""
    ends: Properties = {}
    for along, across in ((_SIDES[::2], _SIDES[1::2]), (_SIDES[1::2], _SIDES[::2])):
        if all(wire.get(side) == "none" for side in across):
            ends |= {side: "side" for side in along if wire.get(side) == "none"}
    return ends
