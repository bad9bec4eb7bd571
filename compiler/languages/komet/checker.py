"""Checks that a Komet program makes sense, as far as that can be told without running it."""

from dataclasses import dataclass, replace
from itertools import takewhile

from compiler.checking.symbols import Symbol
from compiler.ir.nodes import Kind, Library
from compiler.languages.komet import tree
from compiler.languages.komet.analysis import Imported, KometAnalysis, Triggers
from compiler.languages.komet.expression_checker import FUNCTIONS, PROPS, ExpressionChecker
from compiler.languages.komet.libraries import BUILT_IN, STDLIB, read_library
from compiler.parsing.tokens import Token
from compiler.text.diagnostics import Fix, error
from compiler.text.source import NOWHERE, Source, Span
from compiler.text.textfile import UnreadableError
from compiler.text.wording import did_you_mean, listing, nearest, quoted, shorten


def check(program: tree.Program, source: Source) -> KometAnalysis:
    return _KometChecker(source).check(program)


@dataclass(frozen=True)
class _Inside:
    """What surrounds a statement, which decides whether it may break, continue or return."""

    function: Symbol | None = None
    loop: bool = False
    rule: bool = False


class _KometChecker(ExpressionChecker):
    def check(self, program: tree.Program) -> KometAnalysis:
        for name, standard in STDLIB.items():
            symbol = Symbol(name, "built-in function", "", NOWHERE)
            self.symbols.declare(symbol, FUNCTIONS)
            self.analysis.imports[symbol] = Imported("stdlib", standard, [], [])
        props = list(takewhile(lambda each: isinstance(each, tree.Prop), program.body))
        body = program.body[len(props) :]
        self.imports_start = body[0].span.start if body else 0
        with self.symbols.scope("top level", self.symbols.root.span):
            for prop in props:
                assert isinstance(prop, tree.Prop)
                self._prop(prop)
            for statement in body:
                self._statement(statement, _Inside())
        self.settle_types()
        self.warn_of_unused()
        return self.analysis

    def _block(self, title: str, body: list[tree.Statement], inside: _Inside) -> None:
        if body:
            with self.symbols.scope(title, body[0].span.join(body[-1].span)):
                for statement in body:
                    self._statement(statement, inside)

    def _statement(self, statement: tree.Statement, inside: _Inside) -> None:
        match statement:
            case tree.Definition(name, value):
                self.expect(Kind.ANY, value)
                self.analysis.values[self.declare(name, "variable")] = [value]
            case tree.Assignment(place, value):
                self._assignment(place, value)
            case tree.CallStatement(call):
                self.call(call)
            case tree.If(condition, body, otherwise):
                self.expect(Kind.BOOLEAN, condition)
                self._block("if", body, inside)
                self._block("else", otherwise or [], inside)
            case tree.For():
                self._for(statement, inside)
            case tree.Forever(body):
                self._block("forever", body, replace(inside, loop=True))
            case tree.Function():
                self._function(statement)
            case tree.Return(tree.Expression() as value):
                self.expect(Kind.ANY, value)
                if inside.function:
                    self.analysis.returning.add(inside.function)
            case tree.Break() if not (inside.loop or inside.rule):
                message = "There is no loop here for break to leave."
                self.report(error("misplaced-break", message, statement.span))
            case tree.Continue() if not inside.rule:
                message = "continue only ends the statements of a case condition."
                hint = "To skip the rest of a round, put that rest in an if."
                self.report(error("misplaced-break", message, statement.span, hint))
            case tree.Case(rules, body):
                for rule in rules:
                    self._rule(rule, inside)
                self._block("anywherein", body, inside)
            case tree.Foreign():
                self._foreign(statement)
            case tree.Prop():
                message = "A prop has to come before everything else in the program."
                self.report(error("misplaced-declaration", message, statement.span, "Move it up."))
                self._prop(statement)

    def _assignment(self, place: tree.Expression, value: tree.Expression) -> None:
        if isinstance(place, tree.Variable):
            if (symbol := self.variable(place.name, reads=False)) in self.analysis.values:
                self.analysis.values[symbol].append(value)
        else:
            self.expect(Kind.ANY, place)
        self.expect(Kind.ANY, value)

    def _for(self, loop: tree.For, inside: _Inside) -> None:
        if isinstance(loop.items, tree.List):
            self.list_literal(loop.items, in_for=True)
        else:
            self.expect(Kind.TABLE, loop.items)
        with self.symbols.scope("for", loop.span):
            kind = Kind.INTEGER if isinstance(loop.items, tree.Range) else Kind.ANY
            self.analysis.values[self.declare(loop.name, "loop variable")] = [kind]
            self._block("do", loop.body, replace(inside, loop=True))

    def _function(self, function: tree.Function) -> None:
        symbol = self._declare_function(function.name, function.parameters)
        with self.symbols.scope(f"func {function.name.text}", function.span):
            for parameter in function.parameters:
                self.declare(parameter, "parameter")
            self._block("do", function.body, _Inside(symbol))

    def _declare_function(self, name: Token, parameters: list[Token]) -> Symbol:
        names = [each.text for each in parameters]
        symbol = self.declare(name, "function", f"({', '.join(names)})", FUNCTIONS)
        self.parameters[symbol] = names
        return symbol

    def _rule(self, rule: tree.Rule, inside: _Inside) -> None:
        self.expect(Kind.BOOLEAN, rule.condition)
        parts = list(rule.condition.walk())
        keys = {key for part in parts if isinstance(part, tree.List) for key in part.keys}
        names = [
            part.name for part in parts if isinstance(part, tree.Variable) and part not in keys
        ]
        variables = dict.fromkeys(self.bindings[name] for name in names if name in self.bindings)
        calls = any(isinstance(part, tree.Call) for part in parts)
        self.analysis.triggers[rule] = Triggers(list(variables), calls)
        self._block("case", rule.body, _Inside(inside.function, rule=True))
        if not rule.body or not isinstance(rule.body[-1], tree.Break | tree.Continue):
            message = "The statements of a case condition have to end in break; or continue;"
            hint = "continue; goes on with the program, and break; leaves the whole case."
            fix = Fix("Add continue;", Span(rule.span.end, rule.span.end), " continue;")
            self.report(error("unfinished-case", message, rule.condition.span, hint, fix))

    def _prop(self, prop: tree.Prop) -> None:
        for earlier in prop.joined:
            self.prop(earlier)
        self.analysis.props[self.declare(prop.name, "prop", namespace=PROPS)] = prop

    def _foreign(self, foreign: tree.Foreign) -> None:
        library, name = foreign.library.text[1:-1], foreign.name
        standard = BUILT_IN.get(library, {}).get(name.text)
        if library not in BUILT_IN:
            self._load_library(library, foreign.library.span)
        elif standard is None:
            guess = nearest(name.text, BUILT_IN[library])
            hint, fix = did_you_mean(
                guess, name.span, f"It has {listing([*BUILT_IN[library]], 'and')}."
            )
            message = f"The library {library} has no function called {shorten(name.text)}."
            self.report(error("unknown-function", message, name.span, hint, fix))
        changes = [self.variable(each, reads=False) for each in foreign.changes or []]
        symbol = self._declare_function(name, foreign.parameters)
        imported = Imported(library, standard, self.parameters[symbol], [*filter(None, changes)])
        self.analysis.imports[symbol] = imported

    def _load_library(self, name: str, span: Span) -> None:
        if name in self.analysis.libraries:
            return
        text = ""
        try:
            text = read_library(name, self.source)
        except UnreadableError as problem:
            guess = nearest(name, BUILT_IN)
            hint, fix = did_you_mean(guess and quoted(guess), span, str(problem))
            message = f"I can't find the library {shorten(name)}."
            self.report(error("unknown-library", message, span, hint, fix))
        self.analysis.libraries[name] = Library(name, text, span)
