"""Chooses the letter that stands for each block state in the drawings."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from string import ascii_letters

from compiler.blocks import block_info
from compiler.blocks.states import block_of, properties_in

LETTERS = ascii_letters


def usual_letters(palette: Sequence[str], layers: Sequence[Collection[int]]) -> dict[int, str]:
    """A letter for each kind of block, to keep from layer to layer.

    `layers` has the kinds in each layer. If the build has more kinds than there are letters, kinds
    that never meet in a layer may have the same one. This is graph colouring, as a compiler does
    it to share a few registers among many variables. A kind for which none is left gets no entry.
    """
    layers_with: dict[int, list[int]] = defaultdict(list)
    for number, kinds in enumerate(layers):
        for kind in kinds:
            layers_with[kind].append(number)
    must_share = len(layers_with) > len(LETTERS)
    taken_in: list[set[str]] = [set() for _ in layers]
    letters: dict[int, str] = {}
    # The kinds that are in most layers choose first.
    for kind in sorted(layers_with, key=lambda kind: (-len(layers_with[kind]), kind)):
        nearby = [taken_in[number] for number in layers_with[kind]]
        taken = set().union(*nearby) if must_share else set(letters.values())
        if len(taken) < len(LETTERS):
            letters[kind] = _best_letter(palette[kind], taken)
            for each in nearby:
                each.add(letters[kind])
    return letters


def letters_for_drawing(
    palette: Sequence[str], kinds: Sequence[int], preferred: Mapping[int, str]
) -> dict[int, str]:
    """A different letter for each of the kinds: the preferred one wherever that is free."""
    owners = {preferred[kind]: kind for kind in kinds if kind in preferred}
    letters = {kind: letter for letter, kind in owners.items()}
    for kind in kinds:
        if kind not in letters:
            letters[kind] = _best_letter(palette[kind], set(letters.values()))
    return letters


def _best_letter(state: str, taken: Collection[str]) -> str:
    """The viewer's letter, or else an initial of the block, a letter of its name, or any other.

    Stairs first try n, e, s or w for the way that they face, which makes a roof easy to read.
    """
    block = block_of(state)
    facing = properties_in(state).get("facing", "") if block.endswith("_stairs") else ""
    initials = "".join(word[0] for word in reversed(block.split("_")))
    choices = facing[:1] + block_info(block).letter + initials + block + LETTERS
    in_both_cases = (each for letter in choices for each in (letter, letter.swapcase()))
    return next(letter for letter in in_both_cases if letter in LETTERS and letter not in taken)
