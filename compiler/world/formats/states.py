"""Block states as files spell them: `minecraft:oak_log[axis=y]`, or a compound of the parts."""

import re

from nbtlib import Compound, String

from compiler.text.wording import printable, shorten
from compiler.world.formats.refusals import damaged
from compiler.world.formats.tags import field

# From this data version on, `Name` and `Properties` are called `id` and `properties`.
NEW_KEYS_SINCE = 5023

_NAMESPACE = "minecraft:"
# Only what the game itself allows, so that a name is harmless in a command or on a screen.
_PROPERTY = r"[a-z0-9_]+=[a-z0-9_]+"
_STATE = re.compile(
    rf"(?P<block>(?:[a-z0-9_.-]+:)?[a-z0-9_][a-z0-9_./-]*)"
    rf"(?:\[(?P<properties>{_PROPERTY}(?:,{_PROPERTY})*)?\])?"
)
_LONGEST_STATE = 400
_KINDS_OF_AIR = ("air", "cave_air", "void_air")


def as_text(state: str) -> str:
    """A cell that is left alone becomes air."""
    return state if ":" in state else _NAMESPACE + (state or "air")


def as_compound(state: str, data_version: int) -> Compound:
    name_key, properties_key = _keys(are_new=data_version >= NEW_KEYS_SINCE)
    block, _, properties = as_text(state).removesuffix("]").partition("[")
    entry = Compound({name_key: String(block)})
    if properties:
        pairs = (each.split("=") for each in properties.split(","))
        entry[properties_key] = Compound({name: String(value) for name, value in pairs})
    return entry


def read_state(entry: object) -> str:
    """From either spelling, with the properties in alphabetical order."""
    text = entry if isinstance(entry, str) else _joined(entry)
    found = _STATE.fullmatch(text) if len(text) <= _LONGEST_STATE else None
    if not found:
        raise damaged(f"'{printable(shorten(text))}' cannot be the name of a block")
    block = found["block"].removeprefix(_NAMESPACE)
    if block in _KINDS_OF_AIR:
        return "air"
    if not found["properties"]:
        return block
    return f"{block}[{','.join(sorted(found['properties'].split(',')))}]"


def _joined(entry: object) -> str:
    name_key, properties_key = _keys(are_new=isinstance(entry, dict) and "id" in entry)
    properties = field(entry, properties_key, dict, {})
    if not all(isinstance(value, str) for value in properties.values()):
        raise damaged("a block's property is not text")
    pairs = ",".join("=".join(pair) for pair in properties.items())
    return "".join([field(entry, name_key, str), "[", pairs, "]"])


def _keys(*, are_new: bool) -> tuple[str, str]:
    return ("id", "properties") if are_new else ("Name", "Properties")
