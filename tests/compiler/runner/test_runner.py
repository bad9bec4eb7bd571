"""Whatever a job does, it can be stopped, its death is told, and it does not outlive its owner."""

import os
import signal
import subprocess
import sys
import time
from functools import partial

import pytest

from compiler.runner.client import Runner
from compiler.runner.failures import JobDiedError, diagnose
from compiler.runner.messages import Allowance
from compiler.simulator.errors import Cancelled
from tests.support import ROOT, unruly
from tests.support.processes import eventually, is_alive


@pytest.fixture(scope="module")
def runner():
    with Runner() as runner:
        yield runner


def failure_of(runner, work, **allowed):
    with runner.start(Allowance(**allowed)) as process, pytest.raises(Exception) as caught:
        process.call(work)
    return diagnose(caught.value)


def test_a_job_is_another_process_in_our_folder(runner, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with runner.start(Allowance()) as process:
        assert process.call(os.getpid) != os.getpid()
        assert process.call(os.getcwd) == str(tmp_path)


def test_a_job_reports_and_receives(runner):
    heard, lines = [], ["b", "end"]
    with runner.start(Allowance()) as process:

        def hear(news):
            heard.append(news)
            process.send(lines.pop(0))

        process.call(partial(unruly.echo, "a"), hear)
    assert heard == ["A", "B"]


def test_a_held_object_keeps_its_state(runner):
    with runner.start(Allowance()) as process:
        remote = process.hold(list)
        remote.ask(list.append, 7)
        assert remote.ask(list.copy) == [7]
    with pytest.raises(Cancelled):
        remote.ask(list.copy)


def test_stopping_kills_a_job_that_hears_nothing_and_its_children(runner):
    process, pids = runner.start(Allowance()), []

    def hear(pid):
        pids.append(pid)
        if len(pids) == 2:
            assert all(map(is_alive, pids))
            process.stop()

    with pytest.raises(Cancelled):
        process.call(unruly.spin_with_a_child, hear)
    eventually(lambda: not any(map(is_alive, pids)))


def test_a_job_is_killed_when_its_processor_time_is_used(runner):
    assert failure_of(runner, unruly.spin, seconds=0.05).code == "step-limit"


def test_waiting_uses_no_processor_time(runner):
    with runner.start(Allowance(seconds=0.2)) as process:
        assert process.call(partial(time.sleep, 0.4)) is None


def test_the_memory_limit_holds_for_any_work(runner):
    failure = failure_of(runner, unruly.hoard, megabytes=20)
    assert failure.code == "memory-limit"
    assert "20 MB" in failure.message
    assert (
        failure_of(runner, partial(unruly.allocate, 4 << 30), megabytes=20).code == "memory-limit"
    )


def test_a_death_is_a_diagnostic(runner):
    failure = failure_of(runner, unruly.die)
    assert failure.code == "process-stopped"
    assert "SIGKILL" in failure.message


@pytest.mark.parametrize(
    ("work", "said"), [(unruly.fail, "KeyError: 'a[/'"), (unruly.fail_unpicklably, "ValueError")]
)
def test_a_bug_in_a_job_is_an_internal_error(runner, work, said):
    failure = failure_of(runner, work)
    assert failure.code == "internal-error"
    assert said in failure.hint


def test_stopped_jobs_leave_no_open_files(runner):
    def open_files():
        with runner.start(Allowance()) as process:
            server = process.call(os.getppid)
        return len(os.listdir("/proc/self/fd")), len(os.listdir(f"/proc/{server}/fd"))

    ours, its = open_files()
    stopped = [runner.start(Allowance()) for _ in range(20)]
    for process in stopped:
        process.stop()
    assert open_files()[0] <= ours
    eventually(lambda: open_files()[1] <= its + 2)


def test_a_killed_server_is_replaced_and_its_job_can_still_be_stopped():
    with Runner() as runner:
        process, pids = runner.start(Allowance()), []
        server = process.call(os.getppid)

        def hear(pid):
            pids.append(pid)
            os.kill(server, signal.SIGKILL)
            eventually(lambda: not is_alive(server))
            process.stop()

        with pytest.raises(Cancelled):
            process.call(unruly.spin, hear)
        eventually(lambda: not is_alive(pids[0]))
        with runner.start(Allowance()) as process:
            assert process.call(os.getppid) != server


def test_a_job_that_cannot_start_is_a_diagnostic(monkeypatch):
    monkeypatch.setattr(sys, "executable", "/no/such/python")
    with Runner() as runner, pytest.raises(JobDiedError):
        runner.start(Allowance())


OWNER = """
import os
from compiler.runner.client import Runner
from compiler.runner.messages import Allowance
from tests.support import unruly
process = Runner().start(Allowance())
print(process.call(os.getppid), flush=True)
process.call(unruly.spin_with_a_child, lambda pid: print(pid, flush=True))
"""


def test_nothing_outlives_an_owner_that_is_killed():
    with subprocess.Popen([sys.executable, "-c", OWNER], cwd=ROOT, stdout=subprocess.PIPE) as owner:
        pids = [int(owner.stdout.readline()) for _ in range(3)]
        assert all(map(is_alive, pids))
        owner.kill()
    eventually(lambda: not any(map(is_alive, pids)))
