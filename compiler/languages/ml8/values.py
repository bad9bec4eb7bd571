"""ML8's types, and how their values are written."""

from enum import StrEnum

from compiler.blocks import find_block
from compiler.blocks.states import block_of
from compiler.blocks.written_states import read_block
from compiler.ir.nodes import Direction
from compiler.language import WHOLE_NUMBER, ArgumentType


class Type(StrEnum):
    INT = "int"
    BLOCK = "block"
    BOOL = "bool"
    GO = "go"
    VOID = "void"


TYPES = {each.value: each for each in Type}
NOUNS = {
    Type.INT: "a number",
    Type.BLOCK: "a material",
    Type.BOOL: "true or false",
    Type.GO: "a direction",
    Type.VOID: "nothing",
}
DIRECTIONS = [direction.value for direction in Direction]
ALIASES = {"wood": "oak_planks", "window": "glass", "door": "oak_door"}


def find_material(name: str) -> str | None:
    return ALIASES.get(name.lower()) or find_block(name)


def is_door(block: str) -> bool:
    return block_of(block).endswith("_door")


ARGUMENT_TYPES: dict[str, ArgumentType] = {
    Type.INT: WHOLE_NUMBER,
    Type.BLOCK: ArgumentType(
        NOUNS[Type.BLOCK], '"stone"', lambda text: read_block(text.strip("\"'"), find_material)
    ),
    Type.BOOL: ArgumentType(NOUNS[Type.BOOL], "true", {"true": True, "false": False}.get),
    Type.GO: ArgumentType(
        NOUNS[Type.GO], "forward", lambda text: text if text in DIRECTIONS else None
    ),
}
