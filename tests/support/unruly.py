"""Work for the runner that behaves badly. A job's process imports it from here."""

import os
import signal
import subprocess

from compiler.runner import job


def spin(*_):
    """One operation inside CPython that looks at no signal and never ends."""
    job.report(os.getpid())
    sum(range(10**18))


def spin_with_a_child():
    job.report(subprocess.Popen(["sleep", "600"]).pid)
    spin()


def die(*_):
    os.kill(os.getpid(), signal.SIGKILL)


def hoard():
    kept = []
    while True:
        kept.append([0] * 1000)


def allocate(size):
    return len(bytes(size))


def echo(line):
    while line != "end":
        job.report(line.upper())
        line = job.receive()


def fail(*_):
    raise KeyError("a bug")


def fail_unpicklably():
    raise ValueError(lambda: None)
