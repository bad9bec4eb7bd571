"""Takes one version of the text through the compiler and the simulator, off the UI thread."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from compiler.diagnostics import Diagnostic, error
from compiler.pipeline import Compilation
from compiler.simulator.errors import Cancelled
from compiler.source import NOWHERE, Swatch
from compiler.wording import shorten
from tui.viewer import Scene

if TYPE_CHECKING:
    from compiler.ir.nodes import Entry
    from compiler.simulator.run import Run

# A build that takes longer than this reports early. A quicker one redraws the screen only once.
_PATIENCE_SECONDS = 0.05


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
    # The compiler itself failed, so asking the compilation for more may fail again.
    crashed: bool = False


def make_build(
    compilation: Compilation,
    call: str | None,
    report: Callable[[Build], None],
    is_cancelled: Callable[[], bool],
) -> None:
    """Report the finished build and, before it, the checked one if the run keeps us waiting."""
    deadline: float | None = time.monotonic() + _PATIENCE_SECONDS
    build = Build(compilation)

    def check_in() -> bool:
        nonlocal deadline
        if deadline is not None and time.monotonic() > deadline:
            deadline = None
            report(replace(build, running=True))
        return is_cancelled()

    try:
        build = _checked(compilation)
        if compilation.ok and not is_cancelled():
            build = _with_entry(build, call)
        if build.entry and not check_in():
            build = _with_run(build, build.entry, check_in)
    except Cancelled:
        return
    except Exception as problem:
        diagnostics = [internal_error(problem), *build.diagnostics]
        build = replace(build, diagnostics=diagnostics, crashed=True)
    report(build)


def internal_error(problem: Exception) -> Diagnostic:
    detail = f"{type(problem).__name__}: {shorten(str(problem))}"
    hint = f"It is not your fault, and your text is safe. Please report this: {detail}"
    return error("internal-error", "Something went wrong inside craftbench.", NOWHERE, hint)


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


def _with_run(build: Build, entry: "Entry", is_cancelled: Callable[[], bool]) -> Build:
    from compiler.simulator.settings import Settings

    run = build.compilation.run(entry, Settings(is_cancelled=is_cancelled))
    if is_cancelled():
        raise Cancelled
    return replace(
        build,
        diagnostics=[run.failure, *build.diagnostics] if run.failure else build.diagnostics,
        swatches=[*build.swatches, *run.swatches],
        run=run,
        scene=Scene.of(run.world, run.position) if build.compilation.language.builds else None,
    )
