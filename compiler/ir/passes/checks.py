"""Needless checks: a type test goes where the value is sure to be a number.

Within a function, the pass follows the statements in order and keeps the set of variables known
to hold numbers. Across functions it is an optimist: it assumes that every parameter and result
is a number, takes back each assumption that it finds broken, and tries again. What is still
standing when a round takes nothing back is true, even for recursive functions.
"""

from dataclasses import replace
from functools import reduce

from compiler.ir import nodes as ir
from compiler.ir.passes.known_numbers import KnownNumbers
from compiler.ir.primitives import Primitive
from compiler.ir.walking import Tree, assigned_in, with_children

_MOST_ROUNDS = 6

_ON_NUMBERS: dict[Primitive, ir.Operator | ir.Relation] = {
    Primitive.ADD_ANY: ir.Operator.ADD,
    Primitive.SUBTRACT_ANY: ir.Operator.SUBTRACT,
    Primitive.MULTIPLY_ANY: ir.Operator.MULTIPLY,
    Primitive.LESS_ANY: ir.Relation.LESS,
    Primitive.AT_MOST_ANY: ir.Relation.AT_MOST,
    Primitive.GREATER_ANY: ir.Relation.GREATER,
    Primitive.AT_LEAST_ANY: ir.Relation.AT_LEAST,
    Primitive.SAME: ir.Relation.EQUAL,
}

# None where the run can never get.
Known = KnownNumbers | None


def drop_needless_checks(program: ir.Program) -> ir.Program:
    if program.main is None:
        return program  # Its callers are outside, where we cannot see them.
    functions = {function.name: function for function in _with_inner(program.functions)}
    shared = {
        variable
        for function in functions.values()
        for variable in assigned_in(function.body) - {*function.parameters, *function.variables}
    }
    assumed = {name for each in functions.values() for name in (each.name, *each.parameters)}
    for rounds_left in reversed(range(_MOST_ROUNDS)):
        attempt = _Attempt(functions, shared, assumed if rounds_left else set())
        checked = with_children(program, attempt.function)
        if not attempt.disproved & assumed:
            break
        assumed -= attempt.disproved
    return checked


def _with_inner(functions: tuple[ir.Function, ...]) -> list[ir.Function]:
    return [each for outer in functions for each in (outer, *_with_inner(outer.functions))]


class _Attempt:
    def __init__(
        self, functions: dict[ir.Name, ir.Function], shared: set[ir.Name], assumed: set[ir.Name]
    ) -> None:
        self._functions = functions
        # Variables that another function assigns. Any call might change them.
        self._shared = shared
        # The parameters that only get numbers, and the functions that only return them.
        self._assumed = assumed
        self.disproved: set[ir.Name] = set()

    def function(self, function: ir.Function) -> ir.Function:
        inner = tuple([self.function(each) for each in function.functions])
        self._current = function.name
        known = KnownNumbers()
        for parameter in function.parameters:
            self._learn(parameter, parameter in self._assumed, known)
        body, at_end = self._body(function.body, known)
        if at_end is not None:
            self.disproved.add(function.name)
        return replace(function, body=body, functions=inner)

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
            case ir.Assign(_, variable, value):
                value, is_number = self._expression(value, known)
                self._learn(variable, is_number, known)
                return replace(statement, value=value), known
            case ir.Return(_, value):
                value, is_number = self._expression(value, known)
                if not is_number:
                    self.disproved.add(self._current)
                return replace(statement, value=value), None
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
            branches.append(replace(branch, condition=condition, body=body))
            endings.append(ending)
        otherwise, ending = self._body(statement.otherwise, known)
        reached = [each for each in (*endings, ending) if each is not None]
        after = reduce(KnownNumbers.in_common, reached) if reached else None
        return replace(statement, branches=tuple(branches), otherwise=otherwise), after

    def _operands(self, node: Tree, known: KnownNumbers) -> Tree:
        def visit(child: ir.Node) -> ir.Node:
            return self._expression(child, known)[0] if isinstance(child, ir.Expression) else child

        return with_children(node, visit)

    def _expression(self, node: ir.Expression, known: KnownNumbers) -> tuple[ir.Expression, bool]:
        """The expression with fewer checks, and whether it is sure to give a number."""
        match node:
            case ir.Constant(_, value):
                return node, type(value) is int
            case ir.Load(_, variable):
                return node, known.recall(variable)
            case ir.Expect(span, kind, operand):
                operand, is_number = self._expression(operand, known)
                if is_number and kind in (ir.Kind.INTEGER, ir.Kind.ANY):
                    return operand, True
                if kind is ir.Kind.INTEGER and isinstance(operand, ir.Load):
                    self._learn(operand.variable, True, known)
                return ir.Expect(span, kind, operand), kind is ir.Kind.INTEGER
            case ir.Logic(left=left, right=right):
                left, _ = self._expression(left, known)
                right, _ = self._expression(right, known.copy())  # It may be skipped.
                return replace(node, left=left, right=right), False
            case ir.Call(_, function, arguments):
                results = [self._expression(argument, known) for argument in arguments]
                passed = zip(self._functions[function].parameters, results, strict=True)
                self.disproved.update(name for name, (_, is_number) in passed if not is_number)
                arguments = tuple(argument for argument, _ in results)
                return replace(node, arguments=arguments), function in self._assumed
            case ir.Builtin(span, primitive, (left, right)) if primitive in _ON_NUMBERS:
                left, left_is_number = self._expression(left, known)
                right, right_is_number = self._expression(right, known)
                if not (left_is_number and right_is_number):
                    return ir.Builtin(span, primitive, (left, right)), False
                if isinstance(operator := _ON_NUMBERS[primitive], ir.Relation):
                    return ir.Compare(span, operator, left, right), False
                return ir.Arithmetic(span, operator, left, right, None), True
        return self._operands(node, known), isinstance(node, ir.Arithmetic | ir.Negate)

    def _learn(self, variable: ir.Name, is_number: bool, known: KnownNumbers) -> None:
        if is_number and variable not in self._shared:
            known.add(variable)
        else:
            known.discard(variable)
