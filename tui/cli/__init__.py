"""The `craftbench` command. Each subcommand is a module here with a `main(options)`."""

import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext
from importlib import import_module
from keyword import iskeyword

from compiler.limits.memory import memory_limit
from compiler.targets import UnfitTargetError
from compiler.text.diagnostics import Diagnostic
from compiler.text.internal_errors import internal_error, out_of_memory
from compiler.text.source import Source
from compiler.text.textfile import UnreadableError
from tui.cli.arguments import parse_arguments
from tui.cli.reporting import Exit, UsageError, print_failure_as_json, report, tell, wrong_usage
from tui.cli.streams import discard, prepare_streams, until_reader_leaves
from tui.settings.config import current_config


def main(arguments: Sequence[str] | None = None) -> int:
    prepare_streams()
    # numpy would start a thread per core, for linear algebra that we never do.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    options = parse_arguments(sys.argv[1:] if arguments is None else arguments)
    status: int = Exit.DONE
    try:
        with until_reader_leaves(sys.stdout):
            status = _carry_out(options)
    except KeyboardInterrupt:
        return Exit.INTERRUPTED
    except OSError as problem:  # Such as a full disk behind `> file`.
        discard(sys.stdout)
        tell(f"I can't go on: {problem.strerror or problem}.")
        return Exit.USAGE
    return status


def _carry_out(options: Namespace) -> int:
    module = options.command + "_" * iskeyword(options.command)
    try:
        with _memory_limit_for(options.command):
            status: int = import_module(f"{__name__}.{module}").main(options)
    except (UsageError, UnreadableError, UnfitTargetError) as problem:
        _give_up(options, wrong_usage(str(problem)))
        return Exit.USAGE
    except MemoryError as problem:
        failure, file = out_of_memory(problem), getattr(options, "file", "")
        if getattr(options, "json", False):
            print_failure_as_json(options.command, failure, file)
        else:
            report([failure], Source("", file))
        return Exit.PROGRAM_ERROR
    except Exception as problem:
        if isinstance(problem, OSError) or os.environ.get("CRAFTBENCH_TRACEBACK"):
            raise
        _give_up(options, internal_error(problem))
        return Exit.PROGRAM_ERROR
    return status


def _memory_limit_for(command: str) -> AbstractContextManager[None]:
    """The workbench and `grade` compile in the runner, which has the same limit."""
    if command in ("check", "run", "show", "build"):
        return memory_limit(current_config().max_megabytes)
    return nullcontext()


def _give_up(options: Namespace, failure: Diagnostic) -> None:
    tell(f"{failure.message} {failure.hint}" if failure.hint else failure.message)
    if getattr(options, "json", False):
        print_failure_as_json(options.command, failure, getattr(options, "file", ""))
