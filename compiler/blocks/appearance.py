"""Works out a block's letter and colour from the words of its id. Only `derive` needs this."""

import re
import tomllib
from collections.abc import Iterable
from pathlib import Path

_PALETTE = tomllib.loads(Path(__file__).with_name("palette.toml").read_text(encoding="ascii"))
_BARK_WORDS = {"log", "wood", "stem", "hyphae", "block"}
_LEAF_WORDS = {"leaves", "sapling", "propagule", "fungus", "roots"}
_ORE_SHARE = 0.4


def letter_for(id: str) -> str:
    """The block's listed letter, else that of its kind ("stairs"), else its initial."""
    letters: dict[str, str] = _PALETTE["letters"]
    words = id.split("_")
    endings = ("_".join(words[start:]) for start in range(len(words)))
    return next((letters[ending] for ending in endings if ending in letters), id[0])


def colour_for(id: str) -> str:
    """Raises LookupError for a block that no rule covers, so that none is left grey."""
    if id in _PALETTE["materials"]:
        return _material(id)
    colour = _ore(id) or _dyed(id) or _wooden(id) or _material(id)
    for word in id.split("_"):
        if word in _PALETTE["tints"]:
            colour = _blend(colour, *_PALETTE["tints"][word])
    return colour


def _ore(id: str) -> str | None:
    if not id.endswith("_ore"):
        return None
    *place, mineral, _ = id.split("_")
    rock = "netherrack" if place == ["nether"] else place[0] if place else "stone"
    speck = "#e8b48c" if mineral == "iron" else _material(mineral)  # unsmelted iron is tan
    return _blend(_material(rock), speck, _ORE_SHARE)


def _dyed(id: str) -> str | None:
    dye = _longest_phrase(id, _PALETTE["dyes"])
    # Red sand and blue ice are materials of their own, not dyed ones.
    if dye is None or dye in (_longest_phrase(id, _PALETTE["materials"]) or "").split("_"):
        return None
    colour: str = _PALETTE["dyes"][dye]
    finish = _PALETTE["dyed"].get(id.removeprefix(f"{dye}_"))
    return _blend(colour, *finish) if finish else colour


def _wooden(id: str) -> str | None:
    kind = _longest_phrase(id, _PALETTE["woods"])
    if kind is None or id == "warped_wart_block":
        return None
    wood: dict[str, str] = _PALETTE["woods"][kind]
    last_word = id.rpartition("_")[2]
    if last_word in _LEAF_WORDS or last_word == kind:
        return wood["leaves"]
    has_bark = last_word in _BARK_WORDS and not id.startswith("stripped_")
    return wood["bark" if has_bark else "planks"]


def _material(id: str) -> str:
    materials: dict[str, str] = _PALETTE["materials"]
    plain = id.replace("bricks", "brick").replace("_wall_", "_")
    phrase = _longest_phrase(plain, materials)
    if phrase is None:
        raise LookupError(f"palette.toml has no colour for {id}")
    return materials[phrase]


def _longest_phrase(id: str, phrases: Iterable[str]) -> str | None:
    """The phrase that matches the most whole words of the id; the leftmost if several do."""
    found = [phrase for phrase in phrases if f"_{phrase}_" in f"_{id}_"]
    return min(found, key=lambda phrase: (-phrase.count("_"), id.find(phrase)), default=None)


def _blend(colour: str, other: str, share: float) -> str:
    pairs = zip(re.findall(r"\w\w", colour), re.findall(r"\w\w", other), strict=True)
    channels = (round(int(a, 16) * (1 - share) + int(b, 16) * share) for a, b in pairs)
    return "#" + bytes(channels).hex()
