"""Keywords in the wrong case, where error recovery cannot see them.

Recovery repairs `Repeat` if the parser rejects it. But `Break` parses as a name, `For x In`
is two slips at once, and a capital in a word that opens a comment changes what the tokens are.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from compiler.parsing.grammar import Grammar
from compiler.parsing.tokens import NAME, Token
from compiler.text.diagnostics import Diagnostic, change_to, error
from compiler.text.source import Source, Span


def wrong_case(typed: str, meant: str, span: Span) -> Diagnostic:
    message = f"Capital letters matter: '{typed}' has to be written '{meant}'."
    return error("misspelled-word", message, span, f"Did you mean {meant}?", change_to(meant, span))


def blame_capitals(found: list[Diagnostic], source: Source, grammar: Grammar) -> list[Diagnostic]:
    """Reword each unknown name that is a keyword in the wrong case, such as `Break`."""
    return [_reworded(each, source, grammar) for each in found]


def _reworded(found: Diagnostic, source: Source, grammar: Grammar) -> Diagnostic:
    if found.code not in ("unknown-name", "unknown-function"):
        return found
    typed = source[found.span]
    meant = next((word for word in grammar.keywords if word.lower() == typed.lower()), typed)
    if meant == typed:
        return found
    return replace(wrong_case(typed, meant, found.span), severity=found.severity)


def recasings(source: Source, tokens: list[Token], grammar: Grammar) -> Iterator[list[Diagnostic]]:
    """Sets of words that may all be in the wrong case. Parsing again shows whether they are."""
    for words in (_delimiters(source, grammar), _keywords(source, tokens, grammar)):
        wrong = {span: meant for span, meant in words if source[span] != meant}
        if wrong:
            yield [wrong_case(source[span], wrong[span], span) for span in sorted(wrong)]


def recased(source: Source, capitals: list[Diagnostic]) -> Source:
    """With all those fixes made. Nothing moves, so spans hold for both texts."""
    letters = list(source.text)
    for fix in (each.fix for each in capitals if each.fix):
        letters[fix.span.start : fix.span.end] = fix.replacement
    return replace(source, text="".join(letters))


def _delimiters(source: Source, grammar: Grammar) -> Iterator[tuple[Span, str]]:
    for found in re.finditer(grammar.delimiters, source.text) if grammar.delimiters else ():
        for group, word in enumerate(found.groups(), 1):
            if word:
                yield Span(*found.span(group)), word.lower()


def _keywords(source: Source, tokens: list[Token], grammar: Grammar) -> Iterator[tuple[Span, str]]:
    longest_first = sorted(grammar.keywords, key=len, reverse=True)
    pattern = re.compile(rf"(?ai:{'|'.join(map(re.escape, longest_first))})\b")
    spellings = {word.lower(): word for word in grammar.keywords}
    done = 0
    for token in tokens:
        is_word = token.kind == NAME or token.kind in grammar.fixed
        start = token.span.start
        if is_word and start >= done and (found := pattern.match(source.text, start)):
            done = found.end()
            yield Span(start, done), spellings[found[0].lower()]
