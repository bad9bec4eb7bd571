"""A mistake in a language's `Grammar` is a clear error when the grammar is loaded."""

from dataclasses import replace

import pytest

from compiler.languages import language_named
from compiler.parsing.field_checks import GrammarError
from compiler.parsing.lexer import tokenize
from compiler.parsing.mistakes import Mistake

GRAMMAR = language_named("komet").grammar
WITHOUT_LOOPS = {name: make for name, make in GRAMMAR.builder.items() if name != "forever"}


@pytest.mark.parametrize(
    ("field", "value", "advice"),
    [
        ("pairs", {"RPAREN": ["LPAR"]}, "Did you mean 'RPAR'?"),
        ("pairs", {"END": ["IFF"]}, "Did you mean 'IF'?"),
        ("pairs", {"END": "IF"}, "Write ['IF']"),
        ("pairs", {"STRING": ["IF"]}, "has no fixed text"),
        ("fillers", [";"], "Write its kind, 'SEMICOLON'"),
        ("fillers", "NAME", "Write ['NAME']"),
        ("separators", ["KOMMA"], "Did you mean 'COMMA'?"),
        ("starters", ["WHILE"], "is not a kind of token"),
        ("definers", {"FUNC": "DO"}, "is not a closer"),
        ("outermost", ["DEFINE"], "is not an opener"),
        ("spellings", {"_END_IF": "end if"}, "is not a kind of token"),
        ("descriptions", {"STRNG": "a string"}, "Did you mean 'STRING'?"),
        ("descriptions", {}, "need a name for the token 'STRING'"),
        ("habits", {"def": "function"}, "Did you mean 'func'?"),
        ("mistakes", [Mistake("x", "No.", "No.", only_before="]")], "Write its kind, 'RSQB'"),
        ("tolerated", ["SIGN"], "is not a kind of token"),
        ("modes", {"PAREN": lambda text, tokens: []}, "is not a kind of token"),
        ("soft_keywords", {"PROP": ["NAMES"]}, "Did you mean 'NAME'?"),
        ("builder", {**GRAMMAR.builder, "for_ever": list}, "Did you mean 'forever'?"),
        ("builder", WITHOUT_LOOPS, "nothing makes the node of 'forever'"),
    ],
)
def test_a_wrong_field_is_named_with_advice(field, value, advice):
    with pytest.raises(GrammarError) as raised:
        tokenize("", replace(GRAMMAR, **{field: value}))
    assert f"field `{field}`" in str(raised.value)
    assert advice in str(raised.value)
