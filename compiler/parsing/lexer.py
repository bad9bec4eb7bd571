"""Cuts text into tokens. It never fails: what no rule knows becomes a stray token."""

from collections.abc import Callable
from sys import intern

from compiler.parsing.grammar import Grammar
from compiler.parsing.tokens import COMMENT, END_OF_TEXT, NAME, SPACE, Token


def tokenize(
    text: str, grammar: Grammar, watch: Callable[[Token], None] | None = None
) -> list[Token]:
    """`watch` sees what each of the grammar's rules matched, before any kind is changed."""
    tokens: list[Token] = []
    match, literals, modes = grammar.scanner.match, grammar.literals, grammar.modes
    position = 0
    while found := match(text, position):
        start, position, rule = position, found.end(), found.lastgroup
        if rule == SPACE:
            continue
        word = intern(found[0])  # All the tokens of one word share its text.
        # A keyword is matched as a name, so that `iffy` is not `if` and `fy`.
        kind = literals.get(word) or str(rule)
        tokens.append(Token(kind, word, start, position))
        if watch:
            watch(tokens[-1])
        if kind in modes and (special := modes[kind](text, tokens)):
            tokens += special
            position = special[-1].end
    if grammar.soft_keywords:
        _soften_keywords(tokens, grammar)
    return grammar.retag(tokens) if grammar.retag else tokens


def _soften_keywords(tokens: list[Token], grammar: Grammar) -> None:
    """Let `left` be a variable in `left = 3` and a keyword in `left(3)`."""
    following = END_OF_TEXT
    for index in reversed(range(len(tokens))):
        kind = tokens[index].kind
        if kind in grammar.soft_keywords and following not in grammar.soft_keywords[kind]:
            tokens[index] = tokens[index]._replace(kind=NAME)
        if kind != COMMENT:
            following = kind
