"""What the checker finds out about a Komet program, including the types that are certain."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from compiler.checking.checker import Analysis
from compiler.checking.symbols import Symbol
from compiler.ir.nodes import Kind, Library
from compiler.languages.komet import tree
from compiler.languages.komet.libraries import Standard

ARITHMETIC = ("+", "-", "*", "/", "mod")
ORDERINGS = ("<", ">", "<=", ">=")


class Imported(NamedTuple):
    """A function from a library. `standard` is None for one written in Lua."""

    library: str
    standard: Standard | None
    parameters: list[str]
    changes: list[Symbol]


class Triggers(NamedTuple):
    """What makes a case test one of its conditions."""

    variables: list[Symbol]
    calls: bool


@dataclass
class KometAnalysis(Analysis):
    imports: dict[Symbol, Imported] = field(default_factory=dict)
    libraries: dict[str, Library] = field(default_factory=dict)
    props: dict[Symbol, tree.Prop] = field(default_factory=dict)
    triggers: dict[tree.Rule, Triggers] = field(default_factory=dict)
    # Every value that each variable is ever given. A parameter is not here.
    values: dict[Symbol, list[tree.Expression | Kind]] = field(default_factory=dict)
    # The user's functions that return a value on some path.
    returning: set[Symbol] = field(default_factory=set)
    _kinds: dict[Symbol, Kind] = field(default_factory=dict)

    def kind_of(self, expression: tree.Expression) -> Kind:
        """`Kind.ANY` where only running the program can tell."""
        match expression:
            case tree.Variable():
                symbol = self.bindings.get(expression.name)
                return self.kind_of_variable(symbol) if symbol else Kind.ANY
            case tree.Number():
                return Kind.INTEGER
            case tree.String():
                return Kind.STRING
            case tree.Binary() | tree.Prefixed():
                return Kind.INTEGER if expression.operator.text in ARITHMETIC else Kind.BOOLEAN
            case tree.Boolean() | tree.Membership():
                return Kind.BOOLEAN
            case tree.Range() | tree.List():
                return Kind.TABLE
            case tree.Call(name) if name in self.bindings:
                imported = self.imports.get(self.bindings[name])
                return (imported and imported.standard and imported.standard.result) or Kind.ANY
        return Kind.ANY

    def kind_of_variable(self, symbol: Symbol) -> Kind:
        return self._kinds.get(symbol, Kind.ANY)

    def infer_kinds(self) -> None:
        """Each kind spreads along assignments like `a := b`. Where two meet, it may be any."""
        copied_to: defaultdict[Symbol, list[Symbol]] = defaultdict(list)
        waiting: list[tuple[Symbol, Kind]] = []
        for symbol, values in self.values.items():
            for value in values:
                origin = self.bindings.get(value.name) if isinstance(value, tree.Variable) else None
                if origin in self.values:
                    copied_to[origin].append(symbol)
                else:
                    kind = value if isinstance(value, Kind) else self.kind_of(value)
                    waiting.append((symbol, kind))
        while waiting:
            symbol, kind = waiting.pop()
            if (before := self._kinds.get(symbol)) not in (kind, Kind.ANY):
                self._kinds[symbol] = kind = kind if before is None else Kind.ANY
                waiting += [(copy, kind) for copy in copied_to[symbol]]

    def members_of(self, prop: Symbol) -> list[str]:
        """With those of the props that it joins; in lower case and without underscores."""
        members, waiting, seen = [], [prop], set()
        while waiting:
            if (symbol := waiting.pop()) not in seen:
                seen.add(symbol)
                members += [each.text for each in self.props[symbol].members]
                waiting += [self.bindings[name] for name in reversed(self.props[symbol].joined)]
        return list(dict.fromkeys(member.lower().replace("_", "") for member in members))

    def never_gives_a_value(self, call: tree.Call) -> bool:
        symbol = self.bindings.get(call.name)
        if symbol in self.imports:
            standard = self.imports[symbol].standard
            return standard is not None and standard.result is None
        return symbol is not None and symbol not in self.returning


def as_combinations(items: tree.Expression) -> list[tuple[tree.Expression, tree.Range]]:
    """Each key with its range, if a `for` over these items goes through every combination."""
    if not isinstance(items, tree.List) or len(items.keys) != len(items.parts):
        return []
    ranges = [part for part in items.parts if isinstance(part, tree.Range)]
    return list(zip(items.keys, ranges, strict=True)) if len(ranges) == len(items.keys) else []


def key_name(key: tree.Expression) -> str | None:
    match key:
        case tree.Variable(word) | tree.Boolean(word):
            return word.text
    return None
