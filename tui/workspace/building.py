"""Starts a build in the runner, and turns each of its reports into a `Build`."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from compiler.simulator.errors import Cancelled
from compiler.simulator.speed.code_cache import CodeCache
from tui.viewer import Scene
from tui.workspace import build_job
from tui.workspace.build import Build
from tui.workspace.build_job import Checked, Index, Ran, StillRunning, TargetWarnings
from tui.workspace.printout import Printout
from tui.workspace.request import Request, diagnostic_for
from tui.workspace.worker import Job

if TYPE_CHECKING:
    from compiler.world.structure import Structure

News = Checked | StillRunning | Ran | CodeCache | Index | TargetWarnings


class Building:
    """Runs on a job's thread, and so do the two listeners."""

    def __init__(
        self,
        request: Request,
        cache: CodeCache | None,
        on_build: Callable[[Build], None],
        on_index: Callable[[Index], None],
    ) -> None:
        # The functions that earlier builds compiled. This build may replace it with a newer one.
        self.cache = cache or CodeCache()
        self._on_build, self._on_index = on_build, on_index
        self._checked = self._latest = Build(request)

    def run(self, job: Job) -> None:
        self._follow(job, partial(build_job.check_and_run, self.cache))

    def view(self, job: Job, structure: "Structure") -> None:
        """A file that is opened for viewing takes the place of the program's own world."""
        scene = Scene.of(structure.as_world(), (0, 0, 0))
        self._checked = self._latest = replace(self._checked, scene=scene)
        self._follow(job, build_job.check)

    def _follow(self, job: Job, work: Callable[[Request], None]) -> None:
        request = self._latest.request
        try:
            with job.start_process(request, work) as process:
                if request.language.builds:
                    import_module("tui.viewer.layers")  # Load numpy while the runner is starting.
                process.call(partial(work, request), self._take)
        except Cancelled:
            raise
        except Exception as problem:
            diagnostics = [diagnostic_for(problem), *self._checked.diagnostics]
            self._on_build(
                replace(self._checked, diagnostics=diagnostics, running=False, crashed=True)
            )

    def _take(self, news: News) -> None:
        build = self._latest
        match news:
            case Index():
                self._on_index(news)
                return
            case CodeCache():
                self.cache = news
                return
            case Checked():
                build = replace(build, **news._asdict(), running=news.entry is not None)
                self._checked = build
            case StillRunning(notice, so_far):
                build = self._with_run(so_far) if so_far else build
                build = replace(build, diagnostics=[notice, *self._checked.diagnostics])
            case Ran():
                build = replace(self._with_run(news), running=False)
            case TargetWarnings(found):
                build = replace(build, diagnostics=[*build.diagnostics, *found])
        self._latest = build
        self._on_build(build)

    def _with_run(self, ran: Ran) -> Build:
        checked, run = self._checked, ran.run
        build = replace(
            checked,
            diagnostics=[*reversed(run.diagnostics), *checked.diagnostics],
            swatches=[*checked.swatches, *run.swatches],
            run=run,
        )
        if ran.console:
            return replace(build, console=ran.console.with_pictures())
        scene = Scene.of(run.world, run.position, run.heading, run.trail)
        return replace(build, scene=scene, printout=Printout(run.output))
