"""Leaves out the statements that can never run or never matter, since C# warns about them.

It goes by the same rules as C#: only a condition made of constants alone is known in advance.
"""

from dataclasses import replace

from compiler.ir import nodes as ir
from compiler.ir.arithmetic import RELATIONS
from compiler.ir.primitives import Primitive
from compiler.ir.walking import children, rewrite_bodies


def without_dead_code(program: ir.Program) -> ir.Program:
    return rewrite_bodies(program, _live)


def reaches_its_end(body: ir.Body) -> bool:
    """For a body without dead code, where only the last statement can be the end of the road."""
    return not body or _is_passed(body[-1])


def _live(body: ir.Body) -> list[ir.Statement]:
    live: list[ir.Statement] = []
    for statement in body:
        if statements := _decided(statement):
            live += statements
            if not reaches_its_end(statements):
                break
    return live


def _decided(statement: ir.Statement) -> ir.Body:
    """What is left of a statement once all that is known in advance has been settled."""
    match statement:
        case ir.Assign(_, variable, ir.Load(_, same)) if variable is same:
            return ()
        case ir.While(span, condition) if (holds := _known(condition)) is not None:
            return (replace(statement, condition=ir.Constant(span, True)),) if holds else ()
        case ir.If(span, branches, otherwise):
            undecided = []
            for branch in branches:
                if (holds := _known(branch.condition)) is None:
                    undecided.append(branch)
                elif holds:
                    otherwise = branch.body
                    break
            return (ir.If(span, tuple(undecided), otherwise),) if undecided else otherwise
    return (statement,)


def _known(expression: ir.Expression) -> ir.Value:
    match expression:
        case ir.Constant(_, value):
            return value
        case ir.Not(_, operand) if (holds := _known(operand)) is not None:
            return not holds
        case ir.Expect(_, kind, operand):
            value = _known(operand)
            return value if kind is ir.Kind.ANY or type(value) is int else None
        case ir.Compare(_, relation, left, right):
            return _relate(relation, left, right)
        case ir.Builtin(_, Primitive.SAME, (left, right)):
            return _relate(ir.Relation.EQUAL, left, right)
    return None


def _relate(relation: ir.Relation, left: ir.Expression, right: ir.Expression) -> bool | None:
    a, b = _known(left), _known(right)
    return RELATIONS[relation](a, b) if a is not None and type(a) is type(b) else None


def _is_passed(statement: ir.Statement) -> bool:
    match statement:
        case ir.Return() | ir.Break():
            return False
        case ir.If(_, branches, otherwise):
            return any(map(reaches_its_end, [otherwise, *(each.body for each in branches)]))
        case ir.While(_, ir.Constant(), body):
            return any(map(_breaks_out, body))
    return True


def _breaks_out(node: ir.Node) -> bool:
    if isinstance(node, ir.If | ir.Branch):
        return any(map(_breaks_out, children(node)))
    return isinstance(node, ir.Break)
