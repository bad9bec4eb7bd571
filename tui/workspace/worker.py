"""Does the workbench's slow work in the background, so that typing never waits.

Each job has a thread, which mostly waits: compiling and running are done by the runner, in a
process that is killed when the job is cancelled.
"""

import asyncio
import threading
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from compiler import limits
from compiler.runner.client import Preparation, Process, Remote, Runner
from compiler.runner.messages import Allowance
from compiler.runner.warm_up import warm_up
from compiler.simulator.errors import Cancelled
from tui.workspace.request import Request, starting_world

Result = TypeVar("Result")
# Has the UI thread call a function. It may be called from any thread.
Post = Callable[[Callable[[], None]], object]
# Of processor time, on top of what the run's own limit allows.
_COMPILING_SECONDS = 120


def start_process(runner: Runner, request: Request, work: Callable[..., object]) -> Process:
    """A process within the user's limits, with all that `work` needs loaded already."""
    seconds = limits.SECONDS * limits.time_factor(request.max_steps) + _COMPILING_SECONDS
    module = (work.func if isinstance(work, partial) else work).__module__
    preparations: list[Preparation] = [
        partial(warm_up, request.language, module),
        partial(starting_world, request.wishes.world),
    ]
    return runner.start(Allowance(request.max_megabytes, seconds), preparations)


class Job:
    """A piece of work. It is cancelled as soon as a newer one is submitted in its lane."""

    def __init__(self, work: Callable[["Job"], None], runner: Runner, post: Post) -> None:
        self.work = work
        self._cancelled = threading.Event()
        self._runner, self._post = runner, post
        self._started: list[Process] = []
        self._deliveries = 0

    @property
    def cancelled(self) -> bool:
        return self._cancelled.is_set()

    def cancel(self) -> None:
        self._cancelled.set()
        self.stop_processes()

    def stop_processes(self) -> None:
        for process in self._started:
            process.stop()

    def check(self) -> None:
        """For work on the thread itself. Raises `Cancelled`."""
        if self.cancelled:
            raise Cancelled

    def sleep(self, seconds: float) -> None:
        """Raises `Cancelled`."""
        self._cancelled.wait(seconds)
        self.check()

    def deliver(self, receiver: Callable[[Result], object], result: Result) -> None:
        """Hand a result to the UI thread, unless it is no longer wanted when it gets there."""
        self._deliveries += 1

        def arrive() -> None:
            if not self.cancelled:
                receiver(result)

        self._post(arrive)

    def deliver_if_slow(
        self, receiver: Callable[[Result], object], result: Result, seconds: float
    ) -> None:
        """Deliver a first result after a while, unless another has been delivered by then."""
        before = self._deliveries

        def arrive() -> None:
            if not self.cancelled and self._deliveries == before:
                receiver(result)

        def wait() -> None:
            asyncio.get_running_loop().call_later(seconds, self._post, arrive)

        self._post(wait)

    def start_process(self, request: Request, work: Callable[..., object]) -> Process:
        """A process that is ready for `work`. Cancelling this job kills it."""
        self.check()
        process = start_process(self._runner, request, work)
        self._started.append(process)
        if self.cancelled:  # It happened while the process was being started.
            process.stop()
        return process

    def run(
        self,
        request: Request,
        work: Callable[[Request], Result],
        on_report: Callable[[Any], object] = lambda _: None,
    ) -> Result:
        """Call `work(request)` in the runner, and wait for it. Raises as `Process.call` does."""
        with self.start_process(request, work) as process:
            return process.call(partial(work, request), on_report)

    def hold(self, request: Request, make: Callable[[Request], Result]) -> Remote[Result]:
        """Like `run`, but the result stays in the runner until its receiver closes it."""
        process = self.start_process(request, make)
        try:
            return process.hold(partial(make, request))
        except Exception:
            process.stop()
            raise


class Worker:
    """Keeps only the newest job of each lane. With nothing to do it has no threads.

    A lane is a name for one kind of work, such as "build" or "recording".
    """

    def __init__(self, runner: Runner, post: Post, on_fault: Callable[[Exception], None]) -> None:
        """`on_fault` hears, on the UI thread, of an error in a job or in showing its result."""
        self.runner = runner
        self._post_unguarded = post
        self._on_fault = on_fault
        self._newest: dict[str, Job] = {}
        self._threads: dict[str, threading.Thread] = {}
        self._is_started = False

    @property
    def idle(self) -> bool:
        """Whether every job has finished, and the UI thread has received all that they sent."""
        return not self._newest

    def start(self) -> None:
        """Jobs wait until now, so that they cannot delay the first paint."""
        self._is_started = True
        for lane, job in self._newest.items():
            self._launch(lane, job)

    def stop(self) -> None:
        self._is_started = False
        for lane in list(self._newest):
            self.cancel(lane)

    def submit(self, lane: str, work: Callable[[Job], None], delay: float = 0) -> None:
        self.cancel(lane)
        self._newest[lane] = job = Job(work, self.runner, self._post)
        if self._is_started:
            asyncio.get_running_loop().call_later(delay, self._launch, lane, job)

    def cancel(self, lane: str) -> None:
        if job := self._newest.pop(lane, None):
            job.cancel()

    def _launch(self, lane: str, job: Job) -> None:
        if not job.cancelled:
            arguments = lane, job, self._threads.get(lane)
            thread = threading.Thread(target=self._do, args=arguments, name=lane, daemon=True)
            self._threads[lane] = thread
            thread.start()

    def _do(self, lane: str, job: Job, earlier: threading.Thread | None) -> None:
        if earlier:
            earlier.join()  # It may be in the middle of drawing a big world.
        try:
            job.check()
            job.work(job)
        except Cancelled:
            pass
        except Exception as problem:
            job.stop_processes()
            job.deliver(self._on_fault, problem)
        job.deliver(self._newest.pop, lane)

    def _post(self, call: Callable[[], None]) -> None:
        def guarded() -> None:
            try:
                call()
            except Exception as problem:
                self._on_fault(problem)

        self._post_unguarded(guarded)
