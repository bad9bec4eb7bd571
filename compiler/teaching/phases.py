"""Each phase's product as a list of lines, for the inspector and for `craftbench show`."""

from collections.abc import Callable, Iterator

from compiler.checking.symbols import Scope
from compiler.ir.printer import print_program
from compiler.parsing.concrete import concrete_tree
from compiler.parsing.tree import Node
from compiler.pipeline import Compilation
from compiler.text.diagnostics import Diagnostic
from compiler.text.listing import Line
from compiler.text.source import NOWHERE, Source, Span
from compiler.text.wording import count, printable

# Without a limit, the tree of `1 + 1 + 1 + ...` could be indented by thousands of columns.
DEEPEST_INDENT = 200


def list_source(compilation: Compilation) -> list[Line]:
    lines, start = [], 0
    for text in compilation.source.text.removesuffix("\n").split("\n"):
        lines.append(Line(printable(text.expandtabs(4)), Span(start, start + len(text))))
        start += len(text) + 1
    return lines


def list_expansion(compilation: Compilation) -> list[Line]:
    expansion = compilation.expansion
    if expansion is None:
        return []
    lines, start = [], 0
    for text in expansion.text.removesuffix("\n").split("\n"):
        span = expansion.as_typed(Span(start, start + len(text)))
        lines.append(Line(printable(text.expandtabs(4)), span))
        start += len(text) + 1
    return lines


def list_tokens(compilation: Compilation) -> list[Line]:
    grammar = compilation.language.grammar
    lines = []
    for token in compilation.tokens:
        place = "{}:{}".format(*compilation.source.locate(token.start))
        category = grammar.category(token.kind)
        lines.append(Line(f"{place:<7}{category:<12}{printable(token.text)}", token.span))
    return lines


def list_parse_tree(compilation: Compilation, deepest: int = DEEPEST_INDENT) -> list[Line]:
    lines = concrete_tree(compilation.parse.tokens, compilation.language.grammar)
    return [line._replace(depth=min(line.depth, deepest)) for line in lines]


def list_tree(compilation: Compilation, deepest: int = DEEPEST_INDENT) -> list[Line]:
    lines = []
    root = compilation.parse.tree
    waiting: list[tuple[str, Node, int]] = [("", root, 0)] if root else []
    while waiting:
        role, node, depth = waiting.pop()
        label = " ".join([type(node).__name__, *(word.text for word in node.words())])
        lines.append(Line(printable(label), node.span, min(depth, deepest), role))
        waiting += [(f"({field})", child, depth + 1) for field, child in node.children()][::-1]
    return lines


def list_symbols(compilation: Compilation) -> list[Line]:
    analysis = compilation.analysis
    return list(_scope_lines(analysis.scopes, compilation.source, 0)) if analysis else []


def _scope_lines(scope: Scope, source: Source, depth: int) -> Iterator[Line]:
    yield Line(scope.title, scope.span, depth, "scope")
    for symbol in scope.symbols.values():
        name = f"{symbol.name}: {symbol.type}" if symbol.type else symbol.name
        span = None if symbol.span is NOWHERE else symbol.span
        place = f", line {source.line_of(span.start)}" if span else ""
        yield Line(name, span, depth + 1, f"{symbol.kind}{place}, {count(symbol.uses, 'use')}")
    for child in scope.children:
        yield from _scope_lines(child, source, depth + 1)


def list_ir(compilation: Compilation) -> list[Line]:
    return print_program(compilation.ir) if compilation.ir else []


def list_optimized(compilation: Compilation) -> list[Line]:
    return print_program(compilation.optimized) if compilation.optimized else []


def list_output(compilation: Compilation) -> list[Line]:
    if not compilation.ok:
        return []
    if not compilation.language.targets:
        return [Line(compilation.language.why_no_output, None)]
    entry = compilation.entry()
    return compilation.generate(entry=None if isinstance(entry, Diagnostic) else entry).lines


# A phase that a broken program never reached gives no lines.
LISTINGS: dict[str, Callable[[Compilation], list[Line]]] = {
    "source": list_source,
    "expand": list_expansion,
    "tokens": list_tokens,
    "parse": list_parse_tree,
    "ast": list_tree,
    "symbols": list_symbols,
    "ir": list_ir,
    "optimized": list_optimized,
    "output": list_output,
}
