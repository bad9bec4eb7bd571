"""Splits very deep expressions into steps, with temporary variables between them.

A sum of a thousand terms is a tree a thousand deep. CPython, Lua and JavaScript all refuse
such a tree at some depth, so every back end takes its IR through here first.
"""

from dataclasses import replace

from compiler.ir import nodes as ir
from compiler.ir.building import builtin, only_if
from compiler.ir.primitives import Primitive
from compiler.ir.walking import Tree, children, rewrite_bodies, with_children

_DEEPEST = 30
_KEPT_IN_PLACE = ir.Load | ir.Call | ir.ForeignCall | ir.Builtin


def make_shallow(program: ir.Program) -> ir.Program:
    return with_children(program, _function)


def _function(function: ir.Function) -> ir.Function:
    # Inner functions first: each needs temporaries of its own.
    function = replace(function, functions=tuple(map(_function, function.functions)))
    splitter = _Splitter()
    function = rewrite_bodies(function, splitter.body)
    if not splitter.temporaries:
        return function
    return replace(function, variables=(*function.variables, *splitter.temporaries))


def _too_deep(node: ir.Node) -> bool:
    """Whether any expression that belongs to this node itself is."""
    level: list[ir.Node] = [child for child in children(node) if isinstance(child, ir.Expression)]
    for _ in range(_DEEPEST):
        level = [child for each in level for child in children(each)]
        if not level:
            return False
    return True


class _Splitter:
    """Uses the temporaries like a stack, so a long sum needs only two of them."""

    def __init__(self) -> None:
        self.temporaries: list[ir.Name] = []

    def body(self, body: ir.Body) -> list[ir.Statement]:
        steps: list[ir.Statement] = []
        for statement in body:
            if isinstance(statement, ir.If) and any(map(_too_deep, statement.branches)):
                steps += self._if(statement)
            elif isinstance(statement, ir.While) and _too_deep(statement):
                steps.append(self._while(statement))
            elif _too_deep(statement):
                steps.append(self._with_operands_stored(statement, 0, steps))
            else:
                steps.append(statement)
        return steps

    def _if(self, statement: ir.If) -> list[ir.Statement]:
        """Work out which branch to take first, then choose by its number."""
        span = statement.span
        chosen = self._temporary(0, statement)

        def is_chosen(number: int) -> ir.Expression:
            return ir.Compare(span, ir.Relation.EQUAL, chosen, ir.Constant(span, number))

        steps: list[ir.Statement] = [ir.Assign(span, chosen.variable, ir.Constant(span, 0))]
        branches = []
        for number, branch in enumerate(statement.branches, 1):
            test: list[ir.Statement] = []
            holds = self._store(branch.condition, 1, test)
            choose = ir.Assign(span, chosen.variable, ir.Constant(span, number))
            steps.append(only_if(is_chosen(0), [*test, only_if(holds, [choose])]))
            branches.append(replace(branch, condition=is_chosen(number)))
        return [*steps, replace(statement, branches=tuple(branches))]

    def _while(self, loop: ir.While) -> ir.While:
        test: list[ir.Statement] = []
        holds = self._store(loop.condition, 0, test)
        leave = only_if(ir.Not(loop.span, holds), [ir.Break(loop.span)])
        return ir.While(loop.span, ir.Constant(loop.span, True), (*test, leave, *loop.body))

    def _with_operands_stored(self, node: Tree, slot: int, steps: list[ir.Statement]) -> Tree:
        def store(child: ir.Node) -> ir.Node:
            nonlocal slot
            # These stay in place: an `Expect`'s message names its operand, and a loop reads
            # its items itself.
            if isinstance(node, ir.Expect | ir.ForEach) and isinstance(child, _KEPT_IN_PLACE):
                return self._with_operands_stored(child, slot, steps)
            if not isinstance(child, ir.Expression) or isinstance(child, ir.Constant | ir.Block):
                return child
            slot += 1
            return self._store(child, slot - 1, steps)

        return with_children(node, store)

    def _store(self, expression: ir.Expression, slot: int, steps: list[ir.Statement]) -> ir.Load:
        span, result = expression.span, self._temporary(slot, expression)
        if isinstance(expression, ir.Logic):
            self._store(expression.left, slot, steps)
            rest: list[ir.Statement] = []
            self._store(expression.right, slot, rest)
            is_and = expression.connective is ir.Connective.AND
            holds = builtin(span, Primitive.IS_TRUE, result) if expression.any_values else result
            steps.append(only_if(holds if is_and else ir.Not(span, holds), rest))
        else:
            value = self._with_operands_stored(expression, slot, steps)
            steps.append(ir.Assign(span, result.variable, value))
        return result

    def _temporary(self, slot: int, user: ir.Node) -> ir.Load:
        while len(self.temporaries) <= slot:
            self.temporaries.append(ir.Name("part", "", user.span, is_hidden=True))
        return ir.Load(user.span, self.temporaries[slot])
