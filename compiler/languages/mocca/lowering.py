"""Turns a checked MOCCA tree into the shared IR.

The IR has no blocks, so what a `let` declares moves up to the function around it. That is safe,
as each declaration has an IR name of its own and no function outlives its block.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from compiler.checking.checker import Analysis
from compiler.ir import nodes as ir
from compiler.ir.building import Names, builtin
from compiler.ir.nodes import Kind
from compiler.ir.primitives import Primitive
from compiler.languages.mocca import tree
from compiler.languages.mocca.operators import ARITHMETIC, COMPARISONS, EQUALITIES
from compiler.languages.mocca.string_flow import StringFlow
from compiler.text.source import Span


def lower(program: tree.Program, analysis: Analysis) -> ir.Program:
    return _Lowering(program, analysis).program(program)


@dataclass
class _Frame:
    """What has been declared so far in the function being lowered."""

    variables: list[ir.Name] = field(default_factory=list)
    functions: list[ir.Function] = field(default_factory=list)


class _Lowering:
    def __init__(self, program: tree.Program, analysis: Analysis) -> None:
        self._bindings = analysis.bindings
        self._names = Names(analysis.bindings)
        self._strings = StringFlow(program, analysis.bindings)

    def program(self, program: tree.Program) -> ir.Program:
        name, frame = ir.Name("main", "", Span(program.span.start, program.span.start)), _Frame()
        body = (*self._declare(program.declarations, frame), *self._command(program.body, frame))
        variables, functions = tuple(frame.variables), tuple(frame.functions)
        main = ir.Function(program.span, name, (), variables, body, functions)
        return ir.Program((main,), main=name)

    def _declare(self, declarations: Sequence[tree.Declaration], frame: _Frame) -> ir.Body:
        """Each time a block is entered, its variables start without a value."""
        resets = []
        for each in declarations:
            if isinstance(each, tree.Function):
                frame.functions.append(self._function(each))
            else:
                variable = self._names[each.name]
                frame.variables.append(variable)
                resets.append(ir.Assign(each.span, variable, ir.Constant(each.span, None)))
        return tuple(resets)

    def _function(self, function: tree.Function) -> ir.Function:
        frame = _Frame()
        body = self._command(function.body, frame)
        if not isinstance(body[-1], ir.Return):
            end = Span(function.span.end - len("end"), function.span.end)
            body += (ir.Return(end, ir.Constant(end, 1)),)
        name = self._names[function.name]
        parameters = tuple(self._names[parameter] for parameter in function.parameters)
        variables, functions = tuple(frame.variables), tuple(frame.functions)
        return ir.Function(function.span, name, parameters, variables, body, functions)

    def _commands(self, commands: Sequence[tree.Command], frame: _Frame) -> ir.Body:
        return tuple([each for command in commands for each in self._command(command, frame)])

    def _command(self, command: tree.Command, frame: _Frame) -> ir.Body:
        span = command.span
        match command:
            case tree.Block(commands):
                return self._commands(commands, frame)
            case tree.Let(declarations, commands):
                return self._declare(declarations, frame) + self._commands(commands, frame)
            case tree.Assignment(name, _, value):
                return (ir.Assign(span, self._names[name], self._value(value)),)
            case tree.CallCommand(call):
                return (ir.Evaluate(span, self._value(call)),)
            case tree.Return(value):
                return (ir.Return(span, self._value(value)),)
            case tree.If(condition, body):
                branch = ir.Branch(span, self._condition(condition), self._command(body, frame))
                return (ir.If(span, (branch,), ()),)
            case tree.While(condition, body):
                return (ir.While(span, self._condition(condition), self._command(body, frame)),)
        assert isinstance(command, tree.Print)
        printing = builtin(span, Primitive.PRINT_VALUES, self._value(command.value))
        return (ir.Evaluate(span, printing),)

    def _condition(self, condition: tree.Expression) -> ir.Expression:
        assert isinstance(condition, tree.Binary)
        span, kind = condition.span, condition.operator.kind
        sides = condition.left, condition.right
        if kind in EQUALITIES and any(map(self._strings.may_be_string, sides)):
            same = builtin(span, Primitive.SAME, *map(self._value, sides))
            return same if kind == "IS" else ir.Not(span, same)
        left, right = map(self._number, sides)
        return ir.Compare(span, COMPARISONS[kind], left, right)

    def _value(self, expression: tree.Expression) -> ir.Expression:
        """A number or a string."""
        if self._strings.may_be_string(expression):
            return self._checked(expression, Kind.ANY, self._may_be_unassigned(expression))
        return self._number(expression)

    def _number(self, expression: tree.Expression) -> ir.Expression:
        may_fail = self._may_be_unassigned(expression) or self._strings.may_be_string(expression)
        return self._checked(expression, Kind.INTEGER, may_fail)

    def _may_be_unassigned(self, expression: tree.Expression) -> bool:
        """Parameters and the results of calls always have a value."""
        return (
            isinstance(expression, tree.Variable)
            and self._bindings[expression.name].kind == "variable"
        )

    def _checked(self, expression: tree.Expression, kind: Kind, may_fail: bool) -> ir.Expression:
        value = self._unchecked(expression)
        return ir.Expect(expression.span, kind, value) if may_fail else value

    def _unchecked(self, expression: tree.Expression) -> ir.Expression:
        span = expression.span
        match expression:
            case tree.Number(digits):
                return ir.Constant(span, int(digits.text.lstrip("0") or "0"))
            case tree.String():
                return ir.Constant(span, expression.text)
            case tree.Variable(name):
                return ir.Load(span, self._names[name])
            case tree.Call(name, arguments):
                return ir.Call(span, self._names[name], tuple(map(self._value, arguments)))
        assert isinstance(expression, tree.Binary)
        left, right = self._number(expression.left), self._number(expression.right)
        # In a sum of several lines, an error belongs to the line of its operator.
        step = expression.operator.span.join(expression.right.span)
        return ir.Arithmetic(
            step, ARITHMETIC[expression.operator.kind], left, right, ir.INTEGERS_32
        )
