"""The block catalogue: which blocks exist, what programs call them and how viewers draw them.

`tables.py` reads the catalogue from the .csv files. `derive` and `appearance.py` are a tool
that rebuilds those files for a new version of the game.
"""

from collections.abc import Iterable
from difflib import SequenceMatcher
from functools import cache, lru_cache
from string import ascii_letters, digits

from compiler.blocks.tables import Block, blocks_by_id, classic_names
from compiler.text.wording import nearest

__all__ = [
    "Block",
    "assign_letters",
    "block_info",
    "block_names",
    "find_block",
    "name_for",
    "spelling_of",
    "suggest_block",
]

AIR_LETTER = "."
_NAMESPACE = "minecraft:"
# These three ids are also classic names, with another meaning: SNOW is `snow_block`. So the
# blocks with these ids get other names.
_SHADOWED_IDS = {
    "snow": "snow_layer",
    "pumpkin": "plain_pumpkin",
    "stone_stairs": "plain_stone_stairs",
}
_ALIASES = {"wood": "oak_planks"} | {name: id for id, name in _SHADOWED_IDS.items()}
# How much less similar than the best guess a classic name may be, and still be suggested.
_CLASSIC_BONUS = 0.05


def block_info(id: str) -> Block:
    """What is known of a block. An unknown id gets a neutral grey one."""
    return blocks_by_id().get(id) or Block(id, "x", "#808080", None)


def find_block(name: str) -> str | None:
    """The id for a name as typed in a program. The classic meaning of a name wins."""
    return _ids_by_spelling().get(spelling_of(name))


def name_for(id: str) -> str | None:
    """A name that `find_block` reads as exactly this block, if it is a known one."""
    return _SHADOWED_IDS.get(id, id) if id in blocks_by_id() else None


def block_names() -> list[str]:
    """Every name in lower case: classic names first, then modern ids."""
    return list(dict.fromkeys([*classic_names(), *_ALIASES, *blocks_by_id()]))


@lru_cache(maxsize=1024)
def suggest_block(name: str) -> str | None:
    """The name that `name` is most likely a misspelling of, in lower case."""
    word, names = spelling_of(name), _names_by_spelling()
    if f"{word}block" in names:  # GOLD is nearer to GOLDORE, but means GOLD_BLOCK.
        return name_for(_ids_by_spelling()[f"{word}block"])
    guess = nearest(word, names)
    if guess is None:
        return None
    # Prefer a classic name that is almost as similar.
    similarity = SequenceMatcher(None, guess, word[: 2 * len(guess)]).ratio()
    classic = nearest(word, classic_names(), cutoff=max(0, similarity - _CLASSIC_BONUS))
    return names[classic if classic and guess != word else guess]


def assign_letters(ids: Iterable[str]) -> dict[str, str]:
    """A different letter for each block of one build, until all letters and digits are in use."""
    own = {id: block_info(id).letter for id in ids}
    # Reserve each block's usual letter first, so that no substitute takes a later block's letter.
    owners = {letter: id for id, letter in reversed(own.items())}
    letters = {}
    for id, letter in own.items():
        if id == "air":
            letter = AIR_LETTER
        elif owners[letter] != id:
            choices = letter.swapcase() + id + id.upper() + ascii_letters + digits
            free = (c for c in choices if c not in owners and c.isascii() and c.isalnum())
            letter = next(free, letter)
            owners.setdefault(letter, id)
        letters[id] = letter
    return letters


def spelling_of(name: str) -> str:
    """The form in which names are compared: `minecraft:Oak_Planks` gives `oakplanks`."""
    return name.lower().removeprefix(_NAMESPACE).replace("_", "")


@cache
def _ids_by_spelling() -> dict[str, str]:
    ids = {id: id for id in blocks_by_id()} | _ALIASES
    return {spelling_of(name): id for name, id in ids.items()} | classic_names()


@cache
def _names_by_spelling() -> dict[str, str]:
    return {spelling_of(name): name for name in reversed(block_names())}
