"""Turns the entries of a file's palette into states that are valid today."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from compiler.blocks.bedrock import from_bedrock
from compiler.blocks.flattening import flattened
from compiler.blocks.states import block_of, known_properties, properties_in, state_of
from compiler.blocks.tables import blocks_by_id, newest_version
from compiler.blocks.upgrading import DATA_VERSION_OF_1_13, upgraded
from compiler.text.wording import printable, shorten
from compiler.world.changes import Kind
from compiler.world.formats.refusals import MOST_STATES, damaged, too_big
from compiler.world.formats.states import read_state
from compiler.world.formats.tags import Tags, field

DATA_VERSION_OF_1_12 = 1343
_FLATTENED_SINCE = 1451
# In 1.12 and in Bedrock these stand for their whole family, and a block entity says which it is.
_FAMILIES = {"red_bed": "bed", "white_banner": "banner", "white_wall_banner": "banner"}
_OLD_FAMILIES = _FAMILIES | {"skeleton_skull": "skull", "skeleton_wall_skull": "skull"}


class Reading(NamedTuple):
    """What a cell is read as, and what has to be said about that."""

    state: str  # empty if the cell is left out
    changes: tuple[tuple[Kind, str], ...] = ()

    def noting(self, kind: Kind, subject: str) -> "Reading":
        return Reading(self.state, (*self.changes, (kind, subject)))


class Palette(NamedTuple):
    readings: list[Reading]
    # Whether block entities hold colours and the like, as in 1.12 and in Bedrock.
    is_old: bool
    data_version: int | None = None


def data_version_in(root: Tags, name: str) -> int | None:
    return max(int(field(root, name, int, 0)), 0) or None


def check_size(entries: Sequence[object]) -> None:
    if len(entries) > MOST_STATES:
        raise too_big(MOST_STATES, "block states")


def read_palette(entries: Sequence[object], data_version: int | None) -> Palette:
    """A palette of Java Edition.

    Some files have no data version, and some tools write an old one above new names. Such a
    palette is read both as 1.12 and as a later version, and the way that explains more is chosen.
    """
    check_size(entries)
    states = [read_state(entry) for entry in entries]
    is_early = data_version is None or data_version <= DATA_VERSION_OF_1_13
    says_old = data_version is not None and data_version < _FLATTENED_SINCE
    if is_early and "smooth_stone_slab" in map(block_of, states):
        data_version = None  # So `stone_slab` does not have its old meaning.
    new = [checked(upgraded(state, data_version)) for state in states]
    if not is_early:
        return Palette(new, False, data_version)
    old = [checked(state) if state else None for state in map(flattened, states)]
    lead = _explained(old) - _explained(new)
    if lead < 0 or (lead == 0 and not says_old):
        return Palette(new, False, data_version)
    either = (with_family(first) if first else then for first, then in zip(old, new, strict=True))
    return Palette(list(either), True, data_version)


def read_bedrock_entry(entry: object) -> Reading:
    name = field(entry, "name", str).removeprefix("minecraft:")
    if ":" in name:
        return checked(read_state(name.lower()))
    properties = _as_texts(field(entry, "states", dict, {}))
    if (found := from_bedrock(name, properties)) is None:
        return Reading("").noting(Kind.UNTRANSLATED, printable(shorten(name)))
    reading = with_family(checked(found.state), _OLD_FAMILIES if name == "skull" else _FAMILIES)
    for key in found.unknown:
        pair = printable(shorten(f"{key}={properties[key]}"))
        reading = reading.noting(Kind.UNKNOWN_PROPERTY, f"{name}[{pair}]")
    return reading


def checked(state: str) -> Reading:
    """Without the properties and values that the game lacks. An unknown block stays as it is."""
    block = block_of(state)
    if block not in blocks_by_id():
        return Reading(state).noting(Kind.UNKNOWN_BLOCK, block)
    known, given = known_properties(block, newest_version()), properties_in(state)
    valid = {key: v for key, v in given.items() if key in known and v in known[key].values}
    unknown = (f"{block}[{key}={value}]" for key, value in given.items() if key not in valid)
    return Reading(state_of(block, valid), tuple((Kind.UNKNOWN_PROPERTY, s) for s in unknown))


def with_family(reading: Reading, families: Mapping[str, str] = _OLD_FAMILIES) -> Reading:
    """Notes that a bed's colour is not known. Its block entity, if any, takes the note away."""
    family = families.get(block_of(reading.state))
    return reading.noting(Kind.MISSING_DETAIL, family) if family else reading


def _explained(readings: Sequence[Reading | None]) -> int:
    return sum(reading is not None and not reading.changes for reading in readings)


def _as_texts(states: Tags) -> dict[str, str]:
    if not all(isinstance(value, int | str) for value in states.values()):
        raise damaged("a block's property is neither text nor a whole number")
    return {key: v if isinstance(v, str) else str(int(v)) for key, v in states.items()}
