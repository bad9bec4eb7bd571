"""Any word can be a key, so the `end` in `(start, end)[1, 2]` is a name."""

from compiler.parsing.tokens import COMMENT, NAME, STRAY, Token

# The grammar takes true and false as keys already.
_LEFT_ALONE = ("TRUE", "FALSE", STRAY)


def free_keys(tokens: list[Token]) -> list[Token]:
    """The tokens, with each keyword that stands alone in a list of keys turned into a name."""
    places = [place for place, token in enumerate(tokens) if token.kind != COMMENT]
    kinds = [tokens[place].kind for place in places]
    for closer in range(len(kinds) - 1):
        if kinds[closer] != "RPAR" or kinds[closer + 1] != "LSQB":
            continue
        for at in range(closer - 1, 0, -2):
            key = tokens[places[at]]
            if kinds[at - 1] not in ("COMMA", "LPAR"):
                break
            if key.text.isalpha() and key.kind not in _LEFT_ALONE:
                tokens[places[at]] = key._replace(kind=NAME)
            if kinds[at - 1] == "LPAR":
                break
    return tokens
