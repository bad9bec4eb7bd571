"""Makes blocks.csv, states.csv and legacy.csv."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from compiler.blocks.appearance import colour_for, letter_for
from compiler.blocks.derive.source import load
from compiler.blocks.states import DEFAULT_SIGN
from compiler.blocks.tables import (
    CLASSIC_FILE,
    OLDEST_VERSION,
    Block,
    read_rows,
    version_order,
)

Record = dict[str, Any]  # one entry of a blocks.json

# legacy.json uses the ids of 1.13. These are what those blocks are called now.
_RENAMED = {
    "grass": ["short_grass"],
    "grass_path": ["dirt_path"],
    "sign": ["oak_sign"],
    "wall_sign": ["oak_wall_sign"],
    "stone_slab": ["smooth_stone_slab", "stone_slab"],
    "carved_pumpkin": ["carved_pumpkin", "pumpkin"],  # every pumpkin had a face in 1.12
}

# The game lists experimental blocks early, but an ordinary world refuses them until these versions.
_EXPERIMENTS = {
    "1.21": r"crafter|trial_spawner|vault|heavy_core|.+_tuff.*|tuff_.+"
    r"|.*chiseled_copper|.*copper_(door|trapdoor|grate|bulb)",
    "1.21.4": r".*pale_.+|creaking_heart",
}


def derive(data: Path) -> list[Block]:
    """Every block of any release from the oldest supported one on, sorted by id."""
    releases = _releases(data)
    records = {id: record for blocks in releases.values() for id, record in blocks.items()}
    numbers = _classic_numbers(load(data / "pc/common/legacy.json")["blocks"], records)
    numbers |= {id: number for _name, id, number in read_rows(CLASSIC_FILE)}
    return [
        Block(id, letter_for(id), colour_for(id), numbers.get(id), *_lifetime(id, releases))
        for id in sorted(records)
    ]


def table_text(blocks: list[Block]) -> str:
    lines = [",".join(Block._fields)]
    for block in blocks:
        short = block._replace(since="") if block.since == OLDEST_VERSION else block
        lines.append(",".join(field or "" for field in short))
    return "\n".join(lines) + "\n"


def states_text(data: Path) -> str:
    """A row for each set of properties, with the blocks that got it in one version."""
    lines = ["since,properties,blocks"]
    latest: dict[str, str] = {}
    for version, records in _releases(data).items():
        changed: dict[str, list[str]] = {}
        for id, record in sorted(records.items()):
            if (properties := _properties_text(record)) != latest.get(id, ""):
                latest[id] = properties
                changed.setdefault(properties, []).append(id)
        since = "" if version == OLDEST_VERSION else version
        lines += [f"{since},{properties},{' '.join(ids)}" for properties, ids in changed.items()]
    return "\n".join(lines) + "\n"


def _properties_text(record: Record) -> str:
    """Such as `axis=x|*y|z`."""
    defaults = _default_state(record)
    return " ".join(
        f"{field['name']}="
        + "|".join(
            DEFAULT_SIGN * (each == defaults[field["name"]]) + each for each in _values(field)
        )
        for field in record["states"]
    )


def _values(field: Record) -> list[str]:
    return [str(value) for value in field.get("values", ["true", "false"])]


def legacy_text(data: Path) -> str:
    """For each block of Minecraft 1.12: its id now, its item then, and its names and metadata."""
    legacy = load(data / "pc/common/legacy.json")
    items: dict[str, str] = {}
    for id, name, damage in _legacy_entries(legacy["items"], data / "pc/1.12/items.json"):
        items.setdefault(id, f"{name}:{damage}")
    blocks: dict[str, dict[str, str]] = {}
    for id, name, meta in _legacy_entries(legacy["blocks"], data / "pc/1.12/blocks.json"):
        families = blocks.setdefault(id, {})
        families[name] = f"{families.get(name, name)}:{meta}"
    rows = [f"{id},{items.get(id, '')},{' '.join(blocks[id].values())}" for id in sorted(blocks)]
    for ids in _RENAMED.values():  # One old item can stand for two of today's blocks.
        rows += [f"{id},{items[ids[0]]}," for id in ids[1:] if id not in blocks]
    return "\n".join(["id,item,blocks", *rows]) + "\n"


def _legacy_entries(states: dict[str, str], names_file: Path) -> Iterator[tuple[str, str, str]]:
    names = {str(record["id"]): record["name"] for record in load(names_file)}
    for key, state in states.items():
        number, _, meta = key.partition(":")
        id = state.removeprefix("minecraft:").partition("[")[0]
        if number in names:
            yield _RENAMED.get(id, [id])[0], names[number], meta


def _releases(data: Path) -> dict[str, dict[str, Record]]:
    """The blocks of each release, oldest release first. Snapshots are left out."""
    paths = load(data / "dataPaths.json")["pc"]
    versions = sorted((v for v in paths if re.fullmatch(r"[\d.]+", v)), key=version_order)
    return {
        version: {r["name"]: r for r in load(data / paths[version]["blocks"] / "blocks.json")}
        for version in versions
        if version_order(version) >= version_order(OLDEST_VERSION) and "blocks" in paths[version]
    }


def _lifetime(id: str, releases: dict[str, dict[str, Record]]) -> tuple[str, str | None]:
    """The first version that has the block, and the first after it that does not."""
    versions = list(releases)
    listed = [version for version in versions if id in releases[version]]
    released = (version for version, ids in _EXPERIMENTS.items() if re.fullmatch(ids, id))
    later = versions[versions.index(listed[-1]) + 1 :]
    return max([listed[0], *released], key=version_order), later[0] if later else None


def _classic_numbers(legacy: dict[str, str], records: dict[str, Record]) -> dict[str, str]:
    """For each block, the lowest 1.12 number among those nearest to its default state."""
    candidates: dict[str, list[tuple[int, int, int]]] = {}
    for key, state in legacy.items():
        number, meta = map(int, key.split(":"))
        old_id = state.removeprefix("minecraft:").partition("[")[0]
        properties = dict(re.findall(r"(\w+)=(\w+)", state))
        properties.pop("facing", None)  # any direction will do
        for id in _RENAMED.get(old_id, [old_id]):
            wanted = _default_state(records[id]) | {"persistent": "true"}  # or leaves decay
            wanted.pop("distance", None)
            differences = sum(wanted.get(name, got) != got for name, got in properties.items())
            candidates.setdefault(id, []).append((differences, meta, number))
    best = {id: min(found) for id, found in candidates.items()}
    return {id: f"{number}:{meta}".removesuffix(":0") for id, (_, meta, number) in best.items()}


def _default_state(record: Record) -> dict[str, str]:
    """Decodes the default state's number, which has one digit for each property."""
    rest = record["defaultState"] - record["minStateId"]
    state = {}
    for field in reversed(record["states"]):
        rest, digit = divmod(rest, field["num_values"])
        state[field["name"]] = _values(field)[digit]
    return state
