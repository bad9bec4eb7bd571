"""In the runner: the lines of one of the inspector's tabs."""

from compiler.pipeline import Compilation
from compiler.targets import Output
from compiler.teaching.game_map import list_map
from compiler.teaching.phases import LISTINGS
from compiler.text.diagnostics import Diagnostic
from compiler.text.listing import Line
from compiler.text.wording import count
from tui.inspector.outline import Outline
from tui.workspace.request import Request

# The workbench keeps them in its own memory, which has no limit.
_MOST_LINES = 100_000


def outline_of(listing: str, request: Request) -> Outline:
    """`listing` is "map", "code", or the name of a phase."""
    lines = _lines(listing, request.compile(), request)
    if (more := len(lines) - _MOST_LINES) > 0:
        note = Line(f"And {count(more, 'line')} more.", None, detail="craftbench show prints all")
        lines = [*lines[:_MOST_LINES], note]
    return Outline(lines)


def _lines(listing: str, compilation: Compilation, request: Request) -> list[Line]:
    if listing == "map":
        return _game_map(compilation)
    if listing == "code":
        return _code_with_complaints(_output(compilation, request))
    return LISTINGS[listing](compilation)


def generated_code(request: Request) -> str:
    return _output(request.compile(), request).text


def _game_map(compilation: Compilation) -> list[Line]:
    # Details are drawn faintly, but these two matter most on a map, so they join the text.
    return [
        line._replace(text=f"{line.text} ({line.detail})", detail="")
        if line.detail in ("missing", "unreachable")
        else line
        for line in list_map(compilation)
    ]


def _output(compilation: Compilation, request: Request) -> Output:
    if not compilation.ok:
        return Output([])
    entry = compilation.entry(request.wishes.call)
    chosen = None if isinstance(entry, Diagnostic) else entry
    return compilation.generate(request.wishes.target, chosen)


def _code_with_complaints(output: Output) -> list[Line]:
    complaints = [
        Line(f"{each.severity}: {each.message}", each.span, detail=each.hint or "")
        for each in output.diagnostics
    ]
    return complaints + output.lines
