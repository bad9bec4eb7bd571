"""`craftbench run`: runs a program in the simulator."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from compiler.pipeline import Compilation
from compiler.simulator.run import Run
from compiler.simulator.settings import Settings
from compiler.text.diagnostics import Diagnostic, has_errors
from tui.cli.layers import describe_world
from tui.cli.loading import load
from tui.cli.notices import NoticeTerminal
from tui.cli.reporting import JSON_FORMAT, Exit, as_json, report
from tui.cli.settings import settings_from
from tui.cli.streams import until_reader_leaves

_CELLS_AT_A_TIME = 10_000


def main(options: Namespace) -> Exit:
    compilation = load(options.file, options.language, optimize=options.optimize)
    settings = settings_from(options.world, options.max_steps)
    terminal = NoticeTerminal(silent=options.json)
    settings = replace(
        settings, terminal=terminal, on_progress=terminal.listener(lambda: compilation.source)
    )
    with terminal.running():
        run, diagnostics = run_program(compilation, options.call, settings)
    ok = not has_errors(diagnostics)
    # A program that only prints has nothing to say about blocks.
    is_silent = run and ok and compilation.language.builds and not run.output
    with until_reader_leaves(sys.stdout):
        if options.json:
            _print_json(ok, run, as_json(diagnostics, compilation.source))
        elif run and (is_silent or (run.used_world and run.world.bounds())):
            print(*describe_world(run.used_world, run.position), sep="\n")
    if not options.json:
        report(diagnostics, compilation.source)
    return Exit.DONE if ok else Exit.PROGRAM_ERROR


def run_program(
    compilation: Compilation, call: str | None, settings: Settings
) -> tuple[Run | None, list[Diagnostic]]:
    if not compilation.ok:
        return None, compilation.diagnostics
    entry = compilation.entry(call)
    if isinstance(entry, Diagnostic):
        return None, [*compilation.diagnostics, entry]
    compilation.free_syntax()
    run = compilation.run(entry, settings)
    return run, [*compilation.diagnostics, *run.diagnostics]


def _print_json(ok: bool, run: Run | None, diagnostics: list[dict[str, object]]) -> None:
    head = {"format": JSON_FORMAT, "ok": ok, "output": run.output if run else ""}
    tail = {"position": run.position if run else (0, 0, 0), "diagnostics": diagnostics}
    world = run.used_world if run else None
    sys.stdout.write(f"{json.dumps(head)[:-1]}, ")
    _print_cells("blocks", world.changes() if world else iter(()))
    _print_cells("states", world.states() if world else iter(()))
    sys.stdout.write(f"{json.dumps(tail)[1:]}\n")


def _print_cells(key: str, cells: Iterator[tuple[int, int, int, str]]) -> None:
    """They go out in batches: as one Python list, a big world would fill the memory."""
    sys.stdout.write(f'"{key}": [')
    separator = ""
    while batch := list(islice(cells, _CELLS_AT_A_TIME)):
        sys.stdout.write(separator + json.dumps(batch)[1:-1])
        separator = ", "
    sys.stdout.write("], ")
