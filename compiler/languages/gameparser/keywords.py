"""Tells the keyword in `run { ... }` from the variable in `while run { ... }`.

`event`, `prop`, `init`, `run` and `case` are everyday words in a game, so they are keywords
only where a name would make no sense.
"""

from itertools import pairwise

from compiler.parsing.tokens import COMMENT, END_OF_TEXT, NAME, NUMBER, STRAY, Token

FOREIGN_ELSE_IFS = ("elif", "elsif", "elseif")

_DEFINERS = ("EVENT", "PROP")
_SECTIONS = ("INIT", "RUN")
_SOFT = (*_DEFINERS, *_SECTIONS, "CASE")
_WORDS = (NAME, *_SOFT)
_CONDITION_STARTS = (NAME, NUMBER, "GLOBAL", "STRING", "TRUE", "FALSE", "NOT")
# After one of these, a new statement can start.
_ENDINGS = {
    *(NAME, NUMBER, "STRING", "GLOBAL", "TRUE", "FALSE", "BREAK"),
    *("RPAR", "RSQB", "LBRACE", "RBRACE", END_OF_TEXT),
}


def free_names(tokens: list[Token]) -> list[Token]:
    """The tokens, with each of those words turned into a name where it is one."""
    places = [place for place, token in enumerate(tokens) if token.kind not in (COMMENT, STRAY)]
    reader = _Reader([tokens[place].kind for place in places])
    for place, kind in zip(places, reader.settle(), strict=True):
        if kind != tokens[place].kind:
            tokens[place] = tokens[place]._replace(kind=kind)
    for at, place in enumerate(places):
        # Read as `else`, an `elsif` lacks only its `if`, and that is one slip to report.
        if tokens[place].text in FOREIGN_ELSE_IFS and reader.continues_an_if(at):
            tokens[place] = tokens[place]._replace(kind="ELSE")
    return tokens


class _Reader:
    def __init__(self, kinds: list[str]) -> None:
        self._kinds = kinds
        self._case_is_a_function = ("DEF", "CASE") in pairwise(kinds)
        # For each open brace, whether it is that of an event or a prop.
        self._braces = [False]
        self._closers: dict[int, int] = {}
        opened = []
        for at, kind in enumerate(kinds):
            if kind == "LPAR":
                opened.append(at)
            elif kind == "RPAR" and opened:
                self._closers[opened.pop()] = at

    def settle(self) -> list[str]:
        for at, kind in enumerate(self._kinds):
            if kind == "LBRACE":
                self._braces.append(self._kind(at - 2) in _DEFINERS)
            elif kind == "RBRACE" and len(self._braces) > 1:
                self._braces.pop()
            elif kind in _SOFT and not self._is_keyword(at):
                self._kinds[at] = NAME
        return self._kinds

    def continues_an_if(self, at: int) -> bool:
        has_condition = self._kind(at + 1) in _CONDITION_STARTS or self._heads_a_block(at)
        return self._kind(at - 1) == "RBRACE" and has_condition

    def _is_keyword(self, at: int) -> bool:
        kind, following = self._kinds[at], self._kind(at + 1)
        if kind in _DEFINERS and following in _WORDS and self._kind(at + 2) == "LBRACE":
            return self._kind(at - 1) not in _DEFINERS
        if self._kind(at - 1) not in _ENDINGS:
            return False
        if kind in _DEFINERS:
            return following in (*_WORDS, "LBRACE")
        if self._heads_a_block(at):
            return True
        # What is left is a name, or a keyword with a slip after it.
        if kind in _SECTIONS:
            return self._braces[-1] and following != "EQUAL"
        return following in ("LPAR", NUMBER, "STRING", "CASE") and not self._case_is_a_function

    def _heads_a_block(self, at: int) -> bool:
        return self._kind(self._closers.get(at + 1, at) + 1) == "LBRACE"

    def _kind(self, at: int) -> str:
        return self._kinds[at] if 0 <= at < len(self._kinds) else END_OF_TEXT
