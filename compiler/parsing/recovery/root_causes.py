"""Slips that cause many syntax errors at once. The slip is reported in place of those errors."""

from collections.abc import Callable

from compiler.parsing.grammar import Grammar
from compiler.parsing.recovery.capitals import recased, recasings
from compiler.parsing.result import Parse
from compiler.parsing.tokens import Token
from compiler.text.pasting import find_line_numbers
from compiler.text.source import Source


def with_root_cause(
    parsed: Parse,
    source: Source,
    tokens: list[Token],
    grammar: Grammar,
    parse_other: Callable[[Source], Parse],
) -> Parse:
    """`parse_other` lexes and parses another text in the same language."""
    if not parsed.diagnostics:
        return parsed
    return (
        _pasted_line_numbers(parsed, source)
        or _keywords_in_capitals(parsed, source, tokens, grammar, parse_other)
        or parsed
    )


def _pasted_line_numbers(broken: Parse, source: Source) -> Parse | None:
    """Some lines were copied from a handout: `7 up(1)`, `8 build b`, `9 left(2)`."""
    numbers = find_line_numbers(source, [each.span for each in broken.diagnostics])
    return Parse(None, [numbers]) if numbers else None


def _keywords_in_capitals(
    broken: Parse,
    source: Source,
    tokens: list[Token],
    grammar: Grammar,
    parse_other: Callable[[Source], Parse],
) -> Parse | None:
    """`For x In list Do` has three slips, which is more than one edit can repair.

    So the text is parsed again with all such words corrected, to see if fewer errors are left.
    """
    if not (errors := _count_errors_besides_spelling(broken)):
        return None
    for capitals in recasings(source, tokens, grammar):
        corrected = parse_other(recased(source, capitals))
        if _count_errors_besides_spelling(corrected) < errors:
            return corrected._replace(diagnostics=[*capitals, *corrected.diagnostics])
    return None


def _count_errors_besides_spelling(parsed: Parse) -> int:
    return sum(each.code != "misspelled-word" for each in parsed.diagnostics)
