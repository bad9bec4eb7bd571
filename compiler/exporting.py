"""From a compilation to the file for a target. The command line and the workbench both use it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import TYPE_CHECKING

from compiler.language import Language
from compiler.limits.memory import memory_limit_paused
from compiler.pipeline import Compilation
from compiler.simulator.settings import Settings
from compiler.targets import TARGETS, Export, Output, Target, UnfitTargetError
from compiler.targets.releases import DEFAULT_MINECRAFT
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import NOWHERE
from compiler.text.wording import listing

if TYPE_CHECKING:
    from compiler.ir.nodes import Entry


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
    by_ending = [target.name for target in TARGETS.values() if target.ending == ending]
    wanted = [name] if name else by_ending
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


def produce(compilation: Compilation, order: Order) -> Output:
    """The output, with the diagnostics of every phase on the way to it."""
    given = PurePath(order.file_name or compilation.source.name)
    name = given.stem + order.target.ending
    output = _produce(compilation, replace(order, file_name=name)) if compilation.ok else Output([])
    steps = output.instructions
    if steps and order.file_name not in ("", name):
        steps = [f"Rename {given} to {name}, as its ending tells what kind of file it is.", *steps]
    diagnostics = [*compilation.diagnostics, *output.diagnostics]
    return replace(output, diagnostics=diagnostics, instructions=steps)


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
    # Imported here because it loads numpy, which generating code does not need.
    from compiler.world.structure import Structure

    order.progress("Running the program", 0)
    run = compilation.run(entry, order.settings)
    if run.failure:
        return Output([], run.diagnostics)
    structure = Structure.of(run.world)
    if structure.bounds is None:
        message = "This program sets no blocks, so there is nothing to export."
        return Output([], [*run.diagnostics, error("nothing-built", message, NOWHERE)])
    export = Export(
        structure, run.world, order.file_name, order.minecraft, compilation.optimize, order.progress
    )
    with memory_limit_paused():  # The limit on the world already bounds what a file can need.
        output = order.target.export(export)
    return replace(output, diagnostics=[*run.diagnostics, *output.diagnostics])
