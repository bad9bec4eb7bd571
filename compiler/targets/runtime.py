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
        """The text of a call. The function, and all that it calls, will be emitted."""
        self._use(name)
        return f"{name}({', '.join(arguments)})"

    def uses(self, name: str) -> bool:
        return name in self._used

    def paragraphs(self) -> list[list[Line]]:
        return [
            [Line(text, None) for text in code.split("\n")]
            for name, code in self._functions.items()
            if name in self._used
        ]

    def _use(self, name: str) -> None:
        if name not in self._used:
            self._used.add(name)
            for called in re.findall(r"(\w+)\(", self._functions[name]):
                if called in self._functions:
                    self._use(called)
