"""Keeps one syntax error from also showing up as errors of the checker.

The checker sees the repaired tree, which may not be what the writer meant. Each rule below
finds complaints that the repair may have caused. They come back, if they are real, once the
syntax error is gone.
"""

from collections.abc import Callable

from compiler.parsing.result import Parse
from compiler.parsing.tokens import NAME, Token
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Source


class _Repairs:
    """Where the text was repaired."""

    def __init__(self, source: Source, tokens: list[Token], parse: Parse) -> None:
        self.source = source
        line_of = source.line_of
        # A missing end is reported at a line that is itself correct.
        errors = [each.span for each in parse.diagnostics if each.code != "missing-end"]
        dropped = [token.span for token in parse.dropped]
        self.lines = {line_of(span.start) for span in errors + dropped}
        self.words = {token.text for token in tokens if line_of(token.start) in self.lines}

        # A placeholder is a name that the parser had to make up.
        self.placeholders = [token.span for token in parse.tokens if token.is_placeholder]
        lines = {line_of(span.start) for span in self.placeholders}
        names = {t.text for t in tokens if t.kind == NAME and line_of(t.start) in lines}
        # The lines that use a name which stands on the same line as a placeholder.
        self.related_lines = {line_of(token.start) for token in tokens if token.text in names}

    def line_of(self, found: Diagnostic) -> int:
        return self.source.line_of(found.span.start)


def _is_only_a_warning(found: Diagnostic, repairs: _Repairs) -> bool:
    """`up(2 size)` is repaired to `up(2)`, and then `size` seems never to be used."""
    return found.severity != "error"


def _is_on_a_repaired_line(found: Diagnostic, repairs: _Repairs) -> bool:
    """`block b =` is repaired with a number, which is the wrong type for a block."""
    return repairs.line_of(found) in repairs.lines


def _is_about_a_word_of_a_repaired_line(found: Diagnostic, repairs: _Repairs) -> bool:
    """`size int 3 3` was meant to declare `size`, so later lines may use that name."""
    return repairs.source[found.span] in repairs.words


def _misses_a_return(found: Diagnostic, repairs: _Repairs) -> bool:
    """`give 1.` is repaired to `give = 1.`, though `return 1.` was meant."""
    return found.code == "missing-return"


def _is_about_a_placeholder(found: Diagnostic, repairs: _Repairs) -> bool:
    """`= 3` is repaired to `??? = 3`, and no variable is called `???`."""
    return found.span in repairs.placeholders


def _may_be_the_name_left_out(found: Diagnostic, repairs: _Repairs) -> bool:
    """After `int = 3`, any unknown name might be the one that was to be declared."""
    is_unknown = found.code in ("unknown-name", "unknown-function", "missing-import")
    return is_unknown and bool(repairs.placeholders)


def _may_be_for_the_parameter_left_out(found: Diagnostic, repairs: _Repairs) -> bool:
    """After `function wall(size, )`, the types that `wall(3, STONE)` needs are unknown."""
    return found.code == "wrong-type" and repairs.line_of(found) in repairs.related_lines


_RULES: list[Callable[[Diagnostic, _Repairs], bool]] = [
    _is_only_a_warning,
    _is_on_a_repaired_line,
    _is_about_a_word_of_a_repaired_line,
    _misses_a_return,
    _is_about_a_placeholder,
    _may_be_the_name_left_out,
    _may_be_for_the_parameter_left_out,
]


def without_follow_on_errors(
    found: list[Diagnostic], source: Source, tokens: list[Token], parse: Parse
) -> list[Diagnostic]:
    """The checker's diagnostics, without those that any of the rules finds."""
    if not (found and parse.diagnostics):
        return found
    repairs = _Repairs(source, tokens, parse)
    return [each for each in found if not any(rule(each, repairs) for rule in _RULES)]
