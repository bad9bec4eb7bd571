"""The colour of each kind of Pygments token, in the current theme."""

from collections.abc import Mapping
from contextlib import suppress

from pygments.token import Comment, Keyword, Name, Number, Operator, String, _TokenType
from rich.style import Style
from textual.color import Color, ColorParseError

# The theme variables to try for each kind. A kind that is not listed looks like its parent.
_VARIABLES = {
    Keyword: ("syntax-keyword", "text-primary"),
    Keyword.Type: ("syntax-type", "text-secondary"),
    Keyword.Constant: ("syntax-constant", "text-accent"),
    Operator: ("syntax-operator", "foreground"),
    Operator.Word: ("syntax-keyword", "text-primary"),
    Name.Attribute: ("syntax-type", "text-secondary"),
    Name.Builtin: ("syntax-builtin", "text-secondary"),
    Name.Class: ("syntax-type", "text-secondary"),
    Name.Function: ("syntax-function", "text-warning"),
    Name.Constant: ("syntax-constant", "text-accent"),
    Number: ("syntax-number", "text-accent"),
    String: ("syntax-string", "text-success"),
    Comment: ("syntax-comment", "foreground-muted"),
}


class SyntaxStyles(dict[_TokenType, Style]):
    """`SyntaxStyles(app.theme_variables)[kind]` is the style for any kind of token."""

    def __init__(self, variables: Mapping[str, str]) -> None:
        super().__init__()
        for kind, names in _VARIABLES.items():
            self[kind] = theme_colour(variables, *names)
        self[Keyword] += Style(bold=True)

    def __missing__(self, kind: _TokenType) -> Style:
        self[kind] = Style() if kind.parent is None else self[kind.parent]
        return self[kind]


def theme_colour(variables: Mapping[str, str], *names: str) -> Style:
    """Text in the first of these variables that holds a colour."""
    for name in names:
        with suppress(KeyError, ColorParseError):
            colour = Color.parse(variables[name])
            if colour.a < 1:
                colour = Color.parse(variables["background"]) + colour
            return Style(color=colour.rich_color)
    return Style()
