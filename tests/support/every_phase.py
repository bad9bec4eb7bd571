"""Takes one program through all that craftbench can do with it."""

from compiler.exporting import Order, fitting_targets, produce
from compiler.simulator.settings import Settings
from compiler.teaching.phases import LISTINGS
from compiler.teaching.steps.catalogue import PHASES, steps_of
from compiler.teaching.steps.model import Options
from compiler.teaching.steps.printing import steps_as_text
from compiler.text.diagnostics import Diagnostic


def through_every_phase(compilation, max_steps):
    """List, step, run, record and export it. Gives the output for each target."""
    settings = Settings(max_steps=max_steps)
    for listing in LISTINGS.values():
        listing(compilation)
    for phase in PHASES:
        steps = steps_of(phase, compilation, Options(settings=settings))
        sample = [steps[0], steps[len(steps) // 2], steps[-1]]
        assert list(steps_as_text(phase, sample, compilation.source))
    if not compilation.ok:
        return {}
    outputs = {
        target.name: produce(compilation, Order(target, settings=settings))
        for target in fitting_targets(compilation.language)
    }
    for name, output in outputs.items():
        assert output.content or output.diagnostics, name
    if not isinstance(entry := compilation.entry(), Diagnostic):
        compilation.run(entry, settings)
    return outputs
