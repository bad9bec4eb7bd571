"""Turns a checked ML8 tree into the shared IR."""

from compiler.ir import nodes as ir
from compiler.ir.building import Names, builtin, constants, known_number
from compiler.ir.primitives import Primitive
from compiler.languages.ml8 import tree
from compiler.languages.ml8.analysis import Ml8Analysis
from compiler.languages.ml8.values import Type, is_door
from compiler.text.source import Span

_ARITHMETIC = {
    "+": ir.Operator.ADD,
    "-": ir.Operator.SUBTRACT,
    "*": ir.Operator.MULTIPLY,
    "/": ir.Operator.FLOOR_DIVIDE,
}
_CONNECTIVES = {"&": ir.Connective.AND, "|": ir.Connective.OR}
_STARTING_VALUES: dict[str, ir.Value] = {Type.INT: 0, Type.BOOL: False, Type.GO: "forward"}


def lower(program: tree.Program, analysis: Ml8Analysis) -> ir.Program:
    lowering = _Lowering(analysis)
    return ir.Program(tuple(lowering.function(function) for function in program.functions))


class _Lowering:
    def __init__(self, analysis: Ml8Analysis) -> None:
        self._analysis = analysis
        self._names = Names(analysis.bindings)
        # These two belong to the function at hand.
        self._variables: list[ir.Name] = []
        self._origin: ir.Name | None = None

    def function(self, function: tree.Function) -> ir.Function:
        self._variables, self._origin = [], None
        parameters = tuple(self._names[each.name] for each in function.parameters)
        body = self._body(function.body)
        if origin := self._origin:
            span = function.name.span
            body = (ir.Assign(span, origin, builtin(span, Primitive.HERE)), *body)
        # A declaration may stand for a parameter, or for a variable that is declared already.
        variables = tuple(each for each in dict.fromkeys(self._variables) if each not in parameters)
        return ir.Function(function.span, self._names[function.name], parameters, variables, body)

    def _body(self, body: list[tree.Statement]) -> ir.Body:
        return tuple([lowered for statement in body for lowered in self._statement(statement)])

    def _statement(self, statement: tree.Statement) -> list[ir.Statement]:
        span = statement.span
        match statement:
            case tree.Declaration(type, name, value):
                self._variables.append(self._names[name])
                start = self._expression(value) if value else _starting_value(span, type.text)
                return [ir.Assign(span, self._names[name], start)]
            case tree.Assignment(name, value):
                return [ir.Assign(span, self._names[name], self._expression(value))]
            case tree.CallStatement(call):
                return [ir.Evaluate(span, self._expression(call))]
            case tree.Place():
                operands = self._operands(statement)
                return _place(span, operands[Type.INT], operands[Type.BLOCK], operands[Type.GO])
            case tree.Step():
                operands = self._operands(statement)
                return [_step(span, operands[Type.INT], operands[Type.GO])]
            case tree.Do():
                return [self._loop(statement)]
            case tree.If(branches, otherwise):
                lowered = tuple(
                    ir.Branch(each.span, self._expression(each.condition), self._body(each.body))
                    for each in branches
                )
                return [ir.If(span, lowered, self._body(otherwise or []))]
            case tree.Return(value):
                result = self._expression(value) if value else ir.Constant(span, None)
                return [ir.Return(span, result)]
        assert isinstance(statement, tree.Origin)
        if self._origin is None:
            self._origin = ir.Name("origin", "", span, is_hidden=True)
            self._variables.append(self._origin)
        return [ir.Evaluate(span, builtin(span, Primitive.GO_TO, ir.Load(span, self._origin)))]

    def _operands(self, statement: tree.Statement) -> dict[Type, ir.Expression]:
        span, roles = statement.span, self._analysis.roles[statement]
        defaults = {Type.INT: ir.Constant(span, 1), Type.GO: ir.Constant(span, "forward")}
        return {**defaults, **{role: self._expression(each) for role, each in roles.items()}}

    def _loop(self, loop: tree.Do) -> ir.Statement:
        count = self._expression(loop.count)
        if loop.counter is None:
            return ir.Repeat(loop.span, count, self._body(loop.body))
        counter = self._names[loop.counter]
        self._variables.append(counter)
        first, step = ir.Constant(loop.counter.span, 1), ir.Constant(loop.counter.span, 1)
        return ir.For(loop.span, counter, first, count, step, self._body(loop.body))

    def _expression(self, expression: tree.Expression) -> ir.Expression:
        span = expression.span
        if block := self._analysis.materials.get(expression):
            return ir.Block.of(span, block)
        match expression:
            case tree.Number():
                return ir.Constant(span, self._analysis.numbers[expression])
            case tree.Boolean(word):
                return ir.Constant(span, word.text == "true")
            case tree.Direction(word):
                return ir.Constant(span, word.text)
            case tree.Variable(name):
                return ir.Load(span, self._names[name])
            case tree.Bracketed(inner):
                return self._expression(inner)
            case tree.Negation(operand):
                return ir.Negate(span, self._expression(operand))
            case tree.Call(name, arguments):
                values = tuple(self._expression(argument) for argument in arguments)
                turn = self._analysis.turn_of(expression)
                facing = self._expression(turn) if turn else None
                return ir.Call(span, self._names[name], values, facing)
        assert isinstance(expression, tree.Binary)
        left, right = self._expression(expression.left), self._expression(expression.right)
        if expression in self._analysis.block_comparisons:
            return ir.Compare(span, ir.Relation(expression.operator.text), left, right, by_id=True)
        return _binary(span, expression.operator.text, left, right)


def _starting_value(span: Span, type: str) -> ir.Expression:
    if type == Type.BLOCK:
        return ir.Block(span, "stone")
    return ir.Constant(span, _STARTING_VALUES[type])


def _step(span: Span, count: ir.Expression, direction: ir.Expression) -> ir.Statement:
    if isinstance(direction, ir.Constant):
        return ir.Move(span, ir.Direction(str(direction.value)), count)
    return ir.Evaluate(span, builtin(span, Primitive.STEP, count, direction))


def _place(
    span: Span, count: ir.Expression, material: ir.Expression, direction: ir.Expression
) -> list[ir.Statement]:
    operands = count, material, direction
    # In ML8, `place "door" left.` hangs a door. A material in a variable may be a door too.
    if not isinstance(material, ir.Block) or is_door(material.id):
        return [ir.Evaluate(span, builtin(span, Primitive.PLACE_DOOR_OR_ROW, *operands))]
    length = known_number(count)
    if not (length and isinstance(direction, ir.Constant)):
        return [ir.Evaluate(span, builtin(span, Primitive.PLACE_ROW, *operands))]
    # A row that is known in advance is a plain box, which the optimizer can merge with others.
    right, up, forward = (sign * (length - 1) for sign in ir.STEPS[str(direction.value)])
    corner = constants(span, (min(right, 0), min(up, 0), min(forward, 0)))
    size = constants(span, (abs(right) + 1, abs(up) + 1, abs(forward) + 1))
    return [ir.Fill(span, material, corner, size), _step(span, count, direction)]


def _binary(span: Span, operator: str, left: ir.Expression, right: ir.Expression) -> ir.Expression:
    if operator in _ARITHMETIC:
        return ir.Arithmetic(span, _ARITHMETIC[operator], left, right, ir.SAFE_INTEGERS)
    if operator in _CONNECTIVES:
        return ir.Logic(span, _CONNECTIVES[operator], left, right)
    return ir.Compare(span, ir.Relation(operator), left, right)
