"""The simulator's steps: a statement at a time, from a recording of the run."""

from itertools import islice
from typing import TYPE_CHECKING

from compiler.pipeline import Compilation
from compiler.teaching.steps.model import (
    RECORDED_STEPS,
    Lazy,
    Options,
    Panel,
    Step,
    Steps,
    placed,
    problem_step,
)
from compiler.text.diagnostics import Diagnostic
from compiler.text.listing import Line
from compiler.text.wording import shorten

if TYPE_CHECKING:
    from compiler.simulator.recording.recording import Moment

_MOST_CALLS = 20
_MOST_OUTPUT = 10_000
_HEADINGS = ("north", "east", "south", "west")


def run_steps(compilation: Compilation, options: Options) -> Steps:
    entry = compilation.entry(options.call)
    if isinstance(entry, Diagnostic):
        return Steps.of(problem_step(entry), diagnostics=[entry])
    recording = compilation.record(entry, options.settings, optimized=True)
    run, source, builds = recording.run, compilation.source, compilation.language.builds

    # A correct program can need more steps than we record by default. That is no error.
    is_cut_short = (
        run.failure is not None
        and run.failure.code == "step-limit"
        and options.settings.max_steps == RECORDED_STEPS
    )
    failure = None if is_cut_short else run.failure

    def step(index: int) -> Step:
        moment = recording.moment(index)
        panels = [_calls(moment)]
        if run.output or not builds:
            panels.append(_printed(moment, recording.moment(index - 1)))
        if index < recording.last:
            line = source.line_of(moment.span.start)
            statement = shorten(source[moment.span].partition("\n")[0])
            found = Step(f"Line {line}", f"The run has come to: {statement}", moment.span)
        elif failure:
            found = problem_step(failure)
        elif is_cut_short:
            why = f"The run goes on, but only {RECORDED_STEPS:,} loop rounds and calls are kept."
            found = Step("End of the recording", why, moment.span)
        elif run.awaits_input:
            found = Step("Waiting", "The program waits here for something typed.", moment.span)
        else:
            found = Step("Finished", "The program has come to its end.", None)
        if not builds:
            return found._replace(panels=panels)
        facts = {"Position": f"{moment.position}, facing {_HEADINGS[moment.heading % 4]}"}
        return found._replace(panels=panels, facts=facts, moment=moment)

    spans = Lazy(recording.last + 1, lambda index: placed(recording.moment(index).span))
    first_error = recording.last if failure else None
    diagnostics = run.diagnostics if failure else run.warnings
    return Steps(spans, step, diagnostics=diagnostics, first_error=first_error)


def _calls(moment: "Moment") -> Panel:
    lines, marked = [], range(0)
    for depth, call in enumerate(islice(moment.stack(), _MOST_CALLS)):
        lines.append(Line(call.function, call.span, detail="caller" if depth else "running"))
        for variable in call.variables:
            if variable.is_new and not marked:
                marked = range(len(lines), len(lines) + 1)
            if depth == 0 or not variable.owner:
                text = f"{variable.name} = {variable.value}"
                lines.append(Line(text, placed(variable.span), 1, variable.owner))
    return Panel("Calls and variables", lines, marked if marked.stop <= len(lines) else range(0))


def _printed(moment: "Moment", before: "Moment") -> Panel:
    """The end of the output. The lines that the previous step printed are marked."""
    output = moment.output
    lines = [Line(text, None) for text in output[-_MOST_OUTPUT:].splitlines()]
    added = len(output[len(before.output) :][-_MOST_OUTPUT:].splitlines())
    return Panel("Printed", lines, range(max(len(lines) - added, 0), len(lines)))
