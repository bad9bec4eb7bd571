"""Inside a job's process: carries out the client's calls, one after another."""

import pickle
import resource
import signal
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from compiler.limits.memory import memory_limit, memory_limit_paused
from compiler.runner.messages import Allowance, Call, Channel, Raised, Reported, Returned

# The kernel's limit on memory is far above ours. It is for one huge allocation, which ours
# would only see afterwards. It also counts memory that is reserved and never used.
_KERNEL_SPARE_MEGABYTES = 1024
_LONGEST_TIMER_SECONDS = 100_000_000

# A process serves one client, so these are the state of the whole process.
_channel: Channel
_allowance: Allowance
_held: object


def serve(channel: Channel) -> None:
    """Returns when the client has gone."""
    global _channel, _allowance
    _channel = channel
    with suppress(EOFError, OSError):
        while True:
            call = channel.receive()
            if isinstance(call, Call):  # Else it is a message that the last call did not wait for.
                _allowance = call.allowance
                _answer(call)


def _answer(call: Call) -> None:
    _set_kernel_memory_limit(2 * call.allowance.megabytes + _KERNEL_SPARE_MEGABYTES)
    kill_after(call.allowance.seconds)
    try:
        with memory_limit(call.allowance.megabytes):
            result = call.work()
        _channel.send(Returned(result))
    except Exception as problem:
        _channel.send(Raised(_portable(problem)))


def _set_kernel_memory_limit(megabytes: int) -> None:
    _, hard = resource.getrlimit(resource.RLIMIT_DATA)
    with suppress(ValueError, OSError, OverflowError):  # The machine's own limit is lower.
        resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, hard))


def _portable(problem: Exception) -> Exception:
    """The same error if it survives pickling. Its traceback does not, so that becomes a note."""
    where = "".join(traceback.format_tb(problem.__traceback__, limit=-20))
    try:
        copy: Exception = pickle.loads(pickle.dumps(problem))
    except Exception:
        copy = RuntimeError(f"{type(problem).__name__}: {problem}")
    copy.add_note(f"In the job's process:\n{where}")
    return copy


# For the work that a call does


def report(news: object) -> None:
    """Tell the client about the call's progress."""
    with memory_limit_paused():
        _channel.send(Reported(news))


def receive() -> Any:
    """Wait for something that the client sends during the call. The time limit starts afresh."""
    message = _channel.receive()
    kill_after(_allowance.seconds)
    return message


def kill_after(seconds: float) -> None:
    """Have the kernel end this process when it has used this much more processor time."""
    signal.setitimer(signal.ITIMER_PROF, min(seconds, _LONGEST_TIMER_SECONDS))


# For `client.Remote`


def hold(make: Callable[[], object]) -> None:
    global _held
    _held = make()


def ask_held(question: Callable[..., object], *arguments: object) -> object:
    return question(_held, *arguments)
