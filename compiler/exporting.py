"""From a compilation, or from a file of blocks, to the file for a target.

The command line and the workbench both use it.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import PurePath
from typing import TYPE_CHECKING

from compiler.language import Language
from compiler.limits.memory import memory_limit_paused
from compiler.pipeline import Compilation
from compiler.simulator.settings import Settings
from compiler.targets import TARGETS, Export, Output, Target, UnfitTargetError
from compiler.targets.newer_blocks import as_said_for
from compiler.targets.releases import DEFAULT_MINECRAFT
from compiler.text.diagnostics import Diagnostic, error, warning
from compiler.text.source import NOWHERE
from compiler.text.wording import count, listing
from compiler.world.changes import Kind, sentences

if TYPE_CHECKING:
    from compiler.ir.nodes import Entry
    from compiler.world.chunks import World
    from compiler.world.structure import Structure


@dataclass(frozen=True)
class Order:
    """What the user has asked to export."""

    target: Target
    call: str | None = None
    # Export the finished blocks, even if the target could take the program itself.
    bake: bool = False
    minecraft: str = DEFAULT_MINECRAFT
    # The file's name, without its folder. By default it follows the program's.
    file_name: str = ""
    settings: Settings = field(default_factory=Settings)
    # Is called with what is being done, and how much of it is finished. It may raise to cancel.
    progress: Callable[[str, float], object] = lambda doing, share: None


def fitting_targets(language: Language, *, bake: bool = False) -> list[Target]:
    """The language's own targets, then those that take any finished build."""
    own = [] if bake else [TARGETS[name] for name in language.targets]
    baked = [each for each in TARGETS.values() if each.exporter and (bake or not each.generator)]
    return own + baked if language.builds else own


def choose_target(
    language: Language, name: str | None, ending: str = "", *, bake: bool = False
) -> Target:
    """By name, else by the ending of the file to write, else the language's first target."""
    fitting = fitting_targets(language, bake=bake)
    wanted = _wanted(name, ending)
    if chosen := [each for each in fitting if not wanted or each.name in wanted]:
        return chosen[0]
    if not fitting_targets(language):
        raise UnfitTargetError(f"{language.why_no_output} Start it with craftbench run.")
    names = [each.name for each in fitting or fitting_targets(language)]
    how = "baked" if bake else "built"
    what = f"A {language.title} program cannot be {how}" + (
        f" for {listing(wanted)}" if wanted else ""
    )
    if not bake and any(each.name in wanted for each in fitting_targets(language, bake=True)):
        what += " without --bake"
    raise UnfitTargetError(f"{what}. The targets that fit are: {', '.join(names)}.")


def targets_for_blocks() -> list[Target]:
    """Those that a file of blocks can be converted to. The data pack is first."""
    return sorted((each for each in TARGETS.values() if each.exporter), key=lambda t: t.generator)


def choose_target_for_blocks(name: str | None, ending: str) -> Target:
    """Like `choose_target`, for a file of blocks."""
    fitting, wanted = targets_for_blocks(), _wanted(name, ending)
    if chosen := [each for each in fitting if not wanted or each.name in wanted]:
        return chosen[0]
    raise UnfitTargetError(
        f"Only a program can be built for {listing(wanted)}, and this is a file of blocks. "
        "Turn it into a program with craftbench import, or choose one of these targets: "
        f"{', '.join(each.name for each in fitting)}."
    )


def _wanted(name: str | None, ending: str) -> list[str]:
    return [name] if name else [each.name for each in TARGETS.values() if each.ending == ending]


def produce(compilation: Compilation, order: Order) -> Output:
    """The output, with the diagnostics of every phase on the way to it."""
    output = Output([])
    if compilation.ok:
        output = _under_its_name(partial(_produce, compilation), order, compilation.source.name)
    found = [*compilation.diagnostics, *output.diagnostics]
    found = [as_said_for(order.minecraft, each, compilation.source) for each in found]
    return replace(output, diagnostics=found)


def convert(structure: "Structure", name: str, order: Order, *, optimize: bool = True) -> Output:
    """The output for the blocks that were read from the file `name`, and what was left out."""
    from compiler.world.chunks import World
    from compiler.world.starting_worlds import terrain_of

    # To an exporter, this is a program that starts in the file's world and changes nothing.
    world = World(terrain_of(name, structure))
    output = _under_its_name(partial(_export_world, world, optimize, "This file has"), order, name)
    losses = [warning("left-out", sentence, NOWHERE) for sentence in _lost_in_reading(structure)]
    return replace(output, diagnostics=[*losses, *output.diagnostics])


def _lost_in_reading(structure: "Structure") -> Iterator[str]:
    # The export names the unknown blocks itself, if it has to leave them out.
    yield from sentences(each for each in structure.changes if each.kind is not Kind.UNKNOWN_BLOCK)
    if structure.block_entities:
        blocks = count(structure.block_entities, "block")
        yield f"I left out the contents of {blocks}, such as chests and signs."
    if structure.entities:
        yield f"I left out the entities, such as animals and paintings ({structure.entities:,})."


def _under_its_name(make: Callable[[Order], Output], order: Order, source_name: str) -> Output:
    """The steps that load a file use a name with the target's ending."""
    given = PurePath(order.file_name or source_name)
    name = given.stem + order.target.ending
    output = make(replace(order, file_name=name))
    if not output.instructions or order.file_name in ("", name):
        return output
    rename = f"Rename {given} to {name}, as its ending tells what kind of file it is."
    return replace(output, instructions=[rename, *output.instructions])


def _produce(compilation: Compilation, order: Order) -> Output:
    entry = compilation.entry(order.call)
    is_code = order.target.generator and not order.bake
    if isinstance(entry, Diagnostic):
        # Code needs no call yet: the player can name one in the game.
        can_wait = is_code and not order.call
        return compilation.generate(order.target.name) if can_wait else Output([], [entry])
    if is_code:
        return compilation.generate(order.target.name, entry)
    return _export_blocks(compilation, entry, order)


def _export_blocks(compilation: Compilation, entry: "Entry", order: Order) -> Output:
    """Run the program, and give what it built to the target's exporter."""
    order.progress("Running the program", 0)
    run = compilation.run(entry, order.settings)
    if run.failure:
        return Output([], run.diagnostics)
    output = _export_world(run.world, compilation.optimize, "This program sets", order)
    return replace(output, diagnostics=[*run.diagnostics, *output.diagnostics])


def _export_world(world: "World", optimize: bool, subject: str, order: Order) -> Output:
    # Imported here because it loads numpy, which generating code does not need.
    from compiler.world.structure import Structure

    structure = Structure.of(world)
    if not structure.counts:
        message = f"{subject} no blocks, so there is nothing to export."
        return Output([], [error("nothing-built", message, NOWHERE)])
    export = Export(structure, world, order.file_name, order.minecraft, optimize, order.progress)
    with memory_limit_paused():  # The limit on the world already bounds what a file can need.
        return order.target.export(export)
