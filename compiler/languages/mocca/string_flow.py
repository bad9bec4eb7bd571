"""Finds where strings can get to. All other values are numbers, and need no test when they run.

A string spreads by assignments, arguments and returns. Those are the edges of a graph, and the
answer is whatever can be reached from a string that is written in the program.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from compiler.checking.symbols import Symbol
from compiler.languages.mocca import tree
from compiler.parsing.tokens import Token
from compiler.parsing.tree import Node


class StringFlow:
    def __init__(self, program: tree.Program, bindings: Mapping[Token, Symbol]) -> None:
        self._bindings = bindings
        # Variables that may hold a string, and functions that may return one.
        self._reached: set[Symbol] = set()
        waiting: list[Symbol] = []
        onward: defaultdict[Symbol, list[Symbol]] = defaultdict(list)
        for value, receiver in self._handovers(program):
            if isinstance(value, tree.String):
                waiting.append(receiver)
            elif isinstance(value, tree.Variable | tree.Call):
                onward[bindings[value.name]].append(receiver)
        while waiting:
            self._reached.add(symbol := waiting.pop())
            waiting += onward.pop(symbol, [])

    def may_be_string(self, expression: tree.Expression) -> bool:
        if isinstance(expression, tree.Variable | tree.Call):
            return self._bindings[expression.name] in self._reached
        return isinstance(expression, tree.String)

    def _handovers(self, program: tree.Program) -> Iterator[tuple[tree.Expression, Symbol]]:
        """Each value that is passed on, with the variable or function that it goes to."""
        parameters: dict[Symbol, list[Token]] = {}
        calls: list[tree.Call] = []
        waiting: list[tuple[Node, Symbol | None]] = [(program, None)]
        while waiting:
            node, function = waiting.pop()
            match node:
                case tree.Variable() | tree.Number():
                    continue
                case tree.Call():  # Its arguments are only names and numbers.
                    calls.append(node)
                    continue
                case tree.Assignment():
                    yield node.value, self._bindings[node.name]
                case tree.Return() if function:
                    yield node.value, function
                case tree.Function():
                    function = self._bindings[node.name]
                    parameters[function] = node.parameters
            waiting += [(child, function) for _, child in node.children()]
        # A call may stand above its function, so the calls come last.
        for call in calls:
            receivers = parameters[self._bindings[call.name]]
            for argument, parameter in zip(call.arguments, receivers, strict=True):
                yield argument, self._bindings[parameter]
