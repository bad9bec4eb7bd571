"""Identifiers for generated code: legal, never the same twice, and close to what was written."""

import unicodedata
from collections import Counter
from collections.abc import Iterable

from compiler.ir import nodes as ir

_MARKS = {"!": "start", "?": "finish", "&": "anchor"}
# Letters that Unicode does not see as a plain letter with an accent.
_LETTERS = {"æ": "ae", "ø": "oe", "å": "aa", "œ": "oe", "ß": "ss", "ð": "d", "þ": "th", "ł": "l"}


def ascii_spelling(text: str) -> str:
    """`træ` as `trae`, `café` as `cafe`, `!` as `start`."""
    spelling = _MARKS.get(text) or "".join(map(_ascii_letters, text))
    return spelling if spelling[:1].isalpha() else f"v{spelling}"


def _ascii_letters(character: str) -> str:
    if spelled := _LETTERS.get(character.lower()):
        return spelled.capitalize() if character.isupper() else spelled
    plain = unicodedata.normalize("NFKD", character)[0]
    return (
        plain if plain.isascii() and (plain.isalnum() or plain == "_") else f"u{ord(character):x}"
    )


class Scope:
    """Chooses identifiers. An inner scope never shadows a name of the scopes around it."""

    def __init__(self, reserved: Iterable[str] = (), outer: "Scope | None" = None) -> None:
        self._outer = outer
        self._taken = set(reserved)
        self._identifiers: dict[ir.Name, str] = {}
        self._clashes: Counter[str] = Counter()

    def declare(self, names: Iterable[ir.Name]) -> None:
        """Give each name an identifier.

        Names that need no change go first. So with both `træ` and `trae`, it is `træ` that
        becomes `trae_2`.
        """
        for name in sorted(names, key=lambda name: not self._can_keep(name.text)):
            self._identifiers[name] = self.fresh(name.text)

    def fresh(self, wanted: str) -> str:
        """An unused identifier like `wanted`: `new`, else `new_2`, `new_3`..."""
        identifier = stem = ascii_spelling(wanted)
        while identifier in self:
            self._clashes[stem] += 1
            identifier = f"{stem}_{self._clashes[stem] + 1}"
        self._taken.add(identifier)
        return identifier

    def _can_keep(self, text: str) -> bool:
        return text == ascii_spelling(text) and text not in self

    def __contains__(self, identifier: str) -> bool:
        return identifier in self._taken or (self._outer is not None and identifier in self._outer)

    def __getitem__(self, name: ir.Name) -> str:
        if name in self._identifiers or self._outer is None:
            return self._identifiers[name]
        return self._outer[name]
