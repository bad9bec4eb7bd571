"""Cuts text into tokens. It never fails: what no rule knows becomes a stray token."""

from collections.abc import Callable

from lark import TextSlice
from lark.lexer import LexerState

from compiler.parsing.grammar import Grammar
from compiler.parsing.tokens import COMMENT, END_OF_TEXT, NAME, Token
from compiler.source import Span


def tokenize(
    text: str, grammar: Grammar, watch: Callable[[Token], None] | None = None
) -> list[Token]:
    """`watch` sees what each of the grammar's rules matched, before any kind is changed."""
    tokens: list[Token] = []
    state = LexerState(TextSlice(text, 0, len(text)))
    while True:
        try:
            found = grammar.lexer.next_token(state)
        except EOFError:
            return grammar.retag(_soften_keywords(tokens, grammar))
        end = state.line_ctr.char_pos
        tokens.append(Token(found.type, found.value, Span(end - len(found), end)))
        if watch:
            watch(tokens[-1])
        if (mode := grammar.modes.get(found.type)) and (special := mode(text, tokens)):
            tokens += special
            state.line_ctr.feed(text[end : special[-1].span.end])


def _soften_keywords(tokens: list[Token], grammar: Grammar) -> list[Token]:
    """Let `left` be a variable in `left = 3` and a keyword in `left(3)`."""
    following = END_OF_TEXT
    for index in reversed(range(len(tokens))):
        kind = tokens[index].kind
        if kind in grammar.soft_keywords and following not in grammar.soft_keywords[kind]:
            tokens[index] = tokens[index]._replace(kind=NAME)
        if kind != COMMENT:
            following = kind
    return tokens
