"""Loads a data pack and runs its commands by the game's rules. It imports nothing of ours."""

import json
import re
from io import BytesIO
from itertools import product
from math import prod
from zipfile import ZipFile

PLACE = r"~(-?\d*) ~(-?\d*) ~(-?\d*)"
BLOCK = r"minecraft:([a-z0-9_]+(?:\[\w+=\w+(?:,\w+=\w+)*\])?)"
MARKER = r"@e\[type=minecraft:marker,tag=([\w.]+)\]"
SPAWN = (1000, 70, -1000)


class Game:
    def __init__(self, data, folder="function"):
        with ZipFile(BytesIO(data)) as archive:
            self.pack = json.loads(archive.read("pack.mcmeta"))["pack"]
            path = re.compile(rf"data/([a-z0-9_.-]+)/{folder}/([a-z0-9_.-]+)\.mcfunction")
            self.functions = {
                f"{found[1]}:{found[2]}": archive.read(name).decode("ascii").splitlines()
                for name in archive.namelist()
                if (found := path.fullmatch(name))
            }
        self.fills, self.markers, self._scheduled = [], [], []

    def type(self, function, player=(0, 0, 0)):
        """Run a function, then tick until nothing is scheduled."""
        self._start(function, player)
        while self._scheduled:
            self._start(self._scheduled.pop(0), SPAWN)
        return self

    def type_the_build_command(self):
        """Run the function that the pack's description names."""
        return self.type(self.pack["description"].partition("/function ")[2])

    @property
    def states(self):
        return {cell: state for sides, state in self.fills for cell in product(*sides)}

    @property
    def blocks(self):
        return {cell: state.partition("[")[0] for cell, state in self.states.items()}

    def _start(self, function, at):
        self._commands_left = 65_536
        self._run(function, at)

    def _run(self, function, at):
        for line in self.functions[function]:
            self._commands_left -= 1
            assert self._commands_left >= 0, "the game would stop here"
            self._obey(line, at)

    def _obey(self, line, at):
        if found := re.fullmatch(f"setblock {PLACE} {BLOCK}", line):
            self._fill(found.groups()[:3] * 2, found[4], at)
        elif found := re.fullmatch(f"fill {PLACE} {PLACE} {BLOCK}", line):
            self._fill(found.groups()[:6], found[7], at)
        elif found := re.fullmatch(r'summon minecraft:marker ~ ~ ~ \{Tags:\["([\w.]+)"\]\}', line):
            self.markers.append((found[1], at))
        elif found := re.fullmatch(f"kill {MARKER}", line):
            self.markers = [each for each in self.markers if each[0] != found[1]]
        elif found := re.fullmatch(rf"execute at {MARKER} run function (\S+)", line):
            for tag, place in self.markers:
                if tag == found[1]:
                    self._run(found[2], place)
        elif found := re.fullmatch(r"schedule function (\S+) 1t", line):
            self._scheduled.append(found[1])
        elif found := re.fullmatch(r"schedule clear (\S+)", line):
            self._scheduled = [each for each in self._scheduled if each != found[1]]
        else:
            raise AssertionError(f"unknown command: {line}")

    def _fill(self, offsets, state, at):
        numbers = [int(offset or 0) + start for offset, start in zip(offsets, at * 2, strict=True)]
        ends = zip(numbers[:3], numbers[3:], strict=True)
        sides = [range(min(pair), max(pair) + 1) for pair in ends]
        assert prod(map(len, sides)) <= 32_768, "too many blocks in the specified area"
        self.fills.append((sides, state))
