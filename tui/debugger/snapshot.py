"""All that the panes show of one moment. It is worked out on the worker."""

from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from compiler.blocks import assign_letters
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Source
from compiler.world.geometry import Cell
from tui.console.transcript import MOST_LINES, Moment, State, Transcript
from tui.debugger.session import Place, Session
from tui.viewer import Scene
from tui.workspace.printout import Printout

if TYPE_CHECKING:
    from compiler.simulator.recording import recording


@dataclass(frozen=True, eq=False)
class Snapshot:
    session: Session
    place: Place
    state: State
    moment: "recording.Moment"
    call: "recording.Call"
    variables: list["recording.Variable"]
    # For a program that builds: the world, the cell to keep in sight, and what was printed.
    scene: Scene | None = None
    action: Cell | None = None
    printout: Printout | None = None
    # For any other.
    console: Moment | None = None

    @property
    def source(self) -> Source:
        return self.session.script.compilation.source

    @property
    def failure(self) -> Diagnostic | None:
        return self.session.recording.run.failure if self.state is State.FAILED else None


def take_snapshot(session: Session, place: Place) -> Snapshot:
    moment, state = session.recording.moment(place.step), session.state_at(place.step)
    call = next(islice(moment.stack(), place.call, None))
    common = session, place, state, moment, call, call.variables_since(place.since)
    if session.finale is None:
        return Snapshot(*common, console=_console(session, moment, state))
    seen = session.recording.moment(place.step + 1) if place.placed else moment
    trail = seen.trail
    scene = _lettered_like(session.finale, Scene.of(seen.world, seen.position, seen.heading, trail))
    action = place.placed or (seen.position if trail else seen.newest_cell)
    printout = Printout(moment.output) if session.recording.run.output else None
    return Snapshot(*common, scene, action, printout)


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


def _console(session: Session, moment: "recording.Moment", state: State) -> Moment:
    transcript = Transcript()
    # One more than fits, so that the transcript knows when something is left out.
    for kind, text in moment.console(MOST_LINES + 1):
        match kind:
            case "printed":
                transcript.write(text)
            case "typed":
                transcript.echo(text)
            case "picture":
                transcript.show_picture(Path(text))
    if state is State.FAILED and (failure := session.recording.run.failure):
        transcript.report(failure, session.script.compilation.source)
    return transcript.moment(state)
