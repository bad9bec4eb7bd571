"""Where the tabs get their lines from, and which parts of a line they colour."""

import re
from collections.abc import Callable

from compiler.text.listing import Line
from tui.workspace.build import Build

Lister = Callable[[Build], list[Line]]

# The name of each group is that of a theme's `syntax-` colour, or `warning`.
TOKEN = re.compile(r"^(?P<comment>\S+)\s+(?P<type>\S+)")
FIRST_WORD = re.compile(r"^(?P<type>\w+)")
NAME = re.compile(r"^(?P<function>[^:]+)(?P<type>:.*)?")
ROUTE = re.compile(r"(?P<warning>.+ \(\w+\))|(?P<function>.+)")
CODE = re.compile(
    r"""(?P<comment>^\s*(?://|--).*)|(?P<string>"[^"]*"|'[^']*')|(?P<number>\b\d+\b)"""
    r"|(?P<builtin>\w+(?=\())|(?P<keyword>^\s*\w+\b(?! =|\.))"
)


def phase(name: str) -> Lister:
    def list_phase(build: Build) -> list[Line]:
        from compiler.teaching.phases import LISTINGS  # not needed for the first paint

        return LISTINGS[name](build.compilation)

    return list_phase


def game_map(build: Build) -> list[Line]:
    from compiler.teaching.game_map import list_map

    # Other remarks stay in the background, but these two are what a map is for.
    return [
        line._replace(text=f"{line.text} ({line.detail})", detail="")
        if line.detail in ("missing", "unreachable")
        else line
        for line in list_map(build.compilation)
    ]


def generated_code(build: Build) -> list[Line]:
    """The code for the chosen call, below whatever its target has to complain of."""
    if not build.compilation.ok:
        return []
    output = build.compilation.generate(build.target, build.entry)
    complaints = [
        Line(f"{each.severity}: {each.message}", each.span, detail=each.hint or "")
        for each in output.diagnostics
    ]
    return complaints + output.lines
