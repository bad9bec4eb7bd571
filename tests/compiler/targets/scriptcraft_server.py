"""Loads generated JavaScript into Duktape beside the drone double, and types commands at it."""

import json
import re
from itertools import product
from pathlib import Path
from typing import NamedTuple

import dukpy

DOUBLE = Path(__file__).with_name("drone_double.js").read_text()
EAST, SOUTH, WEST, NORTH = HEADINGS = range(4)

_STRING_OR_COMMENT = re.compile(r"""'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|//.*""")
# What Duktape accepts although ES5 has no such thing. It rejects the rest of ES6 itself.
_NEWER_SYNTAX = re.compile(
    r"\bconst\b | \*\* | \b0[bBoO]\d | new\.target"
    r"| [=(,:]\s*\{\s*(?:(?!if\b)\w+\s*[,}(]|\[)",  # {a}, {a() {}} and {[a]: 1}
    re.VERBOSE,
)


def newer_syntax(code):
    return _NEWER_SYNTAX.findall(_STRING_OR_COMMENT.sub("''", code))


class Build(NamedTuple):
    boxes: list
    position: tuple

    @property
    def blocks(self):
        """The id and meta in each cell that is not air."""
        cells = {}
        for box in self.boxes:
            (x, y, z), (rx, rz), (ax, az) = box["corner"], box["right"], box["ahead"]
            for w, h, d in product(*map(range, box["sides"])):
                cells[x + w * rx + d * ax, y + h, z + w * rz + d * az] = box["id"], box["meta"]
        return {cell: block for cell, block in cells.items() if block != (0, 0)}


class Server:
    def __init__(self, code):
        assert not newer_syntax(code)
        self._engine = dukpy.JSInterpreter()
        self._engine.evaljs([DOUBLE, "server.load(dukpy.plugin)"], plugin=code)

    def chat(self, command, heading=NORTH):
        call = f"server.chat({json.dumps(command)}, {heading})"
        result = json.loads(self._engine.evaljs(call))
        return Build(result["boxes"], tuple(result["position"]))
