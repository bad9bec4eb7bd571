"""All that the panes show of one moment. It is worked out on the worker."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from compiler.blocks import assign_letters
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Source
from compiler.world.geometry import Cell
from tui.debugger.place import Place
from tui.debugger.recording_job import Call
from tui.debugger.session import Session
from tui.viewer import Scene
from tui.workspace.printout import Printout
from tui.workspace.transcript import Moment, State

if TYPE_CHECKING:
    from compiler.simulator.recording.recording import Variable


@dataclass(frozen=True, eq=False)
class Snapshot:
    session: Session
    place: Place
    # Innermost first.
    calls: Sequence[Call]
    variables: Sequence["Variable"]
    # For a program that builds: the world, the cell to keep in sight, and what was printed.
    scene: Scene | None = None
    action: Cell | None = None
    printout: Printout | None = None
    # For any other.
    console: Moment | None = None

    @property
    def source(self) -> Source:
        return self.session.script.request.source

    @property
    def state(self) -> State:
        return self.session.summary.state_at(self.place.step)

    @property
    def call(self) -> Call:
        """The one that is looked at."""
        return self.calls[self.place.call]

    @property
    def failure(self) -> Diagnostic | None:
        return self.session.summary.failure if self.state is State.FAILED else None


def take_snapshot(session: Session, place: Place) -> Snapshot:
    details = session.details(place)
    snapshot = Snapshot(session, place, details.calls, details.variables)
    if details.console:
        return replace(snapshot, console=details.console.with_pictures())
    assert session.finale and details.still
    scene = _lettered_like(session.finale, Scene.of(*details.still))
    printout = None if details.output is None else Printout(details.output)
    return replace(snapshot, scene=scene, action=details.action, printout=printout)


def _lettered_like(finale: Scene, scene: Scene) -> Scene:
    """The commonest blocks choose their letters first, so letters would swap as a build grows."""
    materials = finale.materials | scene.materials
    names = [each.name for each in materials.values() if each.letter]
    letters = assign_letters([*scene.world.terrain.palette[1:], *names])
    lettered = {
        number: each._replace(letter=letters.get(each.name, ""))
        for number, each in materials.items()
        if number in scene.materials
    }
    return replace(scene, materials=lettered)
