"""What a turtle has to carry in order to place a block."""

import re
import textwrap
from collections.abc import Iterable

from compiler.blocks import block_names, find_block
from compiler.blocks.tables import blocks_by_id
from compiler.targets.codegen.plain_blocks import standing_form
from compiler.targets.lua.syntax import field, literal, long_string, table_definition
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import Span

_EVERYDAY_NAMES = {"window": "glass", "door": "oak_door"}
_OTHER_NAMES = {
    "water": "water_bucket",
    "lava": "lava_bucket",
    "powder_snow": "powder_snow_bucket",
    "redstone_wire": "redstone",
    "tripwire": "string",
    "cocoa": "cocoa_beans",
    "wheat": "wheat_seeds",
    "carrots": "carrot",
    "potatoes": "potato",
    "beetroots": "beetroot_seeds",
    "melon_stem": "melon_seeds",
    "pumpkin_stem": "pumpkin_seeds",
    "torchflower_crop": "torchflower_seeds",
    "pitcher_crop": "pitcher_pod",
    "sweet_berry_bush": "sweet_berries",
    "cave_vines": "glow_berries",
    "bamboo_sapling": "bamboo",
}
# Blocks that have no item. They grow, burn or get filled.
_NO_ITEM = re.compile(
    r"potted_.*|attached_.*"
    r"|.*candle_cake|.*_cauldron|(kelp|.*_vines)_plant|(cave|void)_air|(soul_)?fire"
    r"|(end|nether)_portal|end_gateway|moving_piston|piston_head|bubble_column|frosted_ice"
    r"|tall_seagrass|big_dripleaf_stem"
)


def item_for(block: str) -> str | None:
    """None if no item places this block."""
    return None if _NO_ITEM.fullmatch(block) else _OTHER_NAMES.get(block, standing_form(block))


def no_item(block: str, span: Span) -> Diagnostic:
    hint = "Choose a block that a player can carry."
    return error("no-item", f"A turtle can't build {block}: no item places it.", span, hint)


def items_table(blocks: Iterable[str]) -> str:
    """A Lua table from block to item, for the blocks whose item has another name."""
    renamed = sorted(_OTHER_NAMES.keys() & set(blocks))
    return table_definition("ITEMS", (field(id, literal(_OTHER_NAMES[id])) for id in renamed))


def placeable_blocks() -> list[str]:
    return [id for id in blocks_by_id() if item_for(id)]


def name_tables() -> dict[str, str]:
    """Lua definitions of all that a player may type for a block."""
    ids = placeable_blocks()
    spellings = {id.replace("_", ""): id for id in ids}
    names = {name.replace("_", ""): find_block(name) for name in block_names()} | _EVERYDAY_NAMES
    others = (
        field(name, literal(id))
        for name, id in sorted(names.items())
        if id and item_for(id) and spellings.get(name) != id
    )
    rows = textwrap.fill(" ".join(ids), 98, initial_indent="  ", subsequent_indent="  ")
    return {
        "OTHER_BLOCK_NAMES": table_definition("OTHER_BLOCK_NAMES", others),
        "BLOCK_IDS": f"BLOCK_IDS = {long_string(rows)}",
    }
