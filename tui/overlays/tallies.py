"""Merges the world that is on show into boxes, to count its commands and to colour by box."""

from compiler.text.diagnostics import Diagnostic
from compiler.text.internal_errors import internal_error
from tui.viewer import Scene
from tui.viewer.tally import Tally
from tui.widgets.messenger import Messenger
from tui.workspace.builds import Builds
from tui.workspace.navigator import Navigator
from tui.workspace.worker import Job, Worker
from tui.workspace.world_display import WorldDisplay

_LANE = "merge"
# The world is painted first.
_DELAY_SECONDS = 0.03


class Tallies:
    def __init__(
        self,
        world: WorldDisplay,
        builds: Builds,
        navigator: Navigator,
        worker: Worker,
        messenger: Messenger,
    ) -> None:
        self._builds = builds
        self._navigator = navigator
        self._worker = worker
        self._messenger = messenger
        self._pane = world.pane
        # The scene that is being merged, and whether its boxes get colours.
        self._under_way: tuple[Scene, bool] | None = None
        self._latest: Tally | None = None
        world.changed.subscribe(self.update)
        navigator.rearranged.subscribe(self.update)

    def update(self) -> None:
        build = self._builds.last_good
        scene, by_box = build.scene if build and not build.running else None, self._pane.by_box
        if not (scene and self._navigator.shows_world and self._pane.is_showing(scene)):
            self._under_way = None
            self._worker.cancel(_LANE)
            return
        known = self._latest if self._latest and self._latest.scene is scene else None
        if known and self._pane.tally is not known:
            self._pane.show_tally(known)
        if (known and (known.boxes or not by_box)) or self._under_way == (scene, by_box):
            return
        self._under_way = scene, by_box

        def work(job: Job) -> None:
            from tui.viewer.boxes import BoxMap

            try:
                tally = known or _merge(scene, job)
                if by_box:
                    tally = tally._replace(boxes=BoxMap(scene, tally.merged, job.check))
            except Exception as problem:  # a cancelled job delivers nothing
                job.deliver(self._give_up, internal_error(problem))
            else:
                job.deliver(self._take, tally)

        self._worker.submit(_LANE, work, _DELAY_SECONDS)

    def _give_up(self, fault: Diagnostic) -> None:
        self._messenger.say(f"I can't count the commands. {fault.hint}", "error")

    def _take(self, tally: Tally) -> None:
        self._latest = tally
        self._pane.show_tally(tally)


def _merge(scene: Scene, job: Job) -> Tally:
    from compiler.world.completion import completed
    from compiler.world.merging import merge
    from compiler.world.structure import Structure

    # As for a data pack: a corner stair or a hung torch needs a command of its own.
    structure = completed(Structure.of(scene.world), scene.world.terrain, join=False)
    job.check()
    return Tally(scene, structure.counts.total(), merge(structure, progress=lambda _: job.check()))
