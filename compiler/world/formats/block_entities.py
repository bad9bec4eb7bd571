"""A block entity is the extra data of one cell, such as what a chest holds.

Most are of no use to us. Some say which block the cell is: a jigsaw block names the block that
replaces it, and in 1.12 and in Bedrock a bed has its colour there.
"""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

import numpy as np

from compiler.blocks.legacy import numbers_by_name, state_for
from compiler.blocks.states import block_of, properties_in, state_of
from compiler.blocks.tables import blocks_by_id
from compiler.blocks.upgrading import upgraded
from compiler.text.wording import printable, shorten
from compiler.world.changes import Kind
from compiler.world.formats.assembly import Assembly
from compiler.world.formats.palettes import Palette, Reading, checked, read_bedrock_entry
from compiler.world.formats.refusals import RefusedError
from compiler.world.formats.states import read_state
from compiler.world.formats.tags import Tags
from compiler.world.geometry import Box, Cell, plus

_WOOL = 35
_SKULLS = (
    *("skeleton_skull", "wither_skeleton_skull", "zombie_head", "player_head"),
    *("creeper_head", "dragon_head", "piglin_head"),
)
_POTTED_AS = {"azalea": "azalea_bush", "flowering_azalea": "flowering_azalea_bush"}
_FACINGS = ("down", "up", "north", "south", "west", "east")
_DEGREES_PER_ROTATION = 22.5
_PISTON_IS_OUT = 2


def located(entities: Sequence[object], box: Box) -> Iterator[tuple[Cell, object]]:
    """Each with its cell. A file counts from the lowest corner of its box."""
    for entity in entities:
        if not isinstance(entity, dict):
            continue
        position = entity.get("Pos", [entity.get(axis) for axis in "xyz"])
        match position[:4].tolist() if isinstance(position, np.ndarray) else position:
            case [int(x), int(y), int(z)]:
                # Version 3 of Sponge's format has the rest one level down.
                inner = entity.get("Data")
                cell = plus(box.low, (int(x), int(y), int(z)))
                yield cell, inner if isinstance(inner, dict) else entity


def apply_block_entities(
    assembly: Assembly, palette: Palette, entities: Iterable[tuple[Cell, object]]
) -> None:
    if palette.is_old or any(block_of(each.state) == "jigsaw" for each in palette.readings):
        for cell, entity in entities:
            if isinstance(entity, dict):
                assembly.change(cell, partial(_with_entity, entity, palette))


def _with_entity(entity: Tags, palette: Palette, reading: Reading) -> Reading:
    block, properties = block_of(reading.state), properties_in(reading.state)
    if block == "jigsaw" and isinstance(final_state := entity.get("final_state"), str):
        return _after_jigsaw(final_state, palette.data_version)
    if not palette.is_old or block not in blocks_by_id():
        return reading
    if block.startswith("potted_") or block == "flower_pot":
        return _flower_pot(entity) or reading
    properties |= _properties_from(entity, block)
    changes = reading.changes
    if any(kind is Kind.MISSING_DETAIL for kind, _ in changes) and (told := _kind(entity, block)):
        block = told
        changes = tuple(each for each in changes if each[0] is not Kind.MISSING_DETAIL)
    return Reading(state_of(block, properties), changes)


def _after_jigsaw(final_state: str, data_version: int | None) -> Reading:
    # The game stops reading at the first closing bracket, and some of its own files have more.
    text = re.sub(r"\].*", "]", final_state.replace(" ", ""))
    try:
        reading = checked(upgraded(read_state(text or "air"), data_version))
    except RefusedError:
        return Reading("").noting(Kind.UNTRANSLATED, "jigsaw")
    block = block_of(reading.state)
    return (Reading("") if block == "structure_void" else reading).noting(Kind.JIGSAW, block)


def _kind(entity: Tags, block: str) -> str | None:
    """Which bed, banner or skull it is."""
    if block == "red_bed" and (colour := _below(16, entity.get("color"))) is not None:
        return block.replace("red", _colour(colour))
    if block.endswith("_banner") and (dye := _below(16, entity.get("Base"))) is not None:
        return block.replace("white", _colour(15 - dye))  # Dyes count the other way from wool.
    kind = _below(len(_SKULLS), entity.get("SkullType"))
    if block.endswith("_skull") and kind is not None:
        creature, _, part = _SKULLS[kind].rpartition("_")
        return f"{creature}_wall_{part}" if "_wall_" in block else _SKULLS[kind]
    return None


def _properties_from(entity: Tags, block: str) -> dict[str, str]:
    if block in _SKULLS:
        rotation, degrees = _below(16, entity.get("Rot")), entity.get("Rotation")
        if isinstance(degrees, float) and math.isfinite(degrees):
            rotation = round(degrees / _DEGREES_PER_ROTATION) % 16
        return {} if rotation is None else {"rotation": str(rotation)}
    if block == "note_block" and (note := _below(25, entity.get("note"))) is not None:
        return {"note": str(note)}
    if block.endswith("shulker_box") and (facing := _below(6, entity.get("facing"))) is not None:
        return {"facing": _FACINGS[facing]}
    if block in ("piston", "sticky_piston") and _below(4, entity.get("State")) == _PISTON_IS_OUT:
        return {"extended": "true"}
    return {}


def _flower_pot(entity: Tags) -> Reading | None:
    item, meta = entity.get("Item"), _below(16, entity.get("Data")) or 0
    if "PlantBlock" in entity:
        plant = read_bedrock_entry(entity["PlantBlock"]).state or entity["PlantBlock"]["name"]
    elif isinstance(item, str):
        number = numbers_by_name().get(item.removeprefix("minecraft:") or "air")
        plant = item if number is None else state_for(number, meta) or item
    elif isinstance(item, int):
        plant = state_for(item, meta) or f"{int(item)}:{meta}"
    else:
        return None
    plant = block_of(plant)
    if (potted := f"potted_{_POTTED_AS.get(plant, plant)}") in blocks_by_id():
        return Reading(potted)
    if plant == "air":
        return Reading("flower_pot")
    subject = f"flower_pot[plant={printable(shorten(plant))}]"
    return Reading("flower_pot").noting(Kind.UNKNOWN_PROPERTY, subject)


def _colour(meta: int) -> str:
    return str(state_for(_WOOL, meta)).removesuffix("_wool")


def _below(limit: int, value: object) -> int | None:
    return int(value) if isinstance(value, int) and 0 <= value < limit else None
