"""Merges the world that is on show into boxes, to count its commands and to colour by box."""

from typing import TYPE_CHECKING

from textual.message import Message

from compiler.text.diagnostics import Diagnostic
from compiler.text.internal_errors import internal_error
from tui.controllers import Controller
from tui.viewer import Scene, WorldPane
from tui.viewer.tally import Tally
from tui.workspace.build import Build
from tui.workspace.worker import Job

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench

_LANE = "merge"
# The world is painted first.
_DELAY_SECONDS = 0.03


class Tallies(Controller):
    def __init__(self, bench: "Workbench") -> None:
        super().__init__(bench)
        # The scene that is being merged, and whether its boxes get colours.
        self._under_way: tuple[Scene, bool] | None = None
        self._latest: Tally | None = None

    def built(self, build: Build) -> None:
        self.update()

    def hear(self, message: Message) -> None:
        if isinstance(message, WorldPane.BoxesWanted):
            self.update()

    def update(self) -> None:
        bench, build = self.bench, self.bench.builds.last_good
        scene, by_box = build.scene if build else None, bench.world.by_box
        if not (scene and bench.stage.display and bench.world.is_showing(scene)):
            self._under_way = None
            bench.merger.cancel(_LANE)
            return
        known = self._latest if self._latest and self._latest.scene is scene else None
        if known and bench.world.tally is not known:
            bench.world.show_tally(known)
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

        bench.merger.submit(_LANE, work, _DELAY_SECONDS)

    def _give_up(self, fault: Diagnostic) -> None:
        self.bench.say(f"I can't count the commands. {fault.hint}", "error")

    def _take(self, tally: Tally) -> None:
        self._latest = tally
        self.bench.world.show_tally(tally)


def _merge(scene: Scene, job: Job) -> Tally:
    from compiler.world.merging import merge
    from compiler.world.structure import Structure

    structure = Structure.of(scene.world)
    job.check()
    return Tally(scene, structure.counts.total(), merge(structure, progress=lambda _: job.check()))
