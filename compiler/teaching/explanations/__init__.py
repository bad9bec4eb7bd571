"""A longer account of each diagnostic's code, with a wrong and a corrected program.

The TOML files here hold the words for the codes that languages share. A language may have an
`explanations.toml` with its own examples, and with the words for the codes that only it has.
"""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from compiler import languages
from compiler.teaching.explanations.example import Example

_SHARED = Path(__file__).parent
_LANGUAGES = Path(languages.__file__).parent


@dataclass(frozen=True)
class Explanation:
    code: str
    title: str
    text: str
    # By the name of the language, in the order of the registry.
    examples: dict[str, Example]

    def example_for(self, language: str | None) -> Example | None:
        """In that language if there is one, or else in the first language that has one."""
        return self.examples.get(language or "") or next(iter(self.examples.values()), None)


def explanation_of(code: str) -> Explanation:
    """Never fails: a new language may report a code that nobody has explained yet."""
    text = "Nobody has written more about this problem yet. Read its message and its hint."
    return explanations().get(code) or Explanation(code, "No explanation yet", text, {})


@cache
def explanations() -> dict[str, Explanation]:
    """Every explanation, by its code."""
    found: dict[str, Explanation] = {}
    for path, language in _files():
        for code, fields in tomllib.loads(path.read_text("utf-8")).items():
            if ("title" in fields) == (code in found):
                raise ValueError(f"{path}: {code} needs a title and a text in exactly one file.")
            if "title" in fields:
                text = " ".join(fields.pop("text").split())
                found[code] = Explanation(code, fields.pop("title"), text, {})
            if language:
                found[code].examples[language] = Example(language, **fields)
    return dict(sorted(found.items()))


def _files() -> Iterator[tuple[Path, str | None]]:
    """Each file with its language. The shared files have none, and come first."""
    for path in sorted(_SHARED.glob("*.toml")):
        yield path, None
    for name in languages.ENDINGS:
        path = _LANGUAGES / name / "explanations.toml"
        if path.exists():
            yield path, name
