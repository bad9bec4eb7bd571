"""Pygments lexer for Gameparser."""

from pygments.lexer import RegexLexer, bygroups, words
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text

from compiler.languages.gameparser.library import BUILT_IN, METHODS

_KEYWORDS = ("break", "def", "else", "for", "if", "in", "switch", "while")


class GameparserLexer(RegexLexer):
    name = "Gameparser"
    aliases = ("gameparser",)
    filenames = ("*.game",)

    tokens = {  # noqa: RUF012
        "root": [
            (r"\s+", Text.Whitespace),
            (r"#.*", Comment.Single),
            (r'"', String, "double"),
            (r"'", String, "single"),
            (r"(def)([ \t]+)(\w+)", bygroups(Keyword, Text.Whitespace, Name.Function)),
            (r"(event|prop)([ \t]+)(\w+)", bygroups(Keyword, Text.Whitespace, Name.Constant)),
            (
                r"(if|while|in)([ \t]+)(init|run)\b",
                bygroups(Keyword, Text.Whitespace, Name.Variable),
            ),
            (words(_KEYWORDS, suffix=r"\b"), Keyword),
            (r"(init|case)(?=[ \t]*\()|(init|run)(?=[ \t]*(\{|$))", Keyword),
            (r"(true|false)\b", Keyword.Constant),
            (r"(and|or|not)\b", Operator.Word),
            (words([*BUILT_IN], suffix=r"(?=[ \t]*\()"), Name.Builtin),
            (words([*METHODS, "new", "len"], prefix=r"(?<=\.)", suffix=r"\b"), Name.Builtin),
            (r"[^\W\d]\w*(?=[ \t]*\()", Name.Function),
            (r"\$\w+", Name.Variable.Global),
            (r"[^\W\d]\w*", Name.Variable),
            (r"\d+", Number.Integer),
            (r"\.\.\.?|!=|[-+*/%<>=]", Operator),
            (r"[][(){},.]", Punctuation),
            (r".", Text),
        ],
        "double": [
            (r'"', String, "#pop"),
            (r'\\[nt"]', String.Escape),
            (r'[^"\\\n]+|\\.?|\n', String),
        ],
        "single": [(r"'", String, "#pop"), (r"[^'\n]+|\n", String)],
    }
