"""Completes the keys and values in a block's square brackets."""

import re
from typing import NamedTuple

from compiler.blocks.written_states import choices_for
from compiler.language import Language
from compiler.text.source import Span

# The text before the cursor, such as `"oak_stairs[half=top, facing=ea`.
_OPEN_BRACKETS = re.compile(
    r"""(?P<quote>"(?:minecraft:)?)? \b(?P<name>\w+) \s* \[
        (?P<earlier>(?: \s*\w+\s*=\s*\w+\s*, )*) \s*
        (?: (?P<key>\w+)[ ]*=[ ]* )? (?P<word>\w*) \Z""",
    re.VERBOSE | re.IGNORECASE,
)
_AFTER_CURSOR = re.compile(r"(?P<word>\w*)(?P<equals> *=)?(?P<later>[\w =,]*)")
_KEY = re.compile(r"(\w+)\s*=")
_LONGEST_STATE = 300


class StateWords(NamedTuple):
    """Any of the words can replace `span`."""

    # "state" for keys, or "value".
    kind: str
    words: list[str]
    span: Span


def state_words(text: str, cursor: int, language: Language) -> StateWords | None:
    """None if the cursor is not in the brackets of a block."""
    before = _OPEN_BRACKETS.search(text, max(0, cursor - _LONGEST_STATE), cursor)
    after = _AFTER_CURSOR.match(text, cursor)
    if not (before and after and language.spell_block):
        return None
    # Where blocks have quotes, `chest[` without one may be a list and its index.
    needs_quote = language.spell_block("stone").startswith('"')
    block = language.find_block(before["name"])
    if block is None or (needs_quote and not before["quote"]):
        return None
    choices = choices_for(block)
    if before["key"]:
        kind, words = "value", list(choices.get(before["key"].lower(), ()))
    else:
        given = _KEY.findall(f"{before['earlier']} {after['later']}".lower())
        ending = "" if after["equals"] else "="
        kind, words = "state", [key + ending for key in choices if key not in given]
    typed = before["word"].lower()
    span = Span(before.start("word"), after.end("word"))
    return StateWords(kind, [word for word in words if word.startswith(typed)], span)
