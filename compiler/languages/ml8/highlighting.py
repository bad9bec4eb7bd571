"""Pygments lexer for ML8. It judges each word by its looks, so broken code keeps its colours."""

from pygments.lexer import RegexLexer, bygroups
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text

from compiler.parsing.state_colours import BLOCK_IN_QUOTES, colour_block_in_quotes

_TYPE = r"(?:int|block|bool|go|void)\b"
_NAME = r"[^\W\d]\w*"


class Ml8Lexer(RegexLexer):
    name = "ML8"
    aliases = ("ml8",)
    filenames = ("*.ml8",)

    tokens = {  # noqa: RUF012
        "root": [
            (r"\s+", Text.Whitespace),
            (r"//.*", Comment.Single),
            (r"/\*[\s\S]*?(\*/|\Z)", Comment.Multiline),
            (BLOCK_IN_QUOTES, colour_block_in_quotes),
            (r'"[^"\n]*"?', String.Double),
            (
                rf"(function|call)([ \t]+)({_TYPE})?([ \t]*)({_NAME})?",
                bygroups(Keyword, Text.Whitespace, Keyword.Type, Text.Whitespace, Name.Function),
            ),
            (r"((end)?(function|do|if)|times|using|then|elseif|else|return|call)\b", Keyword),
            (_TYPE, Keyword.Type),
            (r"(place|step|origin)\b", Name.Builtin),
            (r"(true|false|forward|back|left|right|up|down)\b", Keyword.Constant),
            (_NAME, Name.Variable),
            (r"\d+", Number.Integer),
            (r"[-+*/<>=&|]|!=", Operator),
            (r"[();.]", Punctuation),
            (r".", Text),
        ],
    }
