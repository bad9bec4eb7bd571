"""Checks that the fields of a `Grammar` fit its grammar file."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from compiler.parsing.builder import Builds, Makers, name_of
from compiler.parsing.tokens import END_OF_TEXT
from compiler.text.wording import nearest

if TYPE_CHECKING:
    from lark import Lark


class GrammarError(Exception):
    """A mistake in the definition of a language, not in a program."""


def literals_of(lark: Lark) -> dict[str, str]:
    """The kind of each token that the grammar gives in quotes, by its text."""
    return {
        terminal.pattern.value: str(terminal.name)
        for terminal in lark.terminals
        if terminal.pattern.type == "str"
    }


class FieldChecks:
    """Each method raises a `GrammarError` that names the file, the field and the wrong value."""

    def __init__(self, path: Path, lark: Lark, spellings: Mapping[str, str]) -> None:
        self._path = path
        self._rules = lark.rules
        self._literals = literals_of(lark)
        self._fixed = {kind: text for text, kind in self._literals.items()} | dict(spellings)
        # A token from `%declare` has no pattern, so only the rules mention it.
        in_rules = (part.name for rule in lark.rules for part in rule.expansion if part.is_term)
        self._kinds = {END_OF_TEXT, *map(str, in_rules), *(str(t.name) for t in lark.terminals)}

    def lists(self, field: str, values: Iterable[object]) -> None:
        for value in values:
            if isinstance(value, str):
                raise self._error(field, f"{value!r} has to be a list. Write [{value!r}].")

    def kinds(self, field: str, kinds: Iterable[str]) -> None:
        self.lists(field, [kinds])
        for kind in kinds:
            if kind in self._literals and kind not in self._kinds:
                hint = f"Write its kind, {self._literals[kind]!r}."
                raise self._error(field, f"{kind!r} is the text of a token. {hint}")
            self.among(field, [kind], self._kinds, "a kind of token in this grammar")

    def fixed_kinds(self, field: str, kinds: Collection[str]) -> None:
        """Error recovery writes these tokens into its fixes, so it has to know their text."""
        self.kinds(field, kinds)
        for kind in kinds:
            if kind not in self._fixed:
                raise self._error(field, f"{kind!r} has no fixed text. Give it in `spellings`.")

    def texts(self, field: str, texts: Iterable[str]) -> None:
        self.among(field, texts, self._fixed.values(), "a keyword or symbol of this grammar")

    def among(self, field: str, names: Iterable[str], known: Collection[str], what: str) -> None:
        self.lists(field, [names])
        for name in names:
            if name not in known:
                guess = nearest(name, known)
                hint = f"Did you mean {guess!r}?" if guess else f"Choose from {sorted(known)}."
                raise self._error(field, f"{name!r} is not {what}. {hint}")

    def all_described(self, described: Iterable[str]) -> None:
        if unnamed := self._kinds - {*self._fixed, *described}:
            problem = f"messages need a name for the token {min(unnamed)!r}, such as 'a string'."
            raise self._error("descriptions", problem)

    def makers(self, makers: Makers) -> None:
        self.among("builder", makers, {"items", *map(name_of, self._rules)}, "the name of a rule")
        for rule in filter(Builds(self._rules).needs_maker, self._rules):
            if name_of(rule) not in makers:
                raise self._error("builder", f"nothing makes the node of {name_of(rule)!r}.")

    def _error(self, field: str, problem: str) -> GrammarError:
        return GrammarError(f"The Grammar for {self._path}, field `{field}`: {problem}")
