"""`craftbench show`: prints the product of one phase."""

import sys
from argparse import Namespace

from compiler.diagnostics import has_errors
from compiler.listing import as_text
from compiler.phases import LISTINGS
from tui.cli.build import choose_target, generate
from tui.cli.loading import load
from tui.cli.reporting import Exit, report


def main(options: Namespace) -> Exit:
    compilation = load(options.file, options.language, optimize=options.optimize)
    diagnostics = compilation.diagnostics
    if options.phase == "output":
        target = choose_target(compilation.language, options.target)
        output = generate(compilation, target, options.call)
        lines, diagnostics = output.lines, output.diagnostics
    else:
        lines = LISTINGS[options.phase](compilation)
    sys.stdout.write(as_text(lines))
    report(diagnostics, compilation.source)
    return Exit.PROGRAM_ERROR if has_errors(diagnostics) else Exit.DONE
