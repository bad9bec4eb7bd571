"""`craftbench build`: writes a file for the game."""

import sys
from argparse import Namespace
from pathlib import Path

from compiler.exporting import Order, choose_target, produce
from compiler.text.diagnostics import has_errors
from compiler.text.wording import printable
from tui.cli.loading import load
from tui.cli.progress import progress_line
from tui.cli.reporting import Exit, report
from tui.cli.settings import settings_from
from tui.cli.writing import check_destination, write_result


def main(options: Namespace) -> Exit:
    compilation = load(options.file, options.language, optimize=options.optimize)
    path = Path(options.output)
    check_destination(options.output, options.file)
    ending = path.suffix.lower()
    target = choose_target(compilation.language, options.target, ending, bake=options.bake)
    name = "" if options.output == "-" else path.name
    with progress_line() as progress:
        settings = settings_from(options.world, options.max_steps)
        order = Order(
            target, options.call, options.bake, options.minecraft, name, settings, progress
        )
        output = produce(compilation, order)
    report(output.diagnostics, compilation.source)
    if has_errors(output.diagnostics):
        return Exit.PROGRAM_ERROR
    write_result(options.output, output.content, is_text=output.data is None)
    if options.output != "-":
        print(
            printable(f"Wrote {path}: {target.description}. {output.summary}".strip()),
            file=sys.stderr,
        )
        for number, step in enumerate(output.instructions, 1):
            print(printable(f"  {number}. {step}"), file=sys.stderr)
    return Exit.DONE
