"""Takes one program without errors through all that craftbench can do with it."""

from compiler.exporting import Order, fitting_targets, produce
from compiler.simulator.settings import Settings
from compiler.teaching.phases import LISTINGS
from compiler.teaching.steps.catalogue import PHASES, steps_of
from compiler.teaching.steps.model import Options
from compiler.teaching.steps.printing import steps_as_text
from compiler.text.diagnostics import Diagnostic


def through_every_phase(compilation, max_steps, may_refuse=()):
    """List, step, run, record and export it. Gives the output for each target.

    Each target has to give content, unless the run left nothing to export, or the target's
    error has one of the codes in `may_refuse`.
    """
    assert compilation.ok, compilation.diagnostics
    settings = Settings(max_steps=max_steps)
    for phase, listing in LISTINGS.items():
        assert listing(compilation), phase
    for phase in PHASES:
        steps = steps_of(phase, compilation, Options(settings=settings))
        sample = [steps[0], steps[len(steps) // 2], steps[-1]]
        printed = "\n".join(steps_as_text("", sample, compilation.source))
        assert all(step.title in printed for step in sample), phase

    obstacle = _obstacle_to_exporting(compilation, settings)
    outputs = {}
    for target in fitting_targets(compilation.language):
        output = outputs[target.name] = produce(compilation, Order(target, settings=settings))
        errors = {each.code for each in output.diagnostics if each.severity == "error"}
        if obstacle and not target.generator:
            assert errors == {obstacle}, target.name
        elif errors:
            assert errors <= set(may_refuse), (target.name, errors)
        else:
            assert output.content, target.name
    return outputs


def _obstacle_to_exporting(compilation, settings):
    """The code of the error that keeps the program from giving a finished build, if any."""
    entry = compilation.entry()
    if isinstance(entry, Diagnostic):
        return entry.code
    run = compilation.run(entry, settings)
    if run.failure:
        return run.failure.code
    return None if any(run.world.changes()) else "nothing-built"
