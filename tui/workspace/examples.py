"""The example programs that ship with craftbench."""

import re
from pathlib import Path
from typing import NamedTuple

from compiler.languages import ENDINGS
from tui.settings.resources import EXAMPLES

# What the workbench opens when it is given no file.
WELCOME = EXAMPLES / "vmp" / "welcome.vmp"

_FIRST_SENTENCE = re.compile(r"(?:comment\s|\W)*(?P<words>.*?)\s*(?:endcomment)?")


class Example(NamedTuple):
    language: str
    path: Path

    @property
    def summary(self) -> str:
        """Each example opens with a one-line comment that says what it is."""
        first_line = self.path.read_text("utf-8").partition("\n")[0]
        found = _FIRST_SENTENCE.fullmatch(first_line)
        return found["words"] if found else ""


def all_examples() -> list[Example]:
    return [
        Example(language, path)
        for language, endings in ENDINGS.items()
        for path in sorted((EXAMPLES / language).glob(f"*{endings[0]}"))
    ]
