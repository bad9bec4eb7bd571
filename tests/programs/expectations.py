"""Reads what a test program expects of itself, from comments in any of the languages.

    expect error CODE at `TEXT`   a diagnostic that starts on this line and covers TEXT
    expect warning CODE           the same for a warning; `at ...` may be left out
    expect next-line error CODE   for a line that cannot hold a comment
    expect hint: WORDS            part of the hint or message of the diagnostic named before
    expect blocks: stone 0,0,0 0..2,1,0     together, every block of the finished world
    expect states: axis=x 0..2,1,0          together, every state; not checked if none is named
    expect position: 3,0,0
    expect output: LINE           together, all that is printed
    given input: LINE             also `given call:`, `given world:` and `given max-steps:`

Several can share a line, with ` | ` between them.
"""

import re
from dataclasses import dataclass, field
from itertools import product

_DIRECTIVE = re.compile(r"\b(expect|given) (.*?)(?= \| | endcomment| \*/|$)")
_DIAGNOSTIC = re.compile(r"(next-line )?(error|warning) ([\w-]+)(?: at `(.*)`)?")


@dataclass
class ExpectedDiagnostic:
    line: int
    severity: str
    code: str
    text: str | None
    hints: list = field(default_factory=list)


@dataclass
class Expectations:
    diagnostics: list = field(default_factory=list)
    blocks: dict = field(default_factory=dict)
    states: dict = field(default_factory=dict)
    position: tuple | None = None
    output: str = ""
    input: list = field(default_factory=list)
    given: dict = field(default_factory=dict)
    count: int = 0


def read_expectations(text):
    expected = Expectations()
    for number, line in enumerate(text.split("\n"), 1):
        for verb, directive in _DIRECTIVE.findall(line):
            key, _, value = directive.partition(":")
            value = value.removeprefix(" ")
            expected.count += verb == "expect"
            if found := _DIAGNOSTIC.fullmatch(directive):
                below, *details = found.groups()
                expected.diagnostics.append(ExpectedDiagnostic(number + bool(below), *details))
            elif key == "hint":
                expected.diagnostics[-1].hints.append(value)
            elif key == "blocks":
                block, *boxes = value.split()
                expected.blocks |= {cell: block for box in boxes for cell in _cells(box)}
            elif key == "states":
                state, *boxes = value.split()
                expected.states |= {cell: state for box in boxes for cell in _cells(box)}
            elif key == "position":
                [expected.position] = _cells(value)
            elif key == "output":
                expected.output += value + "\n"
            elif key == "input":
                expected.input.append(value)
            elif key in ("call", "world", "max-steps"):
                expected.given[key] = value
            else:
                raise ValueError(f"line {number}: unknown directive {directive!r}")
    return expected


def _cells(box):
    sides = [[int(end) for end in side.split("..")] for side in box.split(",")]
    return product(*(range(side[0], side[-1] + 1) for side in sides))
