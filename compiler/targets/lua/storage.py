"""Where each variable and inner function is kept.

Lua allows a function 200 locals, lets it see 255 from the functions around it, and has a
million stack slots for all the calls in progress. So past a modest number, a function keeps
its further variables in a table.
"""

from collections.abc import Iterable

from compiler.ir import nodes as ir
from compiler.targets.naming import Scope

_MOST_LOCALS = 50


class Storage:
    """With no `outer`, this is the script's own environment, which has no limit."""

    def __init__(self, scope: Scope, outer: "Storage | None" = None) -> None:
        self.scope = scope
        self._outer = outer
        self._places: dict[ir.Name, str] = {}
        self._locals_in_sight: int = outer._locals_in_sight if outer else 0
        self.locals: list[str] = []
        self.overflow_table: str | None = None

    def inner(self) -> "Storage":
        return Storage(Scope(outer=self.scope), self)

    def put(self, name: ir.Name, place: str) -> None:
        self._places[name] = place

    def add_parameters(self, names: Iterable[ir.Name]) -> None:
        for name in names:
            self._places[name] = self.scope[name]
            self._locals_in_sight += 1

    def add(self, names: Iterable[ir.Name]) -> None:
        for name in names:
            self._places[name] = self.place_for(self.scope[name])

    def place_for(self, identifier: str) -> str:
        if self._outer is None:
            return identifier
        if self._locals_in_sight < _MOST_LOCALS:
            self._locals_in_sight += 1
            self.locals.append(identifier)
            return identifier
        self.overflow_table = self.overflow_table or self.scope.fresh("more")
        return f"{self.overflow_table}.{identifier}"

    def __getitem__(self, name: ir.Name) -> str:
        if name in self._places or self._outer is None:
            return self._places[name]
        return self._outer[name]
