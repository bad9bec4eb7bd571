"""The lexer's steps: a token at a time, with the rule that matched it."""

from lark.lexer import PatternStr

from compiler.parsing.grammar import Grammar
from compiler.parsing.lexer import tokenize
from compiler.parsing.tokens import COMMENT, STRAY, Token
from compiler.pipeline import Compilation
from compiler.teaching.phases import list_tokens
from compiler.teaching.steps.model import Lazy, Options, Panel, Step, Steps, row
from compiler.text.wording import shorten


def token_steps(compilation: Compilation, options: Options) -> Steps:
    assert compilation.expansion
    grammar = compilation.language.grammar
    matches: list[Token] = []
    tokens = tokenize(compilation.expansion.text, grammar, matches.append)
    matched_at = {token.span.start: token.kind for token in matches}
    lines = list_tokens(compilation)

    def step(index: int) -> Step:
        token = tokens[index]
        matched = matched_at.get(token.span.start)
        rule = _rule(grammar, matched) if matched else "a lexer mode, begun by an earlier token"
        return Step(
            f"{grammar.category(token.kind).capitalize()} {shorten(token.text)}",
            _sentence(grammar, token, matched),
            lines[index].span,
            [Panel("Tokens", Lazy(index + 1, lines.__getitem__), row(index), "tokens", range(0))],
            {"Text": repr(token.text), "Rule": rule},
            is_error=token.kind == STRAY,
        )

    return Steps([line.span for line in lines], step)


def _rule(grammar: Grammar, kind: str) -> str:
    pattern = grammar.lark.get_terminal(kind).pattern
    if isinstance(pattern, PatternStr):
        return f"exactly '{pattern.value}'"
    name = grammar.category(kind).upper() if kind.startswith("__") else kind.strip("_")
    # Lark has turned escapes such as \n into the characters themselves.
    written = "".join(char if char.isprintable() else repr(char)[1:-1] for char in pattern.value)
    return f"{name} = /{written}/"


def _sentence(grammar: Grammar, token: Token, matched: str | None) -> str:
    if token.kind == COMMENT:
        return "A comment is for people. The parser never sees it."
    if token.kind == STRAY:
        return "No other rule wants this character. The parser will complain of it."
    is_fixed = token.kind in grammar.fixed
    what = f"a {grammar.category(token.kind)}" if is_fixed else grammar.describe(token.kind)
    if matched is None:
        return f"This stretch of text has rules of its own. By them, this is {what}."
    if matched != token.kind:
        return f"The rule matches, but the tokens around it give it another part: {what}."
    return f"The lexer takes '{shorten(token.text)}' from the text. It is {what}."
