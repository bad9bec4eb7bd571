"""The phases whose steps go through a finished listing: source, expand, ast, ir and output."""

from collections.abc import Callable, Sequence
from itertools import groupby

from compiler.pipeline import Compilation
from compiler.targets import TARGETS
from compiler.teaching.phases import list_expansion, list_ir, list_source, list_tree
from compiler.teaching.steps.model import Options, Panel, Step, Steps, placed, problem_step, row
from compiler.text.diagnostics import Diagnostic, has_errors
from compiler.text.listing import Line
from compiler.text.source import Source, Span
from compiler.text.wording import count, listing, shorten

_MOST_PARTS_NAMED = 4


def source_steps(compilation: Compilation, options: Options) -> Steps:
    source = compilation.source
    spans = [Span(*line.span) for line in list_source(compilation) if line.span]

    def step(index: int) -> Step:
        span = spans[index]
        sentence = (
            f"It has {count(span.end - span.start, 'character')}, from place {span.start:,} "
            f"of the {len(source.text):,} in the text. None of them means anything yet."
        )
        facts = {"Text": repr(source.text[span.start : span.end + 1])}
        return Step(f"Line {index + 1}", sentence, span, facts=facts)

    return Steps(spans, step)


def expand_steps(compilation: Compilation, options: Options) -> Steps:
    def describe(line: int | None, rows: range) -> tuple[str, str]:
        if len(rows) > 1:
            return f"Copy line {line}", f"Its choices make {len(rows):,} lines out of one."
        if lines[rows[0]].text == typed[(line or 1) - 1].text:
            return f"Keep line {line}", "It has no group of choices, so it stays as it is."
        return f"Rewrite line {line}", "There is only one choice, so it stays one line."

    typed, lines = list_source(compilation), list_expansion(compilation)
    return _by_source_line(Panel("Expanded text", lines), compilation.source, describe)


def tree_steps(compilation: Compilation, options: Options) -> Steps:
    lines = list_tree(compilation)
    children: list[list[int]] = [[] for _ in lines]
    parents: list[int | None] = []
    ancestors: list[int] = []
    for index, line in enumerate(list_tree(compilation, deepest=len(lines))):
        del ancestors[line.depth :]
        parents.append(ancestors[-1] if ancestors else None)
        if ancestors:
            children[ancestors[-1]].append(index)
        ancestors.append(index)

    def kind(index: int) -> str:
        return lines[index].text.split()[0]

    def step(index: int) -> Step:
        line, parent, below = lines[index], parents[index], children[index]
        place = "is the root of the tree"
        if parent is not None:
            place = f"belongs to the {kind(parent)} above it, under '{line.detail.strip('()')}'"
        holds = "It is a leaf: no node is below it."
        if len(below) > _MOST_PARTS_NAMED:
            holds = f"It holds {count(len(below), 'node')}."
        elif below:
            holds = f"It holds {listing([kind(child) for child in below], 'and')}."
        panel = Panel("Syntax tree", lines, row(index), "tree")
        return Step(shorten(line.text), f"This node {place}. {holds}", line.span, [panel])

    return Steps([line.span for line in lines], step, first_rows=range(len(lines)))


def ir_steps(compilation: Compilation, options: Options) -> Steps:
    def describe(line: int | None, rows: range) -> tuple[str, str]:
        if line is None:
            return "Frame", "The compiler adds this itself, to hold your statements."
        return f"Lower line {line}", _sentence_for_line(compilation.source, line, rows, "IR")

    return _by_source_line(Panel("IR", list_ir(compilation)), compilation.source, describe)


def output_steps(compilation: Compilation, options: Options) -> Steps:
    target = TARGETS[options.target or compilation.language.targets[0]]
    entry = compilation.entry(options.call)
    if isinstance(entry, Diagnostic) and options.call:
        return Steps.of(problem_step(entry), diagnostics=[entry])
    output = compilation.generate(target.name, None if isinstance(entry, Diagnostic) else entry)
    if has_errors(output.diagnostics):
        return Steps.of(*map(problem_step, output.diagnostics), diagnostics=output.diagnostics)

    def describe(line: int | None, rows: range) -> tuple[str, str]:
        if line is None:
            amount = count(len(rows), "line")
            return "Support code", f"The generator adds {amount} that no line of yours asked for."
        return f"Write line {line}", _sentence_for_line(
            compilation.source, line, rows, target.description
        )

    steps = _by_source_line(Panel(target.name, output.lines), compilation.source, describe)
    steps.diagnostics = output.diagnostics
    return steps


def _sentence_for_line(source: Source, line: int, rows: range, product: str) -> str:
    return f"'{shorten(source.lines[line - 1])}' gives {count(len(rows), 'line')} of {product}."


def _by_source_line(
    panel: Panel, source: Source, describe: Callable[[int | None, range], tuple[str, str]]
) -> Steps:
    """A step for each group of adjacent lines that came from one line of the source."""
    lines: Sequence[Line] = panel.lines

    def origin(index: int) -> int | None:
        span = lines[index].span
        is_placed = span and (placed(span) or not lines[index].text)
        return source.line_of(span.start) if span and is_placed else None

    runs = [(line, list(rows)) for line, rows in groupby(range(len(lines)), origin)]
    spans = [lines[rows[0]].span if line else None for line, rows in runs]

    def step(index: int) -> Step:
        line, rows = runs[index]
        marked = range(rows[0], rows[-1] + 1)
        shown = panel._replace(marked=marked, kind="bands", excerpt=marked if line else range(0))
        return Step(*describe(line, marked), spans[index], [shown])

    return Steps(spans, step, first_rows=[rows[0] for _, rows in runs])
