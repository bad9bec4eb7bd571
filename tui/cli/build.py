"""`craftbench build`: writes a file for the game, from a program or from a file of blocks."""

import sys
from argparse import Namespace
from pathlib import Path

from compiler.exporting import Order, choose_target, choose_target_for_blocks, convert, produce
from compiler.languages import ENDINGS
from compiler.targets import TARGETS, Output, Target
from compiler.text.diagnostics import has_errors
from compiler.text.wording import listing, printable
from compiler.world.formats import read_structure
from tui.cli.loading import is_file_of_blocks, load
from tui.cli.progress import progress_line
from tui.cli.reporting import Exit, UsageError, report, tell
from tui.cli.settings import settings_from
from tui.cli.writing import check_destination, write_result


def main(options: Namespace) -> Exit:
    is_conversion = is_file_of_blocks(options.file, options.language)
    target, output = _convert(options) if is_conversion else _build(options)
    if has_errors(output.diagnostics):
        return Exit.PROGRAM_ERROR
    write_result(options.output, output.content, is_text=output.data is None)
    if options.output != "-":
        _warn_of_unknown_ending(options, target)
        wrote = f"Wrote {Path(options.output)}: {target.description}. {output.summary}"
        print(printable(wrote.strip()), file=sys.stderr)
        for number, step in enumerate(output.instructions, 1):
            print(printable(f"  {number}. {step}"), file=sys.stderr)
    return Exit.DONE


def _build(options: Namespace) -> tuple[Target, Output]:
    compilation = load(options.file, options.language, optimize=options.optimize)
    check_destination(options.output, options.file)
    target = choose_target(
        compilation.language, options.target, _ending(options), bake=options.bake
    )
    with progress_line() as progress:
        settings = settings_from(options.world, options.max_steps)
        order = Order(
            target,
            options.call,
            options.bake,
            options.minecraft,
            _name(options),
            settings,
            progress,
        )
        output = produce(compilation, order)
    report(output.diagnostics, compilation.source)
    return target, output


def _convert(options: Namespace) -> tuple[Target, Output]:
    for flag in ("call", "world", "max_steps", "language"):
        if getattr(options, flag):
            raise UsageError(
                f"--{flag.replace('_', '-')} is for a program, and {options.file} is a file of "
                "blocks. Leave it out to convert the file."
            )
    if any(_ending(options) in endings for endings in ENDINGS.values()):
        raise UsageError(f"To make a program of {options.file}, use craftbench import.")
    check_destination(options.output, options.file)
    target, path = choose_target_for_blocks(options.target, _ending(options)), Path(options.file)
    with progress_line() as progress:
        progress("Reading the file", 0)
        order = Order(
            target, minecraft=options.minecraft, file_name=_name(options), progress=progress
        )
        output = convert(read_structure(path), path.name, order, optimize=options.optimize)
    for each in output.diagnostics:  # There is no line of source to show.
        tell(f"{each.severity}[{each.code}]: {each.message} {each.hint or ''}".strip())
    return target, output


def _name(options: Namespace) -> str:
    return "" if options.output == "-" else Path(options.output).name


def _ending(options: Namespace) -> str:
    return Path(options.output).suffix.lower()


def _warn_of_unknown_ending(options: Namespace, target: Target) -> None:
    known = list(dict.fromkeys(each.ending for each in TARGETS.values()))
    if _ending(options) not in ("", *known) and not options.target:
        tell(
            f"warning: No target has the ending {_ending(options)}, so this file is "
            f"{target.description}. The endings are {listing(known, 'and')}."
        )
