"""Support functions written in the target's own language. Only those in use are emitted."""

import re

from compiler.text.listing import Line


class Runtime:
    """`code` has one definition in each paragraph. Empty lines separate the paragraphs.

    `definition` is a regular expression that captures the name that a paragraph defines, and
    `mention` captures the names that it uses. A paragraph that defines nothing, such as the
    comment at the top of a file, is never emitted.
    """

    def __init__(self, code: str, definition: str, mention: str = r"(\w+)\(") -> None:
        self._paragraphs = {
            found[1]: paragraph
            for paragraph in re.split(r"\n\n+(?=\S)", code.strip())
            if (found := re.search(definition, paragraph, re.MULTILINE))
        }
        self._mention = mention
        self._used: set[str] = set()

    @property
    def names(self) -> list[str]:
        return list(self._paragraphs)

    def define(self, name: str, code: str) -> None:
        """Add a definition, or replace one. Do so before its first use."""
        self._paragraphs[name] = code

    def call(self, name: str, *arguments: str) -> str:
        return f"{self.use(name)}({', '.join(arguments)})"

    def uses(self, name: str) -> bool:
        return name in self._used

    def paragraphs(self) -> list[list[Line]]:
        return [
            [Line(text, None) for text in code.split("\n")]
            for name, code in self._paragraphs.items()
            if name in self._used
        ]

    def use(self, name: str) -> str:
        """Mark a definition as used, and also all those that it uses. Returns its name."""
        if name not in self._used:
            self._used.add(name)
            for needed in re.findall(self._mention, self._paragraphs[name]):
                if needed in self._paragraphs:
                    self.use(needed)
        return name
