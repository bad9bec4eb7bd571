"""The process that forks and kills jobs. It never runs a user's program, so it always answers.

Each job has a lifeline: a socket between the client and this server. When the client's end
closes, the job is killed. The kernel closes it however the client ends, so no job outlives it.
"""

import gc
import os
import selectors
import signal
import socket
import sys
from contextlib import suppress
from typing import NoReturn

from compiler import limits
from compiler.runner import job
from compiler.runner.messages import Channel

# Typing goes before compiling.
_NICENESS = 5
_SECONDS_BETWEEN_REAPINGS = 0.01


class Server:
    def __init__(self, requests: socket.socket) -> None:
        self._requests = requests
        self._selector = selectors.DefaultSelector()
        self._selector.register(requests, selectors.EVENT_READ)
        # The lifelines by process id. A big process takes a while to die, and we do not wait.
        self._living: dict[int, Channel] = {}
        self._dying: dict[int, Channel] = {}

    def serve(self) -> None:
        """Returns when the client has gone."""
        try:
            while self._take_turn():
                self._reap()
        finally:
            signal.signal(signal.SIGTERM, signal.SIG_IGN)
            for pid in list(self._living):
                self._kill(pid)
            for pid in self._dying:
                os.waitpid(pid, 0)

    def _take_turn(self) -> bool:
        events = self._selector.select(_SECONDS_BETWEEN_REAPINGS if self._dying else None)
        unwanted = [key.data for key, _ in events if key.data]
        for pid in unwanted:
            self._kill(pid)
        if len(unwanted) == len(events):
            return True
        _, descriptors, _, _ = socket.recv_fds(self._requests, 1, 2)
        if descriptors:
            self._start(*(Channel(socket.socket(fileno=each)) for each in descriptors))
        return bool(descriptors)

    def _start(self, calls: Channel, lifeline: Channel) -> None:
        try:
            folder, preparations = lifeline.receive()
            with suppress(OSError):
                os.chdir(folder)
            for prepare in preparations:
                with suppress(Exception):  # The job meets the same error, and reports it.
                    prepare()
            # The collector writes to each object that it visits, and a job would copy them all.
            gc.freeze()
            pid = os.fork()
        except (EOFError, OSError):
            lifeline.close()
        else:
            if pid == 0:
                self._become_job(calls, lifeline)
            self._watch(pid, lifeline)
        calls.close()

    def _become_job(self, calls: Channel, lifeline: Channel) -> NoReturn:
        try:
            os.setpgid(0, 0)
            os.nice(_NICENESS)
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
            self._requests.close()
            for each in (lifeline, *self._living.values(), *self._dying.values()):
                each.close()
            job.serve(calls)
        finally:
            os._exit(1)

    def _watch(self, pid: int, lifeline: Channel) -> None:
        # In a group of its own, a job is killed along with the Lua sandbox that it may start.
        # Both sides make the group, as either may get to run first.
        with suppress(OSError):
            os.setpgid(pid, pid)
        with suppress(OSError):
            lifeline.send(pid)
        self._living[pid] = lifeline
        self._selector.register(lifeline.socket, selectors.EVENT_READ, pid)

    def _kill(self, pid: int) -> None:
        with suppress(OSError):
            os.killpg(pid, signal.SIGKILL)
        self._dying[pid] = lifeline = self._living.pop(pid)
        self._selector.unregister(lifeline.socket)

    def _reap(self) -> None:
        """Tell the client how each dead job ended."""
        for pid, lifeline in list(self._dying.items()):
            ended, status = os.waitpid(pid, os.WNOHANG)
            if ended:
                with suppress(OSError):
                    lifeline.send(os.waitstatus_to_exitcode(status))
                self._dying.pop(pid).close()


if __name__ == "__main__":
    limits.lift_python_limits()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    for inherited in (signal.SIGPROF, signal.SIGCHLD):  # Our starter may have ignored them.
        signal.signal(inherited, signal.SIG_DFL)
    Server(socket.socket(fileno=int(sys.argv[1]))).serve()
    os._exit(0)  # Somebody is waiting for this, and there is nothing to tidy up.
