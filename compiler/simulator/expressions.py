"""Translates the IR's expressions to Python's."""

import ast

from compiler.ir import nodes as ir
from compiler.ir.building import known_number
from compiler.ir.primitives import Primitive
from compiler.simulator import python_ast as py
from compiler.simulator.linkage import Linkage
from compiler.simulator.values import TYPES

_OPERATORS: dict[ir.Operator, ast.operator] = {
    ir.Operator.ADD: ast.Add(),
    ir.Operator.SUBTRACT: ast.Sub(),
    ir.Operator.MULTIPLY: ast.Mult(),
    ir.Operator.FLOOR_DIVIDE: ast.FloorDiv(),
    ir.Operator.FLOOR_MODULO: ast.Mod(),
}
_RELATIONS: dict[ir.Relation, ast.cmpop] = {
    ir.Relation.LESS: ast.Lt(),
    ir.Relation.AT_MOST: ast.LtE(),
    ir.Relation.GREATER: ast.Gt(),
    ir.Relation.AT_LEAST: ast.GtE(),
    ir.Relation.EQUAL: ast.Eq(),
    ir.Relation.NOT_EQUAL: ast.NotEq(),
}
# These may set cells, and so get the span to mark them with as a first argument.
_SETS_CELLS = {
    Primitive.PLACE_ROW,
    Primitive.ROBOT_FORWARD,
    Primitive.ROBOT_MOVE,
    Primitive.ROBOT_SWING,
    Primitive.ROBOT_PLACE,
}
# CPython compares numbers up to this size much faster, and every range includes them.
_SMALL = 2**30 - 1


class Expressions:
    def __init__(self, linkage: Linkage) -> None:
        self._linkage = linkage

    def translate(self, expression: ir.Expression) -> ast.expr:
        match expression:
            case ir.Constant(_, value) | ir.Block(_, value):
                return py.constant(value)
            case ir.Load(_, variable):
                return py.load(self._linkage.identifier(variable))
            case ir.Negate(_, operand):
                return ast.UnaryOp(ast.USub(), self.translate(operand))
            case ir.Not(_, operand):
                return ast.UnaryOp(ast.Not(), self.translate(operand))
            case ir.Compare(_, relation, left, right):
                return py.compare(self.translate(left), _RELATIONS[relation], self.translate(right))
            case ir.Logic(_, connective, left, right):
                joiner = ast.And() if connective is ir.Connective.AND else ast.Or()
                return ast.BoolOp(joiner, [self.translate(left), self.translate(right)])
        return self._linkage.located(self._fallible(expression), expression.span)

    def each(self, expressions: tuple[ir.Expression, ...]) -> list[ast.expr]:
        return [self.translate(expression) for expression in expressions]

    def _fallible(self, expression: ir.Expression) -> ast.expr:
        match expression:
            case ir.Expect():
                return self._expect(expression)
            case ir.Arithmetic():
                return self._arithmetic(expression)
            case ir.Call():
                return self._call(expression)
            case ir.Builtin(span, primitive, arguments):
                place = [self._linkage.share(span)] if primitive in _SETS_CELLS else []
                return py.call(primitive.name, *place, *self.each(arguments))
            case ir.ForeignCall(_, library, function, arguments):
                return py.call(
                    "foreign", py.constant(library), py.constant(function), *self.each(arguments)
                )
        raise NotImplementedError(type(expression))

    def _expect(self, expect: ir.Expect) -> ast.expr:
        """`value if type(value := ...) is int else unexpected(value, "a number", None)`."""
        tested = value = self.translate(expect.operand)
        variable = expect.operand.variable.text if isinstance(expect.operand, ir.Load) else None
        if variable is None:
            tested, value = py.remember("value", value), py.load("value")
        if expect.kind is ir.Kind.ANY:
            fits = py.compare(tested, ast.IsNot(), py.constant(None))
        else:
            fits = py.compare(
                py.call("type", tested), ast.Is(), py.load(TYPES[expect.kind].__name__)
            )
        details = py.constant(expect.kind.value), py.constant(variable)
        return ast.IfExp(fits, value, py.call("unexpected", value, *details))

    def _arithmetic(self, sum_: ir.Arithmetic) -> ast.expr:
        """`value if -SMALL <= (value := a + b) <= SMALL else within(value, integers)`."""
        operator = sum_.operator
        result = ast.BinOp(
            self.translate(sum_.left), _OPERATORS[operator], self.translate(sum_.right)
        )
        if operator in (ir.Operator.FLOOR_DIVIDE, ir.Operator.FLOOR_MODULO):
            return result
        value, tested = py.load("value"), py.remember("value", result)
        # Adding or taking away a known amount can only leave the range at one end.
        if (
            operator is not ir.Operator.MULTIPLY
            and (amount := known_number(sum_.right)) is not None
        ):
            grows = (amount > 0) == (operator is ir.Operator.ADD)
            relation, bound = (ast.LtE(), _SMALL) if grows else (ast.GtE(), -_SMALL)
            is_small = py.compare(tested, relation, py.constant(bound))
        else:
            above = py.compare(tested, ast.GtE(), py.constant(-_SMALL))
            is_small = ast.BoolOp(
                ast.And(), [above, py.compare(value, ast.LtE(), py.constant(_SMALL))]
            )
        return ast.IfExp(
            is_small, value, py.call("within", value, self._linkage.share(sum_.integers))
        )

    def _call(self, call: ir.Call) -> ast.expr:
        """The depth goes last, so that a turn comes after the arguments are worked out."""
        function, arguments = self._linkage.identifier(call.function), self.each(call.arguments)
        if call.turn is None:
            return py.call(function, *arguments, py.plus_one("depth"))
        depth = py.call("turn", self.translate(call.turn), py.plus_one("depth"))
        return py.call("turn_back", py.call(function, *arguments, depth))
