"""Pygments lexer for MOCCA."""

from pygments.lexer import RegexLexer, bygroups, default, include, words
from pygments.token import Comment, Keyword, Name, Number, Operator, String, Text

_KEYWORDS = "and assignment begin end if in let return while"
_OPERATORS = (
    r"(add|subtract|multiply|times|divide|modulo|is(\s+not)?|differs\s+from"
    r"|(greater|less)\s+(than|or\s+equal))\b"
)
_NAME = r"[^\W\d]\w*"


class MoccaLexer(RegexLexer):
    name = "MOCCA"
    aliases = ("mocca",)
    filenames = ("*.mocca",)

    tokens = {  # noqa: RUF012
        "root": [
            include("gap"),
            (r"string\b", Keyword.Type, "before text"),
            (
                rf"(function|call)([ \t]+)(?!comment\b)({_NAME})",
                bygroups(Keyword, Text.Whitespace, Name.Function),
            ),
            (r"(function|call|followed\s+by)\b", Keyword),
            (words(_KEYWORDS.split(), suffix=r"\b"), Keyword),
            (r"print\b", Name.Builtin),
            (_OPERATORS, Operator.Word),
            (_NAME, Name.Variable),
            (r"\d+", Number.Integer),
            (r".", Text),
        ],
        "gap": [(r"\s+", Text.Whitespace), (r"comment\b", Comment.Multiline, "comment")],
        "comment": [
            (r"endcomment\b", Comment.Multiline, "#pop"),
            (r"\w+|[^\w\n]+|\n", Comment.Multiline),
        ],
        "before text": [
            include("gap"),
            (r"begin\b", Keyword.Type, ("#pop", "text")),
            default("#pop"),
        ],
        "text": [(r"end\b", Keyword.Type, "#pop"), (r"\w+|[^\w\n]+|\n", String)],
    }
