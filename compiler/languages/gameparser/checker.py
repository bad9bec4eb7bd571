"""Checks a Gameparser program, and works out which event leads to which."""

from collections.abc import Iterable, Sequence
from itertools import chain

from compiler.checking.checker import Place, Route
from compiler.checking.symbols import Symbol
from compiler.languages.gameparser import tree
from compiler.languages.gameparser.analysis import (
    BUILT_IN_FUNCTION,
    EVENT,
    FUNCTION,
    GLOBAL,
    PROP,
    GameAnalysis,
)
from compiler.languages.gameparser.expression_checker import ExpressionChecker
from compiler.languages.gameparser.library import BUILT_IN, Signature
from compiler.parsing.tokens import Token
from compiler.parsing.tree import Node
from compiler.text.diagnostics import Note, error, warning
from compiler.text.source import NOWHERE, Source

KINDS: dict[type, str] = {tree.Function: FUNCTION, tree.Prop: PROP, tree.Event: EVENT}


def check(program: tree.Program, source: Source, known: Sequence[Token] = ()) -> GameAnalysis:
    """`known` are the variables that the top level has before it starts, as in a dialogue."""
    return _GameChecker(source).check(program, known)


class _GameChecker(ExpressionChecker):
    def check(self, program: tree.Program, known: Sequence[Token]) -> GameAnalysis:
        definitions = [each for each in program.body if isinstance(each, tree.Definition)]
        statements = [each for each in program.body if not isinstance(each, tree.Definition)]
        for name, signature in BUILT_IN.items():
            symbol = Symbol(name, BUILT_IN_FUNCTION, str(signature), NOWHERE)
            self.symbols.declare(symbol, FUNCTION)
            self.signatures[symbol] = signature
        for definition in definitions:
            self._define(definition)
        assigned = {each: _assigned_in([each]) for each in program.body}
        everywhere = chain(known, *assigned.values())
        self.analysis.globals = self._declare_new(filter(_is_global, everywhere), GLOBAL)

        exits: dict[Symbol | None, list[tree.Call | Symbol]] = {}
        for definition in definitions:
            self.exits = exits[self.bindings[definition.name]] = []
            self._definition(definition, assigned[definition])
        self.exits = exits[None] = []
        with self.symbols.scope("top level", self.symbols.root.span):
            self._variables(program, chain(known, *(assigned[each] for each in statements)))
            self._block(statements)
        self._chart(exits)
        return self.analysis

    def _define(self, definition: tree.Definition) -> None:
        name, kind = definition.name, KINDS[type(definition)]
        signature = Signature([parameter.text for parameter in _parameters(definition)])
        symbol = Symbol(name.text, kind, "" if kind == EVENT else str(signature), name.span)
        if (earlier := self.symbols.find(name.text, kind)) in self.analysis.definitions:
            del self.analysis.definitions[earlier]
            line = self.source.line_of(earlier.span.start)
            message = f"This {kind} {name.text} replaces the one on line {line}."
            hint = "The last one holds everywhere. Remove or rename the other."
            note = Note("This one is never used.", earlier.span)
            self.report(warning("declared-twice", message, name.span, hint, note=note))
        self.symbols.declare(symbol, kind)
        self.bindings[name] = symbol
        self.signatures[symbol] = signature
        self.analysis.definitions[symbol] = definition

    def _definition(self, definition: tree.Definition, assigned: list[Token]) -> None:
        title = f"{KINDS[type(definition)]} {definition.name.text}"
        with self.symbols.scope(title, definition.span):
            for parameter in _parameters(definition):
                self.declare(parameter, "parameter")
            self._variables(definition, assigned)
            match definition:
                case tree.Function(body=body) | tree.Prop(init=tree.Init(body=body)):
                    self._block(body)
                case tree.Event(init=init, run=run):
                    if init and init.parameters:
                        message = "The init of an event gets no values, as load passes none."
                        span, hint = init.parameters[0].span, "Hand them over in $globals."
                        self.doom(init, warning("wrong-argument-count", message, span, hint))
                    self._block([*(init.body if init else []), *run])

    def _variables(self, owner: Node, assigned: Iterable[Token]) -> None:
        """Blocks open no scope, so an assignment anywhere makes a variable of the whole owner."""
        own = (name for name in assigned if not _is_global(name))
        self.analysis.variables[owner] = self._declare_new(own, "variable")

    def _declare_new(self, names: Iterable[Token], kind: str) -> list[Symbol]:
        return [self.declare(name, kind) for name in names if not self.symbols.find(name.text)]

    def _block(self, body: Sequence[tree.Statement], in_loop: bool = False) -> None:
        for statement in body:
            self._statement(statement, in_loop)

    def _statement(self, statement: tree.Statement, in_loop: bool) -> None:
        match statement:
            case tree.Expression():
                self.expression(statement)
            case tree.Assignment(tree.Variable(name), value):
                self._assign(name)
                self.expression(value)
            case tree.Assignment(target, value):
                self.expression(target)
                self.expression(value)
            case tree.If(branches, otherwise):
                for branch in branches:
                    self.expression(branch.condition)
                    self._block(branch.body, in_loop)
                self._block(otherwise or [], in_loop)
            case tree.Switch(subject, cases):
                self.expression(subject)
                for case in cases:
                    self.expression(case.value)
                    self._block(case.body, in_loop)
            case tree.While(condition, body):
                self.expression(condition)
                self._block(body, in_loop=True)
            case tree.For(name, items, body):
                self._assign(name)
                self.expression(items)
                self._block(body, in_loop=True)
            case tree.Break() if not in_loop:
                message = "There is no loop here for break to leave."
                hint = "A case needs no break: only the first one that matches is run."
                self.report(error("misplaced-break", message, statement.span, hint))

    def _assign(self, name: Token) -> None:
        if name not in self.bindings:  # The first assignment is the declaration, not a use.
            self.find(name, reads=False)

    def _chart(self, exits: dict[Symbol | None, list[tree.Call | Symbol]]) -> None:
        events = [symbol for symbol in self.analysis.definitions if symbol.kind == EVENT]
        self.analysis.places = [Place(event.name, event.span) for event in events]
        for origin in (None, *events):
            origin_name = origin.name if origin else None
            waiting, followed = exits[origin][::-1], set()
            while waiting:
                match waiting.pop():
                    case tree.Call(_, [tree.Variable(name), *_]) as load:
                        exists = name in self.bindings
                        route = Route(origin_name, name.text, load.span, exists)
                        self.analysis.routes.append(route)
                    case Symbol() as callee if callee not in followed:
                        followed.add(callee)
                        waiting += reversed(exits[callee])


def _parameters(definition: tree.Definition) -> list[Token]:
    match definition:
        case tree.Function(parameters=parameters):
            return parameters
        case tree.Prop(init=init) | tree.Event(init=tree.Init() as init):
            return init.parameters
    return []


def _assigned_in(nodes: Sequence[Node]) -> list[Token]:
    """The names that get a value, in source order."""
    names = []
    for node in nodes:
        if isinstance(node, tree.Assignment):
            if isinstance(node.target, tree.Variable):
                names.append(node.target.name)
        elif not isinstance(node, tree.Expression):
            if isinstance(node, tree.For):
                names.append(node.name)
            names += _assigned_in([child for _, child in node.children()])
    return names


def _is_global(name: Token) -> bool:
    return name.text.startswith("$")
