"""The variables that are sure to hold numbers at one point in a function."""

from collections.abc import Container, Iterable

from compiler.ir import nodes as ir

# They are copied at every branch, so they have to stay few. To forget one is always safe.
_MOST_KNOWN = 64


class KnownNumbers:
    """When it is full, the variable that has gone unused the longest makes room."""

    def __init__(self, variables: Iterable[ir.Name] = ()) -> None:
        self._oldest_first = dict.fromkeys(variables)

    def copy(self) -> "KnownNumbers":
        return KnownNumbers(self._oldest_first)

    def add(self, variable: ir.Name) -> None:
        self._oldest_first.pop(variable, None)
        self._oldest_first[variable] = None
        if len(self._oldest_first) > _MOST_KNOWN:
            self.discard(next(iter(self._oldest_first)))

    def recall(self, variable: ir.Name) -> bool:
        """Whether it is known. Asking counts as a use."""
        if is_known := variable in self._oldest_first:
            self.add(variable)
        return is_known

    def discard(self, variable: ir.Name) -> None:
        self._oldest_first.pop(variable, None)

    def without(self, variables: Container[ir.Name]) -> "KnownNumbers":
        return KnownNumbers(each for each in self._oldest_first if each not in variables)

    def in_common(self, other: "KnownNumbers") -> "KnownNumbers":
        return KnownNumbers(filter(other._oldest_first.__contains__, self._oldest_first))
