"""Takes one version of the text through the compiler and the simulator, off the UI thread."""

import os
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from compiler.pipeline import Compilation
from compiler.simulator.errors import Cancelled
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.internal_errors import internal_error
from compiler.text.source import NOWHERE, Swatch
from compiler.text.textfile import UnreadableError
from compiler.world.names import UnknownWorldError
from tui.console.transcript import Moment, State, Transcript
from tui.settings.config import configured_settings
from tui.viewer import Scene
from tui.workspace.printout import Printout

if TYPE_CHECKING:
    from compiler.ir.nodes import Entry
    from compiler.simulator.run import Run
    from compiler.world.structure import Structure
    from compiler.world.terrain import Terrain

# A build that takes longer than this reports early. A quicker one redraws the screen only once.
_PATIENCE_SECONDS = 0.1


class Wishes(NamedTuple):
    """What the user has chosen. None leaves it to the program, or to its language."""

    call: str | None = None
    world: str | None = None
    target: str | None = None


@dataclass(frozen=True, eq=False)
class Build:
    """All that the panes show about one version of the text."""

    compilation: Compilation
    diagnostics: Sequence[Diagnostic] = ()
    swatches: Sequence[Swatch] = ()
    # A way to call each of the program's functions, and the call that was chosen.
    calls: Sequence[str] = ()
    entry: "Entry | None" = None
    running: bool = False
    run: "Run | None" = None
    scene: Scene | None = None
    printout: Printout = field(default_factory=Printout)
    # For a program with no world: the console as it is at the first read, or at the end.
    console: Moment | None = None
    target: str | None = None
    # The compiler itself failed, so asking the compilation for more may fail again.
    crashed: bool = False


def make_build(
    compilation: Compilation,
    wishes: Wishes,
    report: Callable[[Build], None],
    is_cancelled: Callable[[], bool],
) -> None:
    """Report the finished build and, before it, the checked one if the run keeps us waiting.

    If the target has warnings, a last report adds them: the world need not wait for the code.
    """
    deadline: float | None = time.monotonic() + _PATIENCE_SECONDS
    build = Build(compilation)

    def check_in() -> bool:
        nonlocal deadline
        if deadline is not None and time.monotonic() > deadline:
            deadline = None
            report(replace(build, running=True))
        return is_cancelled()

    try:
        build = replace(_checked(compilation), target=wishes.target)
        if compilation.ok and not is_cancelled():
            build = _with_entry(build, wishes.call)
        if build.entry and not check_in():
            build = _with_run(build, build.entry, wishes.world, check_in)
    except Cancelled:
        return
    except Exception as problem:
        diagnostics = [diagnostic_for(problem), *build.diagnostics]
        build = replace(build, diagnostics=diagnostics, crashed=True)
    report(build)
    if build.run and not is_cancelled() and (warnings := _target_warnings(build)):
        report(replace(build, diagnostics=[*build.diagnostics, *warnings]))


def build_of_structure(compilation: Compilation, structure: "Structure") -> Build:
    """A file that is opened for viewing takes the place of the program's own world."""
    return replace(_checked(compilation), scene=Scene.of(structure.as_world(), (0, 0, 0)))


def starting_world(name: str | None) -> "Terrain | None":
    """`name` is a built-in world's, or a file's path."""
    from compiler.world.starting_worlds import terrain_named, world_choice

    if not name:
        return None
    choice = world_choice(name)
    if isinstance(choice, Path) and os.path.isfile(choice):
        return _saved_world(choice, choice.stat().st_mtime_ns)
    return terrain_named(choice)


@lru_cache(maxsize=1)
def _saved_world(path: Path, _changed_at: int) -> "Terrain":
    """Every edit needs the world again, and a big file is slow to read."""
    from compiler.world.starting_worlds import terrain_named

    return terrain_named(path)


def diagnostic_for(problem: Exception) -> Diagnostic:
    """The file of a chosen world can vanish or be spoilt. Anything else is our own fault."""
    if isinstance(problem, UnknownWorldError | UnreadableError):
        return error("unknown-world", str(problem), NOWHERE)
    return internal_error(problem)


def _checked(compilation: Compilation) -> Build:
    analysis = compilation.analysis
    return Build(compilation, compilation.diagnostics, analysis.swatches if analysis else ())


def _with_entry(build: Build, call: str | None) -> Build:
    from compiler.entry import example_call

    program, language = build.compilation.ir, build.compilation.language
    if program and language.starts_with_call:
        build = replace(build, calls=[example_call(each, language) for each in program.functions])
    entry = build.compilation.entry(call)
    if isinstance(entry, Diagnostic):
        return replace(build, diagnostics=[entry, *build.diagnostics])
    return replace(build, entry=entry)


def _with_run(
    build: Build, entry: "Entry", world: str | None, is_cancelled: Callable[[], bool]
) -> Build:
    terrain, transcript = starting_world(world), Transcript()
    settings = replace(configured_settings(), is_cancelled=is_cancelled, terrain=terrain)
    builds = build.compilation.language.builds
    run = build.compilation.run(
        entry, settings if builds else replace(settings, terminal=transcript)
    )
    if is_cancelled():
        raise Cancelled
    build = replace(
        build,
        diagnostics=[*reversed(run.diagnostics), *build.diagnostics],
        swatches=[*build.swatches, *run.swatches],
        run=run,
    )
    if builds:
        scene = Scene.of(run.world, run.position, run.heading, run.trail)
        return replace(build, scene=scene, printout=Printout(run.output))
    if run.failure:
        transcript.report(run.failure, build.compilation.source)
    return replace(build, console=transcript.moment(State.after(run)))


def _target_warnings(build: Build) -> list[Diagnostic]:
    """Even a target's errors are only warnings here, where the program runs all the same."""
    if not build.compilation.language.targets:
        return []
    target = build.target or build.compilation.language.targets[0]
    try:
        found = build.compilation.generate(target, build.entry).diagnostics
    except Exception as problem:
        found = [internal_error(problem)]
    return [
        replace(each, severity="warning", message=f"For {target}: {each.message}") for each in found
    ]
