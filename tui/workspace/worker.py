"""A thread on which the workbench compiles and runs, so that typing never waits."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from compiler import limits
from compiler.simulator.errors import Cancelled

Result = TypeVar("Result")
# Has the UI thread call a function. It may be called from any thread.
Post = Callable[[Callable[[], None]], object]


def start_thread(work: Callable[[], None], name: str) -> threading.Thread:
    """The thread has room for a program's deepest recursion, and never holds up quitting."""
    usual = threading.stack_size(limits.THREAD_STACK_BYTES)
    thread = threading.Thread(target=work, name=name, daemon=True)
    thread.start()
    threading.stack_size(usual)
    return thread


@dataclass(eq=False)
class Job:
    """A piece of work. It is cancelled as soon as a newer one takes its lane."""

    lane: str
    work: Callable[["Job"], None]
    due: float
    # Someone is looking at an empty pane until this is done, and it does not take long.
    urgent: bool
    post: Post
    cancelled: bool = False

    def check(self) -> None:
        """For work that can be stopped by an exception. Raises `Cancelled`."""
        if self.cancelled:
            raise Cancelled

    def deliver(self, receiver: Callable[[Result], object], result: Result) -> None:
        """Hand a result to the UI thread, unless it is no longer wanted when it gets there."""

        def arrive() -> None:
            if not self.cancelled:
                receiver(result)

        self.post(arrive)


class Worker:
    """Keeps only the newest job of each lane. With nothing to do it sleeps, without polling."""

    def __init__(self, post: Post, on_fault: Callable[[Exception], None]) -> None:
        """`on_fault` hears, on the UI thread, of an error in a job or in showing its result."""
        self._post_unguarded = post
        self._on_fault = on_fault
        self._thread: threading.Thread | None = None
        self._changed = threading.Condition()
        self._waiting: list[Job] = []
        self._newest: dict[str, Job] = {}
        self._stopped = False

    @property
    def idle(self) -> bool:
        """Whether every job has finished, and the UI thread has received all that they sent."""
        return not self._newest

    def start(self) -> None:
        self._thread = start_thread(self._serve, "compiler")

    def stop(self) -> None:
        with self._changed:
            self._stopped = True
            for job in self._newest.values():
                job.cancelled = True
            self._changed.notify()

    def join(self, seconds: float) -> None:
        """After `stop`, this gives the last job time to end any process that it started."""
        if self._thread:
            self._thread.join(seconds)

    def submit(
        self, lane: str, work: Callable[[Job], None], delay: float = 0, urgent: bool = False
    ) -> None:
        job = Job(lane, work, time.monotonic() + delay, urgent, self._post)
        with self._changed:
            if older := self._newest.get(lane):
                older.cancelled = True
            self._newest[lane] = job
            self._waiting = [*(each for each in self._waiting if each.lane != lane), job]
            self._changed.notify()

    def cancel(self, lane: str) -> None:
        if lane in self._newest:
            self.submit(lane, lambda _: None)

    def give_way(self) -> None:
        """A long job calls this now and then, so that urgent ones need not wait for its end."""
        if self._waiting:
            with self._changed:
                urgent = [job for job in self._waiting if job.urgent]
                self._waiting = [job for job in self._waiting if not job.urgent]
            for job in urgent:
                self._do(job)

    def _post(self, call: Callable[[], None]) -> None:
        def guarded() -> None:
            try:
                call()
            except Exception as problem:
                self._on_fault(problem)

        self._post_unguarded(guarded)

    def _serve(self) -> None:
        while job := self._next_job():
            self._do(job)

    def _next_job(self) -> Job | None:
        with self._changed:
            while not self._stopped:
                job = min(self._waiting, key=lambda each: each.due, default=None)
                if job and job.due <= time.monotonic():
                    self._waiting.remove(job)
                    return job
                self._changed.wait(job.due - time.monotonic() if job else None)
        return None

    def _do(self, job: Job) -> None:
        try:
            job.work(job)
        except Cancelled:
            pass
        except Exception as problem:
            # Left here, it would end this thread and nobody would hear of it.
            job.deliver(self._on_fault, problem)
        job.deliver(self._newest.pop, job.lane)
