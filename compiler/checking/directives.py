"""Reads the comments that say how to run a program: `// call: stair(10)`, `// world: mine:1`."""

import re
from typing import NamedTuple

from compiler.parsing.tokens import Token
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import Span
from compiler.world.names import UnknownWorldError, kind_and_seed


class Directive(NamedTuple):
    value: str
    span: Span


def _find_directive(word: str, comments: list[Token], value: str) -> Directive | None:
    """The first comment that consists of `word`, a colon, and text of the pattern `value`."""
    pattern = re.compile(
        rf"(?:\W+|comment\s+){word}\s*:\s*(?P<value>{value})\s*(?:\*/|endcomment)?",
        re.IGNORECASE | re.DOTALL,
    )
    for comment in comments:
        if found := pattern.fullmatch(comment.text):
            return Directive(found["value"], comment.span)
    return None


def find_call(comments: list[Token]) -> Directive | None:
    """`// call: the wall first` is an ordinary comment. Words may follow a call's brackets."""
    found = _find_directive("call", comments, r"(?:call\s+)?\w+(?:\s*\(.*?|\s*[.;])?")
    if found is None or ")" not in found.value:
        return found
    return found._replace(value=found.value[: found.value.rindex(")") + 1])


def find_world(comments: list[Token]) -> Directive | None:
    """A world's name is one word, so `// world: a hill with a hut` is an ordinary comment."""
    return _find_directive("world", comments, r"[^\s:]+?(?::\s*\S*?)?")


def check_world(world: Directive | None) -> list[Diagnostic]:
    if world is None:
        return []
    try:
        kind_and_seed(world.value)
    except UnknownWorldError as problem:
        return [error("unknown-world", str(problem), world.span)]
    return []
