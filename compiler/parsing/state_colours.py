"""The rules by which the Pygments lexers colour a block's states."""

import re
from collections.abc import Iterator

from pygments.lexer import Lexer, bygroups
from pygments.token import Name, Operator, Punctuation, String, Text, _TokenType

# Brackets that are still open end where the pairs end.
STATES = r"\[(?:[ \t]*\w+[ \t]*=[ \t]*\w*(?:[ \t]*,(?=[ \t]*\w+[ \t]*=))?)*(?:[\w \t,=]*\])?"
# Only a whole string with an = in its brackets, so that other strings stay as they are.
BLOCK_IN_QUOTES = r'("[\w:]+ *)(\[ *\w+ *=[\w ,=]*\])(")'

_PIECE = re.compile(r"(?P<key>\w+(?=[ \t]*=))|(?P<value>\w+)|(?P<equals>=)|(?P<space>\s+)|.")
_KINDS = {
    "key": Name.Attribute,
    "value": String.Symbol,
    "equals": Operator,
    "space": Text.Whitespace,
    None: Punctuation,
}


def colour_states(
    _lexer: Lexer, states: re.Match[str], _context: object = None
) -> Iterator[tuple[int, _TokenType, str]]:
    """Use it in a lexer's table like a kind of token: `(STATES, colour_states)`."""
    for piece in _PIECE.finditer(states.group()):
        yield states.start() + piece.start(), _KINDS[piece.lastgroup], piece[0]


colour_block_in_quotes = bygroups(String.Double, colour_states, String.Double)
