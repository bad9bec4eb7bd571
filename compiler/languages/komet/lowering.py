"""Turns a checked Komet tree into the shared IR.

The interesting part is `case`. Each condition becomes an inner function, and the block becomes
a `Watch`. Every variable that a condition reads gets a tag, and each assignment to it is
followed by a `Notify` with that tag, wherever in the program it stands.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

from compiler.checking.symbols import Symbol
from compiler.ir import nodes as ir
from compiler.ir.building import builtin, only_if
from compiler.ir.nodes import Kind
from compiler.ir.primitives import Primitive
from compiler.languages.komet import tree
from compiler.languages.komet.analysis import KometAnalysis, as_combinations
from compiler.languages.komet.expression_lowering import ExpressionLowering
from compiler.parsing.tokens import Token
from compiler.text.source import Span


def lower(program: tree.Program, analysis: KometAnalysis) -> ir.Program:
    return _Lowering(analysis).program(program)


@dataclass
class _PendingReturn:
    """A `return` in a case's statements first leaves the case, and is carried out after it."""

    wanted: ir.Name
    value: ir.Name
    is_used: bool = False


@dataclass
class _Frame:
    """The IR function being filled."""

    is_main: bool = False
    # Set in the function of a case condition.
    pending_return: _PendingReturn | None = None
    open_loops: int = 0
    # Whether some case might be watching when the statement at hand runs.
    is_watched: bool = False
    variables: list[ir.Name] = field(default_factory=list)
    functions: list[ir.Function] = field(default_factory=list)
    prologue: list[ir.Statement] = field(default_factory=list)


