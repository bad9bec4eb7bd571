"""Needless checks: a type test goes where the value is sure to be a number.

Within a function, the pass follows the statements in order and keeps the set of variables known
to hold numbers. Across functions it starts by assuming that every parameter and result is a
number. When an assumption turns out wrong, it is dropped, and the functions that relied on it
are done again. The assumptions that are left in the end are true, even for recursive functions.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import reduce

from compiler.ir import nodes as ir
from compiler.ir.arithmetic import ON_NUMBERS, on_numbers
from compiler.ir.passes.known_numbers import KnownNumbers
from compiler.ir.walking import (
    Tree,
    assigned_from_outside,
    assigned_in,
    with_children,
    with_inner,
)

_MOST_ROUNDS = 6

# None where the run can never get.
Known = KnownNumbers | None


def drop_needless_checks(program: ir.Program) -> ir.Program:
    if program.main is None:
        return program  # Its callers are outside, where we cannot see them.
    functions = {function.name: function for function in with_inner(program.functions)}
    assumptions = _Assumptions(functions.values())
    dropper = _CheckDropper(functions, assumptions)
    bodies: dict[ir.Name, ir.Body] = {}
    # Callers come first where we can tell, as their arguments say what a parameter holds.
    waiting = list(dict.fromkeys([program.main, *functions]))
    for rounds_left in reversed(range(_MOST_ROUNDS)):
        if not rounds_left:
            assumptions.drop_all()
            waiting = list(functions)
        for name in waiting:
            bodies[name] = dropper.body_of(functions[name])
        waiting = [name for name in functions if name in assumptions.misled]
        if not waiting:
            break

    def with_new_body(function: ir.Function) -> ir.Function:
        inner = tuple([with_new_body(each) for each in function.functions])
        span, name, parameters = function.span, function.name, function.parameters
        return ir.Function(span, name, parameters, function.variables, bodies[name], inner)

    return with_children(program, with_new_body)


class _Assumptions:
    """The parameters that seem to get only numbers, and the functions that seem to return them."""

    def __init__(self, functions: Iterable[ir.Function]) -> None:
        self._numbers = {name for each in functions for name in (each.name, *each.parameters)}
        self._relied_on_by: defaultdict[ir.Name, set[ir.Name]] = defaultdict(set)
        # The functions that relied on an assumption which has been dropped since.
        self.misled: set[ir.Name] = set()

    def is_number(self, name: ir.Name, asker: ir.Name) -> bool:
        if name in self._numbers:
            self._relied_on_by[name].add(asker)
        return name in self._numbers

    def drop(self, name: ir.Name) -> None:
        self._numbers.discard(name)
        self.misled.update(self._relied_on_by.pop(name, ()))

    def drop_all(self) -> None:
        self._numbers.clear()
        self._relied_on_by.clear()


class _CheckDropper:
    def __init__(self, functions: dict[ir.Name, ir.Function], assumptions: _Assumptions) -> None:
        self._functions = functions
        self._assumptions = assumptions
        # Variables that another function assigns. Any call might change them.
        self._shared = assigned_from_outside(functions.values())

    def body_of(self, function: ir.Function) -> ir.Body:
        self._current = function.name
        self._assumptions.misled.discard(function.name)
        known = KnownNumbers()
        for parameter in function.parameters:
            self._learn(parameter, self._assumptions.is_number(parameter, function.name), known)
        body, at_end = self._body(function.body, known)
        if at_end is not None:  # It can end without a return, and then gives no value.
            self._assumptions.drop(function.name)
        return body

    def _body(self, body: ir.Body, known: KnownNumbers) -> tuple[ir.Body, Known]:
        statements: list[ir.Statement] = []
        for index, statement in enumerate(body):
            statement, after = self._statement(statement, known)
            statements.append(statement)
            if after is None:
                return (*statements, *body[index + 1 :]), None
            known = after
        return tuple(statements), known

    def _statement(
        self, statement: ir.Statement, known: KnownNumbers
    ) -> tuple[ir.Statement, Known]:
        match statement:
            case ir.Evaluate(expression=ir.Call() as call):
                # Its result is not used, so nothing has to be assumed about that.
                return ir.Evaluate(statement.span, self._call(call, known)), known
            case ir.Assign():
                value, is_number = self._expression(statement.value, known)
                self._learn(statement.variable, is_number, known)
                return ir.Assign(statement.span, statement.variable, value), known
            case ir.Return():
                value, is_number = self._expression(statement.value, known)
                if not is_number:
                    self._assumptions.drop(self._current)
                return ir.Return(statement.span, value), None
            case ir.Break():
                return statement, None
            case ir.If():
                return self._if(statement, known)
            case ir.Repeat() | ir.For() | ir.ForEach() | ir.While() | ir.Watch():
                # The body may run any number of times, and be left anywhere.
                changing = assigned_in((statement,))
                known = known.without(changing)
                heading = self._operands(statement, known)
                known = known.without(changing)
                inside = known.copy()
                if isinstance(statement, ir.For):
                    self._learn(statement.variable, True, inside)
                return replace(heading, body=self._body(statement.body, inside)[0]), known
        return self._operands(statement, known), known

    def _if(self, statement: ir.If, known: KnownNumbers) -> tuple[ir.If, Known]:
        branches, endings = [], []
        for branch in statement.branches:
            condition, _ = self._expression(branch.condition, known)
            body, ending = self._body(branch.body, known.copy())
            branches.append(ir.Branch(branch.span, condition, body))
            endings.append(ending)
        otherwise, ending = self._body(statement.otherwise, known)
        reached = [each for each in (*endings, ending) if each is not None]
        after = reduce(KnownNumbers.in_common, reached) if reached else None
        return ir.If(statement.span, tuple(branches), otherwise), after

    def _operands(self, node: Tree, known: KnownNumbers) -> Tree:
        def visit(child: ir.Node) -> ir.Node:
            return self._expression(child, known)[0] if isinstance(child, ir.Expression) else child

        return with_children(node, visit)

    def _expression(self, node: ir.Expression, known: KnownNumbers) -> tuple[ir.Expression, bool]:
        """The expression with fewer checks, and whether it is sure to give a number."""
        match node:
            case ir.Constant():
                return node, type(node.value) is int
            case ir.Load():
                return node, known.recall(node.variable)
            case ir.Expect():
                return self._expect(node, known)
            case ir.Logic(left=left, right=right):
                left, _ = self._expression(left, known)
                right, _ = self._expression(right, known.copy())  # It may be skipped.
                return replace(node, left=left, right=right), False
            case ir.Call():
                call = self._call(node, known)
                return call, self._assumptions.is_number(node.function, self._current)
            case ir.Builtin() if node.primitive in ON_NUMBERS:
                return self._operator(node, known)
        return self._operands(node, known), isinstance(node, (ir.Arithmetic, ir.Negate))

    def _expect(self, check: ir.Expect, known: KnownNumbers) -> tuple[ir.Expression, bool]:
        operand, is_number = self._expression(check.operand, known)
        wants_number = check.kind is ir.Kind.INTEGER
        if is_number and (wants_number or check.kind is ir.Kind.ANY):
            return operand, True
        # The run only gets past this check with a number, so the next check is needless.
        if wants_number and isinstance(operand, ir.Load):
            self._learn(operand.variable, True, known)
        if operand is not check.operand:
            check = ir.Expect(check.span, check.kind, operand)
        return check, wants_number

    def _call(self, call: ir.Call, known: KnownNumbers) -> ir.Call:
        parameters, arguments = self._functions[call.function].parameters, []
        for parameter, argument in zip(parameters, call.arguments, strict=True):
            argument, is_number = self._expression(argument, known)
            arguments.append(argument)
            if not is_number:
                self._assumptions.drop(parameter)
        return ir.Call(call.span, call.function, tuple(arguments), call.turn)

    def _operator(self, node: ir.Builtin, known: KnownNumbers) -> tuple[ir.Expression, bool]:
        """A `+` that takes any values becomes plain arithmetic if it gets two numbers."""
        left, left_is_number = self._expression(node.arguments[0], known)
        right, right_is_number = self._expression(node.arguments[1], known)
        if not (left_is_number and right_is_number):
            return ir.Builtin(node.span, node.primitive, (left, right)), False
        plain = on_numbers(node, left, right)
        return plain, isinstance(plain, ir.Arithmetic)

    def _learn(self, variable: ir.Name, is_number: bool, known: KnownNumbers) -> None:
        if is_number and variable not in self._shared:
            known.add(variable)
        else:
            known.discard(variable)
