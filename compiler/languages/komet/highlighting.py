"""Pygments lexer for Komet."""

from pygments.lexer import RegexLexer, bygroups, words
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text

from compiler.parsing.state_colours import BLOCK_IN_QUOTES, colour_block_in_quotes

_KEYWORDS = (
    "anywherein break case changes continue define do else end ff for forever func if in prop "
    "return"
)
_BUILT_IN = "print printTable size forward move turn swing detect inspect place count position"


class KometLexer(RegexLexer):
    name = "Komet"
    aliases = ("komet",)
    filenames = ("*.komet",)

    tokens = {  # noqa: RUF012
        "root": [
            (r"\s+", Text.Whitespace),
            (r"//.*", Comment.Single),
            (BLOCK_IN_QUOTES, colour_block_in_quotes),
            (r'"', String, "string"),
            (r"(func)([ \t]+)(\w+)", bygroups(Keyword, Text.Whitespace, Name.Function)),
            (r"(prop)([ \t]+)(\w+)", bygroups(Keyword, Text.Whitespace, Name.Constant)),
            (r"(is)([ \t]+)(\w+)", bygroups(Operator.Word, Text.Whitespace, Name.Constant)),
            (words(_KEYWORDS.split(), suffix=r"\b"), Keyword),
            (r"(true|false)\b", Keyword.Constant),
            (r"(and|or|not|mod|is)\b", Operator.Word),
            (words(_BUILT_IN.split(), suffix=r"(?=[ \t]*\()"), Name.Builtin),
            (r"[^\W\d]\w*(?=[ \t]*\()", Name.Function),
            (r"[^\W\d]\w*", Name.Variable),
            (r"\d+", Number.Integer),
            (r"#", Keyword.Type),
            (r":=|\.\.|!=|[-+*/<>=]", Operator),
            (r"[][(){},;]", Punctuation),
            (r".", Text),
        ],
        "string": [(r'"', String, "#pop"), (r'[^"\n]+|\n', String)],
    }
