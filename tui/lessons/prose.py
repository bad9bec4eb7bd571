"""A lesson's words, ready for the screen."""

import re

from textual.content import Content

from compiler.text.wording import without_controls

_CODE = re.compile(r"`([^`]+)`")


def prose(text: str) -> Content:
    """Lines flow together up to an empty one, and `code` stands out. Nothing else is markup."""
    paragraphs = re.split(r"\n\s*\n", without_controls(text).strip())
    pieces = _CODE.split("\n".join(" ".join(each.split()) for each in paragraphs))
    return Content.assemble(
        *((piece, "bold $syntax-keyword" if n % 2 else "") for n, piece in enumerate(pieces))
    )
