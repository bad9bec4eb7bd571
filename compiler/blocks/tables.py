"""Reads the catalogue's tables, each on first use."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

BLOCKS_FILE = Path(__file__).with_name("blocks.csv")
CLASSIC_FILE = Path(__file__).with_name("classic.csv")
LEGACY_FILE = Path(__file__).with_name("legacy.csv")
OLDEST_VERSION = "1.20.4"
# Blocks that the game has renamed since that version: all the ids of each.
_RENAMED = [("chain", "iron_chain")]


class Block(NamedTuple):
    id: str  # modern, without a namespace: "oak_planks"
    letter: str  # stands for the block in text views
    colour: str  # "#rrggbb"
    classic: str | None  # the Minecraft 1.12 number, with its meta if any: "5", "35:14"
    since: str = OLDEST_VERSION  # the first game version to have it
    removed: str | None = None  # the first later version not to have it

    def exists_in(self, version: str) -> bool:
        """Whether a game version, such as "1.21.1", has this block."""
        order = version_order(version)
        gone = self.removed is not None and order >= version_order(self.removed)
        return order >= version_order(self.since) and not gone


def version_order(version: str) -> tuple[int, ...]:
    """A sort key that puts 1.21.11 after 1.21.9."""
    return tuple(int(part) for part in version.split("."))


@cache
def blocks_by_id() -> dict[str, Block]:
    return {
        id: Block(id, letter, colour, classic or None, since or OLDEST_VERSION, removed or None)
        for id, letter, colour, classic, since, removed in read_rows(BLOCKS_FILE)
    }


def id_in(version: str, id: str) -> str | None:
    """What a game version calls a block, or None if it has no such block."""
    ids = next((ids for ids in _RENAMED if id in ids), (id,))
    known = (blocks_by_id().get(each) for each in ids)
    return next((block.id for block in known if block and block.exists_in(version)), None)


@cache
def newest_version() -> str:
    """The last game version that added a block to the catalogue."""
    return max({block.since for block in blocks_by_id().values()}, key=version_order)


@cache
def classic_names() -> dict[str, str]:
    """The id that each classic name stands for."""
    return {name: id for name, id, _number in read_rows(CLASSIC_FILE)}


@cache
def legacy_blocks() -> dict[str, str]:
    """The id for each name and metadata of Minecraft 1.12, as in "wool:14"."""
    return {
        old: id
        for id, _item, blocks in read_rows(LEGACY_FILE)
        for old in _with_each_metadata(blocks)
    }


@cache
def legacy_items() -> dict[str, str]:
    """For each id, the name and damage of the 1.12 item that places it, if there is one."""
    return {id: item for id, item, _blocks in read_rows(LEGACY_FILE) if item}


def _with_each_metadata(blocks: str) -> list[str]:
    """Reads "log:0:4 log2:0" as "log:0", "log:4" and "log2:0"."""
    families = (family.split(":") for family in blocks.split())
    return [f"{name}:{meta}" for name, *metas in families for meta in metas]


def read_rows(path: Path) -> list[list[str]]:
    """The rows below the heading."""
    return list(csv.reader(path.read_text(encoding="ascii").splitlines()[1:]))
