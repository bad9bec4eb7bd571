"""`craftbench show`: prints the product of one phase, or the steps that led to it."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from dataclasses import replace

from compiler.exporting import Order, choose_target, produce
from compiler.ir.passes import PASSES
from compiler.pipeline import Compilation
from compiler.simulator.settings import Settings
from compiler.teaching.phases import LISTINGS, list_parse_tree, list_tree
from compiler.teaching.steps.catalogue import PHASES, Status, statuses, steps_of
from compiler.teaching.steps.model import RECORDED_STEPS, Options
from compiler.teaching.steps.printing import line_as_json, step_as_json, steps_as_text, tree_as_dot
from compiler.text.diagnostics import Diagnostic, has_errors
from compiler.text.listing import Line
from compiler.text.wording import listing, printable
from tui.cli.loading import load
from tui.cli.reporting import JSON_FORMAT, Exit, UsageError, as_json, report
from tui.cli.streams import until_reader_leaves

_TREES = {"ast": list_tree, "parse": list_parse_tree}


def main(options: Namespace) -> Exit:
    _check_usage(options)
    compilation = load(options.file, options.language, optimize=options.optimize)
    diagnostics = _show(compilation.skipping(frozenset(options.skip)), options)
    if not options.json:
        report(diagnostics, compilation.source)
    return Exit.PROGRAM_ERROR if has_errors(diagnostics) else Exit.DONE


def _check_usage(options: Namespace) -> None:
    passes = [each.name for each in PASSES]
    if unknown := [name for name in options.skip if name not in passes]:
        raise UsageError(f"There is no pass called {unknown[0]}. Choose {listing(passes)}.")
    if options.dot and options.phase not in _TREES:
        raise UsageError(f"--dot draws a tree, so it needs the phase {listing(list(_TREES))}.")
    if options.dot and (options.steps or options.json):
        raise UsageError("--dot cannot go together with --steps or --json.")


def _show(compilation: Compilation, options: Namespace) -> list[Diagnostic]:
    phase, source = options.phase, compilation.source
    if options.dot:
        _print(tree_as_dot(_TREES[phase](compilation, sys.maxsize)))
        return compilation.diagnostics
    if options.steps:
        steps = steps_of(phase, compilation, _choices_for_steps(compilation, options))
        diagnostics = [*compilation.diagnostics, *steps.diagnostics]
        text = steps_as_text(PHASES[phase].about, steps, source)
        items = (step_as_json(step, source) for step in steps)
    else:
        lines, diagnostics = _product(compilation, options)
        text = map(str, lines)
        items = (line_as_json(line, source) for line in lines)
    if options.json:
        _print_json(compilation, phase, diagnostics, "steps" if options.steps else "lines", items)
    else:
        _print(text)
    return diagnostics


def _choices_for_steps(compilation: Compilation, options: Namespace) -> Options:
    if options.phase == "run":
        return Options(options.call, None, _settings(options, RECORDED_STEPS))
    if options.phase != "output":
        return Options()
    target = choose_target(compilation.language, options.target, bake=options.bake)
    if options.bake or not target.generator:
        raise UsageError("--steps follows a code generator, but this exports the finished blocks.")
    return Options(options.call, target.name)


def _settings(options: Namespace, default_steps: int | None = None) -> Settings:
    from tui.cli.settings import settings_from
    from tui.cli.terminal import StandardTerminal

    settings = settings_from(options.world, options.max_steps or default_steps)
    return replace(settings, terminal=StandardTerminal(silent=True))


def _product(
    compilation: Compilation, options: Namespace
) -> tuple[Sequence[Line], list[Diagnostic]]:
    if options.phase == "output":
        target = choose_target(compilation.language, options.target, bake=options.bake)
        settings = _settings(options)
        order = Order(target, options.call, options.bake, options.minecraft, settings=settings)
        output = produce(compilation, order)
        # A file that has no text shows its figures.
        figures = [Line(output.summary, None)] if output.summary else []
        return output.lines or figures, output.diagnostics
    if options.phase != "run":
        return LISTINGS[options.phase](compilation), compilation.diagnostics
    from tui.cli.layers import describe_world
    from tui.cli.run import run_program

    run, diagnostics = run_program(compilation, options.call, _settings(options))
    texts = run.output.splitlines() if run else []
    if run and compilation.language.builds:
        texts += describe_world(run.world, run.position)
    return [Line(printable(text), None) for text in texts], diagnostics


def _print(lines: Iterable[str]) -> None:
    with until_reader_leaves(sys.stdout):
        sys.stdout.writelines(f"{line}\n" for line in lines)


def _print_json(
    compilation: Compilation,
    phase: str,
    diagnostics: list[Diagnostic],
    key: str,
    items: Iterable[object],
) -> None:
    """The items go out one by one, as a long program has very many."""
    reached = statuses(compilation)
    if compilation.ok and has_errors(diagnostics):
        reached[phase] = Status.STOPPED
    head = {
        "format": JSON_FORMAT,
        "ok": not has_errors(diagnostics),
        "language": compilation.language.name,
        "phase": phase,
        "about": PHASES[phase].about,
        "phases": reached,
        "diagnostics": as_json(diagnostics, compilation.source),
    }
    with until_reader_leaves(sys.stdout):
        sys.stdout.write(f'{json.dumps(head)[:-1]}, "{key}": [')
        sys.stdout.writelines(", " * bool(at) + json.dumps(item) for at, item in enumerate(items))
        sys.stdout.write("]}\n")
