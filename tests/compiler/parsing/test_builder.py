"""Our tree builder follows the conventions of Lark's grammar files exactly."""

import pytest
from lark import Tree

from compiler.parsing.builder import tree_builder
from compiler.parsing.grammar import Grammar
from compiler.parsing.lexer import tokenize
from compiler.parsing.parser import parser_input, shift_and_reduce
from compiler.parsing.tokens import Token

RULES = r"""
start: statement*
?statement: "maybe" [NAME] [NUMBER NUMBER] ";"  -> maybe
    | "only" optional ";"                       -> only
    | "list" several _STOP                      -> listed
    | "spread" NUMBER _pair _sign _dropped ";"  -> spread
    | kept
    | sum ";"
?optional: [NUMBER]
?several: NAME ("," NAME)*
_pair: NAME | NAME ":" NAME
!_sign: "+" | "-"
_dropped: "?"
!kept: "keep" "(" NAME ")"
?sum: atom | sum _sign atom
?atom: NUMBER | "(" sum ")"
_STOP: "."
COMMENT: /#.*/
"""


@pytest.mark.parametrize(
    "text",
    [
        "",
        "maybe; maybe a; maybe 1 2; maybe a 1 2;",
        "only; only 1;",
        "list a. list a, b, c.",
        "spread 1 a + ?; spread 2 a: b - ?;",
        "keep(a) 1; (1 + 2) - ((3));",
    ],
)
def test_the_tree_is_the_one_that_lark_builds(text, tmp_path):
    def maker(name):
        return lambda *parts: Tree(name, [p.text if isinstance(p, Token) else p for p in parts])

    names = ["start", "maybe", "only", "listed", "spread", "several", "kept", "sum"]
    (tmp_path / "grammar.lark").write_text(RULES)
    builder = tree_builder(**{name: maker(name) for name in names})
    grammar = Grammar(tmp_path / "grammar.lark", builder, pairs={}, fillers=[])
    ours = shift_and_reduce(parser_input(tokenize(text, grammar)), grammar)
    assert ours == grammar.lark.parse(text)
