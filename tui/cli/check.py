"""`craftbench check`: diagnostics only."""

import json
import sys
from argparse import Namespace

from compiler.text.diagnostics import has_errors
from compiler.text.internal_errors import out_of_memory
from compiler.text.source import Source
from compiler.text.textfile import UnreadableError
from tui.cli.loading import load
from tui.cli.reporting import JSON_FORMAT, Exit, as_json, report, tell, wrong_usage
from tui.cli.streams import until_reader_leaves


def main(options: Namespace) -> Exit:
    status = Exit.DONE
    found: list[dict[str, object]] = []
    for file in options.files:
        try:
            compilation = load(file, options.language)
        except UnreadableError as problem:
            status = Exit.USAGE
            tell(str(problem))
            found += as_json([wrong_usage(str(problem))], Source("", file))
            continue
        try:
            diagnostics = compilation.diagnostics
        except MemoryError as problem:
            diagnostics = [out_of_memory(problem)]
        if has_errors(diagnostics):
            status = max(status, Exit.PROGRAM_ERROR)
        if options.json:
            found += as_json(diagnostics, compilation.source)
        else:
            report(diagnostics, compilation.source)
    if options.json:
        verdict = {"format": JSON_FORMAT, "ok": status is Exit.DONE, "diagnostics": found}
        with until_reader_leaves(sys.stdout):
            print(json.dumps(verdict))
    return status
