"""Translates the IR's expressions to Python's."""

import ast
from itertools import count

from compiler.ir import nodes as ir
from compiler.ir.primitives import Primitive
from compiler.simulator import python_ast as py
from compiler.simulator.object_code import Assembler
from compiler.simulator.shapes import SHAPES
from compiler.simulator.speed.range_checks import SafeSubtraction
from compiler.simulator.speed.shortcuts import HAVE_SHORTCUTS, divisor, is_small, with_shortcut
from compiler.simulator.values import TYPES

_OPERATORS: dict[ir.Operator, ast.operator] = {
    ir.Operator.ADD: ast.Add(),
    ir.Operator.SUBTRACT: ast.Sub(),
    ir.Operator.MULTIPLY: ast.Mult(),
    ir.Operator.FLOOR_DIVIDE: ast.FloorDiv(),
    ir.Operator.FLOOR_MODULO: ast.Mod(),
}
_DIVISIONS = {
    ir.Operator.FLOOR_DIVIDE,
    ir.Operator.FLOOR_MODULO,
    ir.Operator.TRUNCATE_DIVIDE,
    ir.Operator.TRUNCATE_MODULO,
}
_RELATIONS: dict[ir.Relation, ast.cmpop] = {
    ir.Relation.LESS: ast.Lt(),
    ir.Relation.AT_MOST: ast.LtE(),
    ir.Relation.GREATER: ast.Gt(),
    ir.Relation.AT_LEAST: ast.GtE(),
    ir.Relation.EQUAL: ast.Eq(),
    ir.Relation.NOT_EQUAL: ast.NotEq(),
}
# These set cells or give warnings, and so get their span as a first argument.
_TOLD_THEIR_PLACE = {
    Primitive.SHOW_PICTURE,
    Primitive.PLACE_ROW,
    Primitive.PLACE_DOOR_OR_ROW,
    Primitive.ROBOT_FORWARD,
    Primitive.ROBOT_MOVE,
    Primitive.ROBOT_SWING,
    Primitive.ROBOT_PLACE,
    *SHAPES,
}


class Expressions:
    def __init__(self, assembler: Assembler) -> None:
        self._assembler = assembler
        self._operands = count()

    def translate(self, expression: ir.Expression) -> ast.expr:
        match expression:
            case ir.Constant(_, value):
                return py.constant(value)
            case ir.Block():
                return py.constant(expression.state)
            case ir.Negate(_, operand):
                return ast.UnaryOp(ast.USub(), self.translate(operand))
            case ir.Not(_, operand):
                return ast.UnaryOp(ast.Not(), self.translate(operand))
            case ir.Compare(_, relation, left, right, by_id=True):
                return py.compare(self._block_id(left), _RELATIONS[relation], self._block_id(right))
            case ir.Compare(_, relation, left, right):
                return py.compare(self.translate(left), _RELATIONS[relation], self.translate(right))
            case ir.Logic():
                return self._logic(expression)
            case SafeSubtraction(_, left, right):
                return ast.BinOp(self.translate(left), ast.Sub(), self.translate(right))
        return self._assembler.located(self._fallible(expression), expression.span)

    def each(self, expressions: tuple[ir.Expression, ...]) -> list[ast.expr]:
        return [self.translate(expression) for expression in expressions]

    def _block_id(self, block: ir.Expression) -> ast.expr:
        if isinstance(block, ir.Block):
            return py.constant(block.id)
        return py.call("block_of", self.translate(block))

    def _fallible(self, expression: ir.Expression) -> ast.expr:
        match expression:
            case ir.Expect():
                return self._expect(expression)
            case ir.Arithmetic():
                return self._arithmetic(expression)
            case ir.Call():
                return self._call(expression)
            case ir.Load(_, variable):
                return py.load(self._assembler.identifier(variable))
            case ir.Fail(_, fault, details):
                return py.call("fail", py.constant(tuple(fault)), *map(py.constant, details))
            case ir.Builtin():
                return self._builtin(expression)
            case ir.ForeignCall(_, library, function, arguments):
                return py.call(
                    "foreign", py.constant(library), py.constant(function), *self.each(arguments)
                )
        raise NotImplementedError(type(expression))

    def _expect(self, expect: ir.Expect) -> ast.expr:
        """`value if type(value := ...) is int else unexpected(value, "a number")`."""
        tested = value = self.translate(expect.operand)
        variable = expect.operand.variable if isinstance(expect.operand, ir.Load) else None
        if variable is None:
            tested, value = py.remember("value", value), py.load("value")
        if expect.kind is ir.Kind.ANY:
            fits = py.compare(tested, ast.IsNot(), py.constant(None))
        else:
            fits = py.compare(
                py.call("type", tested), ast.Is(), py.load(TYPES[expect.kind].__name__)
            )
        origin = (variable.text, variable.takes_no_value) if variable else ()
        details = [py.constant(detail) for detail in (expect.kind.value, *origin)]
        return ast.IfExp(fits, value, py.call("unexpected", value, *details))

    def _arithmetic(self, sum_: ir.Arithmetic) -> ast.expr:
        """`value if -SMALL <= (value := a + b) <= SMALL else within(value, integers)`."""
        left, right = self.translate(sum_.left), self.translate(sum_.right)
        integers = py.constant(sum_.integers and tuple(sum_.integers))
        if sum_.integers is None and sum_.operator in _DIVISIONS:
            right = divisor(right)
        match sum_.operator:
            case ir.Operator.TRUNCATE_DIVIDE:
                return py.call("within", py.call("truncate_divide", left, right), integers)
            case ir.Operator.TRUNCATE_MODULO:
                return py.call("truncate_modulo", left, right)
            case ir.Operator.FLOOR_DIVIDE | ir.Operator.FLOOR_MODULO:
                return ast.BinOp(left, _OPERATORS[sum_.operator], right)
        fits = is_small(ast.BinOp(left, _OPERATORS[sum_.operator], right))
        return ast.IfExp(fits, py.load("value"), py.call("within", py.load("value"), integers))

    def _builtin(self, builtin: ir.Builtin) -> ast.expr:
        primitive, arguments = builtin.primitive, self.each(builtin.arguments)
        if primitive in HAVE_SHORTCUTS:
            left, right = arguments
            return with_shortcut(primitive, left, right, lambda: f"operand{next(self._operands)}")
        place = [self._assembler.share(builtin.span)] if primitive in _TOLD_THEIR_PLACE else []
        call = py.call(primitive.name, *place, *arguments)
        if primitive is Primitive.READ:
            line_and_no_fuel = py.group(call, py.remember("fuel", py.load("no_fuel")))
            return py.item(line_and_no_fuel, py.constant(0))
        return call

    def _logic(self, logic: ir.Logic) -> ast.expr:
        left, right = self.translate(logic.left), self.translate(logic.right)
        is_and = logic.connective is ir.Connective.AND
        if not logic.any_values:
            return ast.BoolOp(ast.And() if is_and else ast.Or(), [left, right])
        holds, value = py.call(Primitive.IS_TRUE.name, py.remember("value", left)), py.load("value")
        return ast.IfExp(holds, right, value) if is_and else ast.IfExp(holds, value, right)

    def _call(self, call: ir.Call) -> ast.expr:
        function = py.load(self._assembler.identifier(call.function))
        parts = [function, *self.each(call.arguments)]
        if call.turn is None:
            return ast.Call(parts[0], parts[1:], [])
        # `turn` hands on what is worked out last, so the turn comes after all the arguments.
        parts[-1] = py.call("turn", parts[-1], self.translate(call.turn))
        return py.call("turn_back", ast.Call(parts[0], parts[1:], []))
