"""`craftbench check`: diagnostics only."""

import json
from argparse import Namespace

from compiler.textfile import UnreadableError
from tui.cli.loading import load
from tui.cli.reporting import (
    JSON_FORMAT,
    Exit,
    as_json,
    report,
    report_usage_error,
    usage_error_as_json,
)


def main(options: Namespace) -> Exit:
    status = Exit.DONE
    found: list[dict[str, object]] = []
    for file in options.files:
        try:
            compilation = load(file, options.language)
        except UnreadableError as problem:
            status = Exit.USAGE
            report_usage_error(problem)
            found += usage_error_as_json(problem, file)
            continue
        if not compilation.ok:
            status = max(status, Exit.PROGRAM_ERROR)
        if options.json:
            found += as_json(compilation.diagnostics, compilation.source)
        else:
            report(compilation.diagnostics, compilation.source)
    if options.json:
        print(json.dumps({"format": JSON_FORMAT, "ok": status is Exit.DONE, "diagnostics": found}))
    return status
