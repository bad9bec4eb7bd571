"""`craftbench [FILE]`: opens the workbench."""

import sys
from argparse import Namespace
from pathlib import Path

from tui.cli.reporting import UsageError
from tui.workbench import responsiveness as tuning


def main(options: Namespace) -> int:
    if options.file == "-" or not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise UsageError(
            "The workbench needs a terminal (over SSH, try ssh -t). "
            "Without one, use 'craftbench run FILE' or 'craftbench check FILE'."
        )
    tuning.before_start()
    from tui.workbench.app import run_workbench

    return run_workbench(
        Path(options.file) if options.file else None, options.language, options.call, options.ascii
    )
