"""Small helpers for writing messages that read like sentences."""

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from itertools import islice

from compiler.text.diagnostics import Fix, change_to
from compiler.text.source import Span

_LONGEST_QUOTE = 40
# Comparing words is slow, and a program may have a hundred thousand names.
_MOST_COMPARED = 5_000


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


def listing(items: Sequence[str], joiner: str = "or") -> str:
    """`a, b or c`."""
    return f"{', '.join(items[:-1])} {joiner} {items[-1]}" if len(items) > 1 else "".join(items)


def quoted(word: str) -> str:
    return f'"{word}"'


def shorten(text: str) -> str:
    """The user's text, cut down to fit in a sentence."""
    text = " ".join(text[: 4 * _LONGEST_QUOTE].split())
    return text if len(text) <= _LONGEST_QUOTE else text[: _LONGEST_QUOTE - 3] + "..."


def nearest(word: str, known: Iterable[str], cutoff: float = 0.65) -> str | None:
    """The known word that `word` is most likely a slip for, if any is close."""
    by_folded = {name.casefold(): name for name in islice(known, _MOST_COMPARED)}
    matches = get_close_matches(word[:_LONGEST_QUOTE].casefold(), by_folded, n=1, cutoff=cutoff)
    return by_folded[matches[0]] if matches else None


def did_you_mean(guess: str | None, span: Span, otherwise: str) -> tuple[str, Fix | None]:
    """A hint and a fix that offer the guess, or the plain hint when there is none."""
    if guess is None:
        return otherwise, None
    return f"Did you mean {guess}?", change_to(guess, span)


def printable(text: str) -> str:
    """The text with each control character swapped for one harmless character."""
    if text.isprintable():
        return text
    return "".join(
        char if char.isprintable() else " " if char.isspace() else "\ufffd" for char in text
    )


def without_controls(text: str) -> str:
    """Like `printable`, for text of several lines: line breaks and tabs stay."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "\ufffd", text)