class _Lowering(ExpressionLowering):
    def __init__(self, analysis: KometAnalysis) -> None:
        super().__init__(analysis)
        triggers = analysis.triggers.values()
        self._watched = {symbol for each in triggers for symbol in each.variables}
        self._calls_are_watched = any(each.calls for each in triggers)
        self._tags: dict[Symbol, ir.Expression] = {}
        self._frame = _Frame()

    def program(self, program: tree.Program) -> ir.Program:
        name = ir.Name("main", "", Span(program.span.start, program.span.start))
        frame = _Frame(is_main=True)
        main = self._function(program.span, name, frame, [], lambda: self._body(program.body))
        libraries = tuple(self.analysis.libraries.values())
        return ir.Program((main,), main=name, has_robot=True, libraries=libraries)

    def _function(
        self,
        span: Span,
        name: ir.Name,
        frame: _Frame,
        parameters: list[Token],
        lower_body: Callable[[], Sequence[ir.Statement]],
    ) -> ir.Function:
        outer, self._frame = self._frame, frame
        names = tuple(self._tagged(parameter) for parameter in parameters)
        body = lower_body()
        self._frame = outer
        variables, functions = tuple(frame.variables), tuple(frame.functions)
        return ir.Function(span, name, names, variables, (*frame.prologue, *body), functions)

    def _body(self, body: list[tree.Statement]) -> ir.Body:
        return tuple([lowered for statement in body for lowered in self._statement(statement)])

    def _statement(self, statement: tree.Statement) -> Sequence[ir.Statement]:
        span, frame = statement.span, self._frame
        match statement:
            case tree.Definition(name, value):
                return [ir.Assign(span, self._declare(name), self.value(value))]
            case tree.Assignment(place, value):
                return self._assignment(span, place, value)
            case tree.CallStatement(call):
                imported = self.analysis.imports.get(self.analysis.bindings[call.name])
                changes = imported.changes if imported else []
                return [ir.Evaluate(span, self.call(call)), *self._notify(span, changes, True)]
            case tree.If(condition, body, otherwise):
                branch = ir.Branch(span, self.value(condition, Kind.BOOLEAN), self._body(body))
                return [ir.If(span, (branch,), self._body(otherwise or []))]
            case tree.For():
                return [self._for(statement)]
            case tree.Forever(body):
                return [ir.While(span, ir.Constant(span, True), self._loop_body(body))]
            case tree.Function(name, parameters, body):
                inner = _Frame(is_watched=True)
                lower_body = partial(self._body, body)
                frame.functions.append(
                    self._function(span, self.names[name], inner, parameters, lower_body)
                )
            case tree.Return(value):
                return self._return(span, self.value(value) if value else ir.Constant(span, None))
            case tree.Break():
                return [ir.Break(span) if frame.open_loops else _leave_case(span, True)]
            case tree.Continue():
                return [_leave_case(span, False)]
            case tree.Case():
                return self._case(statement)
            case tree.Foreign():
                self._foreign(statement)
        return []

    def _declare(self, name: Token) -> ir.Name:
        self._frame.variables.append(self.names[name])
        return self._tagged(name)

    def _tagged(self, name: Token) -> ir.Name:
        """Each call has its own variables, so it needs its own tags. The top level runs once."""
        symbol, span = self.analysis.bindings[name], name.span
        if symbol in self._watched and self._frame.is_main:
            namesakes = sum(other.name == symbol.name for other in self._tags)
            self._tags[symbol] = ir.Constant(span, symbol.name + "'" * namesakes)
        elif symbol in self._watched:
            tag = self._hidden_variable(f"{symbol.name}_tag", span)
            self._frame.prologue.append(ir.Assign(span, tag, builtin(span, Primitive.NEW_TAG)))
            self._tags[symbol] = ir.Load(span, tag)
        return self.names[name]

    def _hidden_variable(self, text: str, span: Span) -> ir.Name:
        self._frame.variables.append(ir.Name(text, "", span, is_hidden=True))
        return self._frame.variables[-1]

    def _notify(self, span: Span, changed: list[Symbol], after_call: bool) -> list[ir.Statement]:
        tags = tuple(self._tags[symbol] for symbol in changed if symbol in self._tags)
        after_call &= self._calls_are_watched
        is_needed = self._frame.is_watched and (tags or after_call)
        return [ir.Notify(span, tags, after_call)] if is_needed else []

    def _assignment(
        self, span: Span, place: tree.Expression, value: tree.Expression
    ) -> list[ir.Statement]:
        variable = next(part for part in place.walk() if isinstance(part, tree.Variable))
        store: ir.Statement
        if isinstance(place, tree.Element):
            parts = self.value(place.of, Kind.TABLE), self.value(place.key), self.value(value)
            store = ir.Evaluate(span, builtin(place.span, Primitive.TABLE_SET, *parts))
        else:
            store = ir.Assign(span, self.names[variable.name], self.value(value))
        return [store, *self._notify(span, [self.analysis.bindings[variable.name]], False)]

    def _for(self, loop: tree.For) -> ir.Statement:
        variable, span = self._declare(loop.name), loop.items.span
        if isinstance(loop.items, tree.Range):
            return ir.For(loop.span, variable, *self.bounds(loop.items), self._loop_body(loop.body))
        if ranges := as_combinations(loop.items):
            parts = [part for key, each in ranges for part in (self.key(key), *self.bounds(each))]
            items = builtin(span, Primitive.COMBINATIONS, *parts)
        else:
            items = builtin(span, Primitive.TABLE_ITEMS, self.value(loop.items, Kind.TABLE))
        return ir.ForEach(loop.span, variable, items, self._loop_body(loop.body))

    def _loop_body(self, body: list[tree.Statement]) -> ir.Body:
        self._frame.open_loops += 1
        lowered = self._body(body)
        self._frame.open_loops -= 1
        return lowered

    def _return(self, span: Span, value: ir.Expression) -> list[ir.Statement]:
        pending = self._frame.pending_return
        if pending is None:
            return [ir.Return(span, value)]
        pending.is_used = True
        return [
            ir.Assign(span, pending.value, value),
            ir.Assign(span, pending.wanted, ir.Constant(span, True)),
            _leave_case(span, True),
        ]

    def _case(self, case: tree.Case) -> list[ir.Statement]:
        span, frame = case.span, self._frame
        pending = _PendingReturn(
            ir.Name("returning", "", span, is_hidden=True),
            ir.Name("result", "", span, is_hidden=True),
        )
        rules = tuple(self._rule(rule, pending) for rule in case.rules)
        was_watched, frame.is_watched = frame.is_watched, True
        watch = ir.Watch(span, rules, self._body(case.body))
        frame.is_watched = was_watched
        if not pending.is_used:
            return [watch]
        frame.variables += [pending.wanted, pending.value]
        carry_out = self._return(span, ir.Load(span, pending.value))
        reset = ir.Assign(span, pending.wanted, ir.Constant(span, False))
        return [reset, watch, only_if(ir.Load(span, pending.wanted), carry_out)]

    def _rule(self, rule: tree.Rule, pending: _PendingReturn) -> ir.Rule:
        def lower_body() -> list[ir.Statement]:
            return [only_if(self.value(rule.condition, Kind.BOOLEAN), self._body(rule.body))]

        name = ir.Name("condition", "", rule.condition.span)
        function = self._function(rule.span, name, _Frame(pending_return=pending), [], lower_body)
        self._frame.functions.append(function)
        variables, calls = self.analysis.triggers[rule]
        return ir.Rule(rule.span, name, tuple(self._tags[each] for each in variables), calls)

    def _foreign(self, foreign: tree.Foreign) -> None:
        span, symbol = foreign.span, self.analysis.bindings[foreign.name]
        changes = self.analysis.imports[symbol].changes
        if tags := tuple(self._tags[each] for each in changes if each in self._tags):
            name = self.announcers[symbol] = ir.Name(f"after_{symbol.name}", "", span)
            result = ir.Name("result", "", span, is_hidden=True)
            body = ir.Notify(span, tags, False), ir.Return(span, ir.Load(span, result))
            self._frame.functions.append(ir.Function(span, name, (result,), (), body))


def _leave_case(span: Span, for_good: bool) -> ir.Statement:
    return ir.Return(span, ir.Constant(span, for_good))
