"""Removes statements that can never run or have no effect, because C# warns about them.

It follows C#'s own rules: a condition is known in advance only if it is made of constants.
"""

from dataclasses import replace

from compiler.ir import nodes as ir
from compiler.ir.arithmetic import RELATIONS
from compiler.ir.primitives import Primitive
from compiler.ir.walking import children, rewrite_bodies


def without_dead_code(program: ir.Program) -> ir.Program:
    return rewrite_bodies(program, _live_statements)


def can_reach_end(body: ir.Body) -> bool:
    """Whether a run can get past the last statement. The body must have no dead code."""
    return not body or _can_complete(body[-1])


def _live_statements(body: ir.Body) -> list[ir.Statement]:
    live: list[ir.Statement] = []
    for statement in body:
        if statements := _simplified(statement):
            live += statements
            if not can_reach_end(statements):
                break
    return live


def _simplified(statement: ir.Statement) -> ir.Body:
    """The statement without its constant conditions: `if (true) A else B` gives A."""
    match statement:
        case ir.Assign(_, variable, ir.Load(_, same)) if variable is same:
            return ()
        case ir.While(span, condition) if (holds := _constant_value(condition)) is not None:
            return (replace(statement, condition=ir.Constant(span, True)),) if holds else ()
        case ir.If(span, branches, otherwise):
            undecided = []
            for branch in branches:
                if (holds := _constant_value(branch.condition)) is None:
                    undecided.append(branch)
                elif holds:
                    otherwise = branch.body
                    break
            return (ir.If(span, tuple(undecided), otherwise),) if undecided else otherwise
    return (statement,)


def _constant_value(expression: ir.Expression) -> ir.Value:
    """None if the value is not known in advance."""
    match expression:
        case ir.Constant(_, value):
            return value
        case ir.Not(_, operand) if (holds := _constant_value(operand)) is not None:
            return not holds
        case ir.Expect(_, kind, operand):
            value = _constant_value(operand)
            return value if kind is ir.Kind.ANY or type(value) is int else None
        case ir.Compare(_, relation, left, right):
            return _constant_comparison(relation, left, right)
        case ir.Builtin(_, Primitive.SAME, (left, right)):
            return _constant_comparison(ir.Relation.EQUAL, left, right)
    return None


def _constant_comparison(
    relation: ir.Relation, left: ir.Expression, right: ir.Expression
) -> bool | None:
    a, b = _constant_value(left), _constant_value(right)
    return RELATIONS[relation](a, b) if a is not None and type(a) is type(b) else None


def _can_complete(statement: ir.Statement) -> bool:
    """Whether the statement after this one can be reached."""
    match statement:
        case ir.Return() | ir.Break():
            return False
        case ir.If(_, branches, otherwise):
            return any(map(can_reach_end, [otherwise, *(each.body for each in branches)]))
        case ir.While(_, ir.Constant(), body):
            return any(map(_breaks_out, body))
    return True


def _breaks_out(node: ir.Node) -> bool:
    if isinstance(node, ir.If | ir.Branch):
        return any(map(_breaks_out, children(node)))
    return isinstance(node, ir.Break)
