"""What a lesson can ask of the way a program is written.

They look at the tokens and the IR, so each holds for every language.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from compiler.ir import nodes as ir
from compiler.ir.walking import descendants
from compiler.parsing.tokens import COMMENT, END_OF_TEXT
from compiler.pipeline import Compilation


class Requirement(NamedTuple):
    # A switch (bool) or a limit (int).
    kind: type[int]
    # Given the program and the lesson's value: what is still to do, or "".
    complaint: Callable[[Compilation, int], str]


def count_tokens(compilation: Compilation) -> int:
    """As typed: the copies that an expansion makes of a token count once."""
    words = (each for each in compilation.tokens if each.kind not in (COMMENT, END_OF_TEXT))
    return len({each.span for each in words if each.text})


def count_statements(compilation: Compilation) -> int:
    assert compilation.optimized
    return sum(isinstance(node, ir.Statement) for node in descendants(compilation.optimized))


def _uses(complaint: str, *kinds: type[ir.Node]) -> Requirement:
    def check(compilation: Compilation, wanted: int) -> str:
        assert compilation.ir
        is_used = any(isinstance(node, kinds) for node in descendants(compilation.ir))
        return complaint if wanted and not is_used else ""

    return Requirement(bool, check)


def _at_most(things: str, count: Callable[[Compilation], int]) -> Requirement:
    def check(compilation: Compilation, most: int) -> str:
        found = count(compilation)
        return f"get from {found:,} {things} down to {most:,}" if found > most else ""

    return Requirement(int, check)


def _no_warnings(compilation: Compilation, wanted: int) -> str:
    return "get rid of the warnings" if wanted and compilation.diagnostics else ""


REQUIREMENTS = {
    "loop": _uses("use a loop", ir.Repeat, ir.For, ir.ForEach, ir.While),
    "function": _uses("call a function of your own", ir.Call),
    "condition": _uses("use an if", ir.If),
    "no_warnings": Requirement(bool, _no_warnings),
    "max_tokens": _at_most("tokens", count_tokens),
    "max_statements": _at_most("optimized statements", count_statements),
}


def unmet(requires: Mapping[str, int], compilation: Compilation) -> list[str]:
    """Needs a program without errors."""
    found = (REQUIREMENTS[name].complaint(compilation, value) for name, value in requires.items())
    return list(filter(None, found))
