"""The `craftbench` command. Each subcommand is a module here with a `main(options)`."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from keyword import iskeyword

from compiler.targets import UnfitTargetError
from compiler.textfile import UnreadableError
from tui.cli.arguments import parse_arguments
from tui.cli.reporting import Exit, UsageError, report_usage_error


def main(arguments: Sequence[str] | None = None) -> int:
    # A program may print what the terminal's encoding lacks. That must not be a crash.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # numpy would start a thread per core, for linear algebra that we never do.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    options = parse_arguments(sys.argv[1:] if arguments is None else arguments)
    try:
        module = options.command + "_" * iskeyword(options.command)
        status: int = import_module(f"{__name__}.{module}").main(options)
        sys.stdout.flush()
    except (UsageError, UnreadableError, UnfitTargetError) as problem:
        report_usage_error(problem)
        return Exit.USAGE
    except KeyboardInterrupt:
        return Exit.INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would flush once more on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.DONE
    return status
