"""Keeps one syntax slip from also showing up as errors of the checker."""

from compiler.parsing.parser import Parse
from compiler.parsing.tokens import NAME, UNKNOWN, Token
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Source

_UNDECLARED = ("unknown-name", "unknown-function", "missing-import")


def without_echoes(
    found: list[Diagnostic], source: Source, tokens: list[Token], parse: Parse
) -> list[Diagnostic]:
    """Leave out what the checker says only because of how a syntax error was mended."""
    line_of = source.line_of
    slips = [
        *(each.span for each in parse.diagnostics if each.code != "missing-end"),
        *(token.span for token in parse.dropped),
    ]
    mended = {line_of(span.start) for span in slips}
    # A name on a broken line may have been on its way to being declared.
    doubtful = {token.text for token in tokens if line_of(token.span.start) in mended}
    # Any unknown name might be the one that was left out.
    nameless = {line_of(each.span.start) for each in parse.tokens if each.text == UNKNOWN}
    # If that was a parameter's, the function's calls cannot be judged either.
    neighbours = {t.text for t in tokens if t.kind == NAME and line_of(t.span.start) in nameless}
    callers = {line_of(token.span.start) for token in tokens if token.text in neighbours}
    return [
        each
        for each in found
        if each.severity == "error"
        and each.code != "missing-return"
        and not (nameless and each.code in _UNDECLARED)
        and not (each.code == "wrong-type" and line_of(each.span.start) in callers)
        and line_of(each.span.start) not in mended
        and source[each.span] not in doubtful
        and UNKNOWN not in each.message.replace(source[each.span], "")
    ]
