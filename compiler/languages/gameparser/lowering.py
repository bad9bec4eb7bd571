"""Turns a checked Gameparser tree into the shared IR.

Every definition becomes a function. An event's runs `init` the first time, and keeps its
variables among the globals, under names such as `cave.visits`. A prop's makes a record, and
copies each assignment into a field of it. A function gives the value of the last statement
that it ran, so each statement that can come last becomes a `Return`.
"""

from compiler.checking.symbols import Symbol
from compiler.ir import nodes as ir
from compiler.ir.building import builtin, only_if
from compiler.ir.nodes import Kind
from compiler.ir.primitives import Primitive
from compiler.languages.gameparser import tree
from compiler.languages.gameparser.analysis import GLOBAL, GameAnalysis
from compiler.languages.gameparser.expression_lowering import ExpressionLowering
from compiler.parsing.tokens import Token
from compiler.text.source import Span


def lower(program: tree.Program, analysis: GameAnalysis, in_dialogue: bool = False) -> ir.Program:
    """In a dialogue the top level gives a value, and its variables outlast the run."""
    return _Lowering(analysis, in_dialogue).program(program)


class _Lowering(ExpressionLowering):
    def __init__(self, analysis: GameAnalysis, in_dialogue: bool) -> None:
        super().__init__(analysis)
        self._in_dialogue = in_dialogue
        self._globals = self._introduce(analysis.globals)
        self._introduce(list(analysis.definitions))
        # Of the function being filled: its variables, and the object if it is a prop's.
        self._variables: list[ir.Name] = []
        self._object: ir.Name | None = None

    def program(self, program: tree.Program) -> ir.Program:
        functions = [self._definition(each) for each in self.analysis.definitions.values()]
        self._variables, self._object = [], None
        home = self._globals if self._in_dialogue else self._variables
        home += self._introduce(self.analysis.variables[program])
        body = self._body(program.body, gives_value=self._in_dialogue)
        name = ir.Name("main", "", Span(program.span.start, program.span.start))
        main = ir.Function(program.span, name, (), tuple(self._variables), body)
        return ir.Program((*functions, main), main=name, globals=tuple(self._globals))

    def _introduce(self, symbols: list[Symbol], prefix: str = "") -> list[ir.Name]:
        for symbol in symbols:
            self.names[symbol] = ir.Name(prefix + symbol.name, "", symbol.span, takes_no_value=True)
        return [self.names[symbol] for symbol in symbols]

    def _parameters(self, names: list[Token]) -> list[ir.Name]:
        return self._introduce([self.analysis.bindings[name] for name in names])

    def _hidden_variable(self, text: str, span: Span) -> ir.Name:
        self._variables.append(ir.Name(text, "", span, is_hidden=True))
        return self._variables[-1]

    def _definition(self, definition: tree.Definition) -> ir.Function:
        self._variables, self._object = [], None
        parameters = []
        if isinstance(definition, tree.Event):
            body = self._event(definition)
        elif isinstance(definition, tree.Prop):
            parameters = self._parameters(definition.init.parameters)
            body = self._prop(definition)
        else:
            assert isinstance(definition, tree.Function)
            parameters = self._parameters(definition.parameters)
            self._variables += self._introduce(self.analysis.variables[definition])
            body = self._body(definition.body, gives_value=True)
        name = self.name(definition.name)
        return ir.Function(definition.span, name, tuple(parameters), tuple(self._variables), body)

    def _event(self, event: tree.Event) -> ir.Body:
        span, init = event.name.span, event.init
        # An event that a dialogue defines anew starts afresh.
        key = f"{event.name.text}@{span.start}" if self._in_dialogue else event.name.text
        self._globals += self._introduce(self.analysis.variables[event], f"{key}.")
        if init in self.analysis.doomed:
            return (ir.Evaluate(span, self.failure(init)),)
        is_first = builtin(span, Primitive.FIRST_TIME, ir.Constant(span, key))
        opening = [only_if(is_first, self._body(init.body))] if init else []
        return *opening, *self._body(event.run), ir.Return(span, ir.Constant(span, True))

    def _prop(self, prop: tree.Prop) -> ir.Body:
        span = prop.name.span
        self._variables += self._introduce(self.analysis.variables[prop])
        self._object = self._hidden_variable("object", span)
        record = builtin(span, Primitive.RECORD, ir.Constant(span, prop.name.text))
        return (
            ir.Assign(span, self._object, record),
            *self._body(prop.init.body),
            ir.Return(span, ir.Load(span, self._object)),
        )

    def _body(self, body: list[tree.Statement], gives_value: bool = False) -> ir.Body:
        lowered: list[ir.Statement] = []
        for statement in body:
            lowered += self._statement(statement, gives_value and statement is body[-1])
        return tuple(lowered)

    def _statement(self, statement: tree.Statement, gives_value: bool) -> list[ir.Statement]:
        span = statement.span
        finish = ir.Return if gives_value else ir.Evaluate
        match statement:
            case tree.Expression():
                return [finish(span, self.value(statement))]
            case tree.Assignment(tree.Variable(name), value):
                variable = self.name(name)
                result = [ir.Return(span, ir.Load(span, variable))] if gives_value else []
                return [ir.Assign(span, variable, self.value(value)), *self._mirror(name), *result]
            case tree.Assignment(tree.Element(of, index) as target, value):
                parts = self.value(of), self.value(index), self.value(value)
                return [finish(span, builtin(target.span, Primitive.LIST_SET, *parts))]
            case tree.Assignment(tree.Field(of, name) as target, value):
                parts = self.value(of), ir.Constant(name.span, name.text), self.value(value)
                return [finish(span, builtin(target.span, Primitive.FIELD_SET, *parts))]
            case tree.If():
                return [self._if(statement, gives_value)]
            case tree.Switch():
                return self._switch(statement, gives_value)
            case tree.While(condition, body):
                return [ir.While(span, self.expect(Kind.BOOLEAN, condition), self._body(body))]
            case tree.For():
                return [self._for(statement)]
            case tree.Break():
                return [ir.Break(span)]
        return []

    def _mirror(self, name: Token) -> list[ir.Statement]:
        """In a prop's `init`, a variable that is assigned is also a field."""
        if self._object is None or self.analysis.bindings[name].kind == GLOBAL:
            return []
        span = name.span
        field, value = ir.Constant(span, name.text), ir.Load(span, self.name(name))
        store = builtin(span, Primitive.FIELD_SET, ir.Load(span, self._object), field, value)
        return [ir.Evaluate(span, store)]

    def _if(self, statement: tree.If, gives_value: bool) -> ir.If:
        branches = []
        for branch in statement.branches:
            condition = self.expect(Kind.BOOLEAN, branch.condition)
            branches.append(ir.Branch(branch.span, condition, self._body(branch.body, gives_value)))
        otherwise = self._body(statement.otherwise or [], gives_value)
        return ir.If(statement.span, tuple(branches), otherwise)

    def _switch(self, switch: tree.Switch, gives_value: bool) -> list[ir.Statement]:
        span = switch.subject.span
        subject = self._hidden_variable("subject", span)
        keep = ir.Assign(span, subject, self.value(switch.subject))
        branches = []
        for case in switch.cases:
            operands = ir.Load(span, subject), self.value(case.value)
            matches = builtin(case.value.span, Primitive.MATCHES_CASE, *operands)
            branches.append(ir.Branch(case.span, matches, self._body(case.body, gives_value)))
        return [keep, ir.If(switch.span, tuple(branches), ())]

    def _for(self, loop: tree.For) -> ir.ForEach:
        if isinstance(loop.items, tree.Range):
            items = builtin(loop.items.span, Primitive.NUMBERS_BETWEEN, *self.bounds(loop.items))
        else:
            items = builtin(loop.items.span, Primitive.LIST_ITEMS, self.value(loop.items))
        body = *self._mirror(loop.name), *self._body(loop.body)
        return ir.ForEach(loop.span, self.name(loop.name), items, body)
