"""The built-in functions and the methods of lists, with the values that each takes."""

from collections.abc import Sequence
from typing import NamedTuple


class Signature(NamedTuple):
    parameters: Sequence[str]
    # Whether the last one may be left out.
    last_is_optional: bool = False

    def takes(self, count: int) -> bool:
        return len(self.parameters) - self.last_is_optional <= count <= len(self.parameters)

    def __str__(self) -> str:
        return f"({', '.join(self.parameters)})"


BUILT_IN = {
    "write": Signature(["value"], last_is_optional=True),
    "read": Signature(["prompt"], last_is_optional=True),
    "str": Signature(["value"]),
    "wait": Signature(["seconds"]),
    "cls": Signature([]),
    "load": Signature(["event", "picture"], last_is_optional=True),
}

METHODS = {
    "append": Signature(["value"]),
    "insert": Signature(["index", "value"]),
    "remove": Signature(["index"], last_is_optional=True),
}
