"""Pygments lexer for VMP. It judges each word by its looks, so broken code keeps its colours."""

from pygments.lexer import RegexLexer, bygroups, words
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text

from compiler.languages.vmp.shapes import SHAPES
from compiler.parsing.state_colours import STATES, colour_states

_MOVES = ("forward", "back", "up", "down", "left", "right")


class VmpLexer(RegexLexer):
    name = "VMP"
    aliases = ("vmp",)
    filenames = ("*.vmp", "*.sa")

    tokens = {  # noqa: RUF012
        "root": [
            (r"\s+", Text.Whitespace),
            (r"//.*", Comment.Single),
            (
                r"(build)(\s*\(\s*)(front|top|side)(\s*\))",
                bygroups(Keyword, Punctuation, Keyword.Constant, Punctuation),
                "drawing",
            ),
            (r"end\s+(function|repeat|if|else|build)\b", Keyword),
            (r"(function)([ \t]+)(\w+)", bygroups(Keyword, Text.Whitespace, Name.Function)),
            (
                words(("function", "repeat", "else-if", "if", "else", "build"), suffix=r"\b"),
                Keyword,
            ),
            (r"(int|block)\b", Keyword.Type),
            (r"(AND|OR)\b", Operator.Word),
            (words((*_MOVES, *SHAPES), suffix=r"(?=\s*\()"), Name.Builtin),
            (r"[^\W\d]\w*(?=\s*\()", Name.Function),
            (r"[A-Z][A-Z0-9_]+\b", Name.Constant),
            (r"[^\W\d]\w*|[!?&]", Name.Variable),
            (r"\d+x\b(?!\s*[=(])", Keyword.Constant),
            (r"\d+", Number.Integer),
            (r"[-+*/%<>=]", Operator),
            (r"[(),\]]", Punctuation),
            (STATES, colour_states),
            (r".", Text),
        ],
        "drawing": [
            (r"\s+", Text.Whitespace),
            (r"//.*", Comment.Single),
            (r"(?=end\s+(build|function|repeat|if|else)\b|\w{2,}\(|function\b)", Text, "#pop"),
            (r"[-_]", Comment.Special),
            (r".", String.Symbol),
        ],
    }
