"""In the runner: takes one version of the text through the compiler and the simulator.

It reports what it knows as soon as it knows it, as it may be killed at any moment.
"""

import gc
import time
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from compiler.editing.completion import Names
from compiler.entry import example_call
from compiler.ir.nodes import Entry
from compiler.limits.garbage_collection import collector_paused
from compiler.pipeline import Compilation
from compiler.runner import job
from compiler.runner.failures import diagnose
from compiler.simulator.outcome import Run
from compiler.simulator.progress import Progress
from compiler.simulator.speed.code_cache import CodeCache
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Swatch
from tui.workspace.request import Request
from tui.workspace.statements import Statements
from tui.workspace.transcript import Moment, State, Transcript

# Sending and drawing a big world takes time, so a run in progress sends its world less often.
_SECONDS_PER_CHUNK = 0.002
# The workbench gets this long to draw a result, before less urgent news is worked out and sent.
_DRAWING_SECONDS = 0.03


class Checked(NamedTuple):
    ok: bool
    diagnostics: Sequence[Diagnostic]
    swatches: Sequence[Swatch]
    # A way to call each of the program's functions, and the call that was chosen.
    calls: Sequence[str] = ()
    entry: Entry | None = None


class Ran(NamedTuple):
    run: Run
    # For a program with no world: the console as it is at the first read, or at the end.
    console: Moment | None


class StillRunning(NamedTuple):
    notice: Diagnostic
    # None if it is too soon to send it again.
    so_far: Ran | None


class Index(NamedTuple):
    """What the editor needs to know about places in the text. The world is sent before this."""

    names: Names | None
    statements: Statements | None


class TargetWarnings(NamedTuple):
    found: Sequence[Diagnostic]


def check(request: Request) -> None:
    """For a text that is not to be run."""
    compilation = request.compile()
    job.report(_checked(compilation))
    job.report(_index(compilation))


def check_and_run(cache: CodeCache, request: Request) -> None:
    compilation = request.compile()
    with collector_paused():
        checked = _with_entry(_checked(compilation), compilation, request.wishes.call)
        job.report(checked)
        if checked.entry:
            _ = compilation.optimized
        gc.freeze()  # All of this is needed to the end, so the collector need never look at it.
    if checked.entry:
        job.report(_Preview(request, compilation).run(checked.entry, cache))
    time.sleep(_DRAWING_SECONDS)
    if checked.entry and cache.misses:
        job.report(cache)
    job.report(_index(compilation))
    if checked.entry and (found := _target_warnings(request, compilation, checked.entry)):
        job.report(TargetWarnings(found))


def _checked(compilation: Compilation) -> Checked:
    swatches = compilation.analysis.swatches if compilation.analysis else ()
    return Checked(compilation.ok, compilation.diagnostics, swatches)


def _with_entry(checked: Checked, compilation: Compilation, call: str | None) -> Checked:
    program, language = compilation.ir, compilation.language
    if program is None:
        return checked
    if language.starts_with_call:
        calls = [example_call(each, language) for each in program.functions]
        checked = checked._replace(calls=calls)
    entry = compilation.entry(call)
    if isinstance(entry, Diagnostic):
        return checked._replace(diagnostics=[entry, *checked.diagnostics])
    return checked._replace(entry=entry)


def _index(compilation: Compilation) -> Index:
    return Index(Names.of(compilation), Statements(compilation) if compilation.ok else None)


class _Preview:
    """A run up to its end, or to its first read."""

    def __init__(self, request: Request, compilation: Compilation) -> None:
        self._request = request
        self._compilation = compilation
        self._transcript = None if request.language.builds else Transcript()
        self._has_reported = False
        self._next_world_at = 0.0

    def run(self, entry: Entry, cache: CodeCache) -> Ran:
        settings = replace(self._request.settings(), on_progress=self._report, code_cache=cache)
        if self._transcript:
            settings = replace(settings, terminal=self._transcript)
        run = self._compilation.run(entry, settings)
        if self._transcript and run.failure:
            self._transcript.report(run.failure, self._request.source)
        return self._ran(run, State.after(run))

    def _report(self, progress: Progress) -> None:
        so_far = None
        if time.monotonic() >= self._next_world_at:
            so_far = self._ran(progress.run, State.RUNNING)
            chunks = 0 if self._transcript else sum(1 for _ in progress.run.world.written())
            self._next_world_at = time.monotonic() + chunks * _SECONDS_PER_CHUNK
        job.report(StillRunning(progress.notice, so_far))
        if not self._has_reported:
            self._has_reported = True
            job.report(_index(self._compilation))

    def _ran(self, run: Run, state: State) -> Ran:
        """The program's own values stay here: they can be of any size and depth."""
        if self._transcript:
            return Ran(replace(run, result=None, output=""), self._transcript.moment(state))
        return Ran(replace(run, result=None), None)


def _target_warnings(request: Request, compilation: Compilation, entry: Entry) -> list[Diagnostic]:
    """Even a target's errors are only warnings here, where the program runs all the same."""
    if not request.language.targets:
        return []
    target = request.wishes.target or request.language.targets[0]
    try:
        found = compilation.generate(target, entry).diagnostics
    except Exception as problem:
        found = [diagnose(problem)]
    return [
        replace(each, severity="warning", message=f"For {target}: {each.message}") for each in found
    ]
