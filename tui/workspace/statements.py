"""Finds the statement that the user means by a place in the text."""

from compiler.ir import nodes as ir
from compiler.ir.walking import descendants
from compiler.pipeline import Compilation
from compiler.text.source import Span


class Statements:
    def __init__(self, compilation: Compilation) -> None:
        self._source = compilation.source
        nodes = list(descendants(compilation.ir)) if compilation.ir else []
        # The function that holds a program's top-level statements has no name in the text.
        functions = [
            node for node in nodes if isinstance(node, ir.Function) and self._source[node.name.span]
        ]
        statements = {node.span for node in nodes if isinstance(node, ir.Statement)}
        self._spans = statements | {function.span for function in functions}
        self._steps = statements | {function.name.span for function in functions}
        self._drawings = {node.span for node in nodes if isinstance(node, ir.Draw)}
        self._calls = [node.span for node in nodes if isinstance(node, ir.Call)]

    def makes_calls(self, statement: Span) -> bool:
        return any(statement.holds(call.start) for call in self._calls)

    def pointed_at(self, offset: int) -> Span | None:
        """The innermost statement; but among the rows of a drawing, only that row."""
        span, line_of = self._around(offset), self._source.line_of
        line = line_of(offset)
        if span not in self._steps:
            return None  # A function's heading, where a file opens. It would light every block.
        if span and span in self._drawings and line_of(span.start) < line < line_of(span.end - 1):
            return Span(self._source.offset_of(line), self._source.offset_of(line + 1))
        return span

    def _around(self, offset: int) -> Span | None:
        """The innermost statement or function. The blanks at a line's ends count as its text."""
        line = self._source.line_of(offset)
        start, text = self._source.offset_of(line), self._source.lines[line - 1]
        if not text.strip():
            return None
        first, last = start + len(text) - len(text.lstrip()), start + len(text.rstrip()) - 1
        offset = min(max(offset, first), last)
        holding = (span for span in self._spans if span.holds(offset))
        return min(holding, key=lambda span: span.end - span.start, default=None)

    def line_to_stop_at(self, line: int) -> int | None:
        """This line if a statement starts on it; else its own statement's, or the next one's."""
        lines = {self._source.line_of(span.start) for span in self._steps}
        if line in lines:
            return line
        around = self._around(self._source.offset_of(line))
        if around and not any(around.start < span.start < around.end for span in self._steps):
            return self._source.line_of(around.start)
        return min((each for each in lines if each > line), default=None)
