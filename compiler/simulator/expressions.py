"""Translates the IR's expressions to Python's."""

import ast

from compiler.ir import nodes as ir
from compiler.simulator import python_ast as py
from compiler.simulator.linkage import Linkage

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
            case ir.Arithmetic(span):
                return self._linkage.located(self._arithmetic(expression), span)
            case ir.Compare(_, relation, left, right):
                return py.compare(self.translate(left), _RELATIONS[relation], self.translate(right))
            case ir.Logic(_, connective, left, right):
                joiner = ast.And() if connective is ir.Connective.AND else ast.Or()
                return ast.BoolOp(joiner, [self.translate(left), self.translate(right)])
            case ir.Call(span, function, arguments):
                deeper = ast.BinOp(py.load("depth"), ast.Add(), py.constant(1))
                values = [self.translate(argument) for argument in arguments]
                call = py.call(self._linkage.identifier(function), deeper, *values)
                return self._linkage.located(call, span)
        raise NotImplementedError(type(expression))

    def _arithmetic(self, sum_: ir.Arithmetic) -> ast.expr:
        """`result if least <= (result := a + b) <= most else overflow(most)`."""
        left, right = self.translate(sum_.left), self.translate(sum_.right)
        result = ast.BinOp(left, _OPERATORS[sum_.operator], right)
        if sum_.operator in (ir.Operator.FLOOR_DIVIDE, ir.Operator.FLOOR_MODULO):
            return result
        least, most = map(py.constant, sum_.integers)
        fits = ast.Compare(least, [ast.LtE(), ast.LtE()], [py.remember("result", result), most])
        return ast.IfExp(
            fits, py.load("result"), py.call("overflow", py.constant(sum_.integers.most))
        )
