"""Support functions written in the target's own language. Only those in use are emitted."""

import re

from compiler.listing import Line


class Runtime:
    """`code` holds one function to a paragraph; `definition` captures the name of each."""

    def __init__(self, code: str, definition: str) -> None:
        self._functions = {
            re.findall(definition, paragraph, re.MULTILINE)[0]: paragraph
            for paragraph in code.strip().split("\n\n")
        }
        self._used: set[str] = set()

    @property
    def names(self) -> list[str]:
        return list(self._functions)

    def call(self, name: str, *arguments: str) -> str:
        return f"{self.use(name)}({', '.join(arguments)})"

    def uses(self, name: str) -> bool:
        return name in self._used

    def paragraphs(self) -> list[list[Line]]:
        return [
            [Line(text, None) for text in code.split("\n")]
            for name, code in self._functions.items()
            if name in self._used
        ]

    def use(self, name: str) -> str:
        """Have a function emitted, with all that it calls. Gives its name back."""
        if name not in self._used:
            self._used.add(name)
            for called in re.findall(r"(\w+)\(", self._functions[name]):
                if called in self._functions:
                    self.use(called)
        return name
