"""Speed is given as a ratio to a yardstick timed in the same run, so it carries across machines."""

import gc
import subprocess
import sys
import time
from typing import NamedTuple

from tests.support import ROOT


class Figure(NamedTuple):
    what: str
    value: float
    unit: str
    at_most: float | None
    details: str = ""

    @property
    def holds(self):
        return self.at_most is None or self.value <= self.at_most

    def __str__(self):
        target = "" if self.at_most is None else f"at most {self.at_most:g}{self.unit}"
        verdict = "" if self.holds else " MISSED"
        return f"| {self.what} | {self.value:.3g}{self.unit}{verdict} | {target} | {self.details} |"


def seconds(work):
    gc.collect()
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def ratio(what, work, yardstick, at_most, rounds=5):
    """Take turns, and keep the best of each: noise only ever adds time."""
    pairs = [(seconds(work), seconds(yardstick)) for _ in range(rounds)]
    ours, theirs = map(min, zip(*pairs, strict=True))
    details = f"{ours * 1000:,.1f} ms against {theirs * 1000:,.1f} ms"
    return Figure(what, ours / theirs, "x", at_most, details)


def peak_megabytes(script):
    """The most memory that a fresh Python process holds while it runs `script`."""
    report = "\nprint(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    out = subprocess.check_output([sys.executable, "-c", script + report], cwd=ROOT, text=True)
    return int(out.split()[-1]) / 1024


def cells_into_dict(side):
    cells = {}
    for x in range(side):
        for y in range(side):
            for z in range(side):
                cells[x, y, z] = "stone"
    return cells
