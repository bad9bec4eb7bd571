"""Where each variable and inner function is kept.

Lua has three limits: a function can have 200 locals, it can use 255 locals of the functions
around it, and all the calls in progress share a million stack slots. To stay below them, only the
first `_MOST_LOCALS` variables become locals. The others become fields of a table: `more.x`.
"""

from collections.abc import Iterable

from compiler.ir import nodes as ir
from compiler.targets.codegen.identifiers import Scope

_MOST_LOCALS = 50


class Storage:
    """Gives the Lua text that reads or writes each variable of one function.

    Without `outer`, it holds the script's globals, and there is no limit on their number.
    """

    def __init__(self, scope: Scope, outer: "Storage | None" = None) -> None:
        self.scope = scope
        self._outer = outer
        self._places: dict[ir.Name, str] = {}
        self._visible_locals: int = outer._visible_locals if outer else 0
        self.locals: list[str] = []
        self.overflow_table: str | None = None

    def inner(self) -> "Storage":
        return Storage(Scope(outer=self.scope), self)

    def put(self, name: ir.Name, place: str) -> None:
        self._places[name] = place

    def add_parameters(self, names: Iterable[ir.Name]) -> None:
        for name in names:
            self._places[name] = self.scope[name]
            self._visible_locals += 1

    def add(self, names: Iterable[ir.Name]) -> None:
        for name in names:
            self._places[name] = self.place_for(self.scope[name])

    def place_for(self, identifier: str) -> str:
        if self._outer is None:
            return identifier
        if self._visible_locals < _MOST_LOCALS:
            self._visible_locals += 1
            self.locals.append(identifier)
            return identifier
        self.overflow_table = self.overflow_table or self.scope.fresh("more")
        return f"{self.overflow_table}.{identifier}"

    def __getitem__(self, name: ir.Name) -> str:
        if name in self._places or self._outer is None:
            return self._places[name]
        return self._outer[name]
