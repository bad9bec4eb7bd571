"""Runs the real command in a process that is killed if it takes too much memory or time."""

import json
import os
import resource
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from tempfile import TemporaryFile

from tests.support import ROOT

MEMORY_BYTES = 2 * 1024**3
PROCESSOR_SECONDS = 90


def run_capped(commands):
    """The exit status, length of stdout, and stderr of each command line."""
    done = subprocess.run(
        [sys.executable, "-m", __name__],
        input=json.dumps(commands),
        cwd=ROOT,
        # Each of numpy's threads would reserve address space of its own.
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return json.loads(done.stdout)


def _run(arguments):
    from tui.cli import main

    with TemporaryFile("w+") as out, TemporaryFile("w+") as err:
        with redirect_stdout(out), redirect_stderr(err):
            status = main(arguments)
        out.seek(0)
        err.seek(0)
        return status, len(out.read()), err.read()


if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (PROCESSOR_SECONDS, PROCESSOR_SECONDS))
    print(json.dumps([_run(arguments) for arguments in json.load(sys.stdin)]))
