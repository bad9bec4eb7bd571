"""Work for the runner that behaves badly. A job's process imports it from here."""

import os
import signal
import subprocess
import time
from dataclasses import replace
from functools import partial
from unittest.mock import patch

from compiler.pipeline import Compilation
from compiler.runner import job
from compiler.runner.client import Process
from compiler.text.diagnostics import error
from compiler.text.listing import Line
from compiler.text.source import NOWHERE

_generate, _run = Compilation.generate, Compilation.run


def patch_in_jobs(monkeypatch, target, replacement):
    """`monkeypatch.setattr` for the runner's processes. `replacement` has to be picklable."""
    call = Process.call

    def patched_call(process, work, *others):
        return call(process, partial(_with_patch, target, replacement, work), *others)

    monkeypatch.setattr(Process, "call", patched_call)


def _with_patch(target, replacement, work):
    with patch(target, replacement):
        return work()


def spin(*_):
    """One operation inside CPython that looks at no signal and never ends."""
    job.report(os.getpid())
    sum(range(10**18))


def spin_with_a_child():
    job.report(subprocess.Popen(["sleep", "600"]).pid)
    spin()


def spin_silently(*_, **__):
    sum(range(10**18))


def die(*_, **__):
    os.kill(os.getpid(), signal.SIGKILL)


def hoard():
    kept = []
    while True:
        kept.append([0] * 1000)


def allocate(size):
    return len(bytes(size))


def echo(line):
    while line != "end":
        job.report(line.upper())
        line = job.receive()


def fail(*_):
    raise KeyError("a[/")


def fail_unpicklably():
    raise ValueError(lambda: None)


def grumble(_compilation, target=None, entry=None):
    """Stands in for `Compilation.generate`."""
    complaint = error("unsupported", f"No {target} today.", NOWHERE)
    return replace(_generate(_compilation, target, entry), diagnostics=[complaint])


def think_for_ever(_compilation, order):
    """Stands in for `produce`."""
    order.progress("Thinking", 0.5)
    spin_silently()


def list_many(_compilation):
    return [Line(f"item {number}", None) for number in range(100_002)]


def run_as_told(compilation, entry, settings):
    """Stands in for `Compilation.run`. A comment in the program says what happens."""
    if behaviour := {"# spin": spin_silently, "# die": die}.get(compilation.source.text):
        behaviour()
    return _run(compilation, entry, replace(settings, is_cancelled=lambda: False))


def doze(*_):
    """As on a machine that is too busy to run us."""
    time.sleep(0.7)
