"""Constant folding: `2 * 3` becomes `6` before the program runs."""

from dataclasses import replace

from compiler.ir import nodes as ir
from compiler.ir.arithmetic import OPERATORS, RELATIONS
from compiler.ir.walking import rewrite_expressions


def fold_constants(program: ir.Program) -> ir.Program:
    return rewrite_expressions(program, fold, leaves=False)


def fold(expression: ir.Expression) -> ir.Expression:
    span = expression.span
    match expression:
        case ir.Negate(_, ir.Constant(_, int(number))):
            return ir.Constant(span, -number)
        case ir.Not(_, ir.Constant(_, value)):
            return ir.Constant(span, not value)
        case ir.Arithmetic(_, operator, ir.Constant(_, int(a)), ir.Constant(_, int(b)), integers):
            # What would fail is left for the run to report, if it ever gets there.
            try:
                result = OPERATORS[operator](a, b)
            except ZeroDivisionError:
                return expression
            least, most = integers or ir.SAFE_INTEGERS
            if least <= result <= most:
                return ir.Constant(span, result)
        case ir.Compare(_, relation, ir.Constant(_, left), ir.Constant(_, right)):
            return ir.Constant(span, RELATIONS[relation](left, right))
        case ir.Logic(_, connective, ir.Constant(_, first) as constant, second):
            decides = (first is None or first is False) == (connective is ir.Connective.AND)
            return replace(constant, span=span) if decides else second
    return expression
