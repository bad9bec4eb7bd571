"""Translates the IR to a Python syntax tree, which CPython then runs at full speed.

A program becomes, in outline:

    def program():
        fuel = 0
        def v0(depth, v1):          # one for each function
            nonlocal fuel
            if depth > 10_000: too_deep()
            fuel -= 1               # also in each round of a loop
            if fuel < 0: fuel = refuel(fuel)
            ...
        return v0(1, 10)            # the chosen call
"""

import ast
from types import CodeType

from compiler import limits
from compiler.ir import nodes as ir
from compiler.ir.building import known_offset
from compiler.ir.walking import descendants
from compiler.simulator import python_ast as py
from compiler.simulator.expressions import Expressions
from compiler.simulator.linkage import FILE_NAME, Linkage

# CPython refuses more than 20 loops inside each other in one function.
_MOST_NESTED_LOOPS = 16
# It also sees `elif` as nesting, where the cases of a `match` lie side by side.
_MOST_ELIFS = 8


def translate(program: ir.Program, entry: ir.Entry, linkage: Linkage) -> CodeType:
    translator = _Translator(linkage)
    arguments = [py.constant(value) for value in (1, *entry.arguments)]
    body = [
        py.assign("fuel", py.constant(0)),
        *(translator.function(function) for function in program.functions),
        py.do(linkage.identifier(entry.function), *arguments),
    ]
    module = ast.Module([py.define("program", [], body)], [])
    py.number_lines(module)
    return compile(module, FILE_NAME, "exec")


class _Translator:
    def __init__(self, linkage: Linkage) -> None:
        self._linkage = linkage
        self._expression = Expressions(linkage).translate
        self._open_loops = 0

    def function(self, function: ir.Function) -> ast.stmt:
        identifier = self._linkage.identifier
        too_deep = py.compare(py.load("depth"), ast.Gt(), py.constant(limits.CALL_DEPTH))
        body = [
            ast.Nonlocal(["fuel"]),
            *(py.declare(identifier(variable)) for variable in function.variables),
            py.when(too_deep, py.do("too_deep")),
            *_spend(py.constant(1)),
            *self._body(function.body),
        ]
        parameters = ["depth", *map(identifier, function.parameters)]
        definition = py.define(identifier(function.name), parameters, body)
        return self._linkage.located(definition, function.name.span)

    def _body(self, body: ir.Body) -> list[ast.stmt]:
        return [
            self._linkage.located(translated, statement.span)
            for statement in body
            for translated in self._statement(statement)
        ] or [ast.Pass()]

    def _statement(self, statement: ir.Statement) -> list[ast.stmt]:
        match statement:
            case ir.Assign(_, variable, value):
                return [py.assign(self._linkage.identifier(variable), self._expression(value))]
            case ir.Evaluate(_, expression):
                return [ast.Expr(self._expression(expression))]
            case ir.If():
                return self._if(statement)
            case ir.Repeat():
                return self._repeat(statement)
            case ir.CountSteps(_, rounds):
                return _spend(self._expression(rounds))
            case ir.Move():
                return [self._move(statement)]
            case ir.Fill():
                return [self._fill(statement)]
            case ir.Draw(_, inks):
                blocks = py.group(*(self._expression(ink.block) for ink in inks))
                return [py.do("draw", self._linkage.share(statement), blocks)]
        raise NotImplementedError(type(statement))

    def _if(self, statement: ir.If) -> list[ast.stmt]:
        branches = [
            (self._expression(branch.condition), self._body(branch.body))
            for branch in statement.branches
        ]
        rest = self._body(statement.otherwise) if statement.otherwise else []
        if len(branches) > _MOST_ELIFS:
            cases = [ast.match_case(ast.MatchAs(), test, body) for test, body in branches]
            cases.append(ast.match_case(ast.MatchAs(), None, rest or [ast.Pass()]))
            return [ast.Match(py.constant(None), cases)]
        for test, body in reversed(branches):
            rest = [ast.If(test, body, rest)]
        return rest

    def _repeat(self, loop: ir.Repeat) -> list[ast.stmt]:
        if self._open_loops == _MOST_NESTED_LOOPS:
            return self._in_own_function(loop)
        rounds = py.call("range", self._expression(loop.count))
        self._open_loops += 1
        body = [*_spend(py.constant(1)), *self._body(loop.body)]
        self._open_loops -= 1
        return [ast.For(ast.Name("_", ast.Store()), rounds, body, [])]

    def _in_own_function(self, loop: ir.Statement) -> list[ast.stmt]:
        assigned = {node.variable for node in descendants(loop) if isinstance(node, ir.Assign)}
        shared = ["fuel", *sorted(map(self._linkage.identifier, assigned))]
        outside, self._open_loops = self._open_loops, 0
        inner = py.define("inner", [], [ast.Nonlocal(shared), *self._body((loop,))])
        self._open_loops = outside
        return [inner, py.do("inner")]

    def _move(self, move: ir.Move) -> ast.stmt:
        distance = self._expression(move.distance)
        parts = {0: py.constant(0), 1: distance, -1: ast.UnaryOp(ast.USub(), distance)}
        return py.do("move", *(parts[sign] for sign in ir.STEPS[move.direction]))

    def _fill(self, fill: ir.Fill) -> ast.stmt:
        block = self._expression(fill.block)
        at = py.group(*map(self._expression, fill.at))
        span = self._linkage.share(fill.span)
        if known_offset(fill.size) == (1, 1, 1):
            return py.do("set", block, at, span)
        return py.do("fill", block, at, py.group(*map(self._expression, fill.size)), span)


def _spend(steps: ast.expr) -> list[ast.stmt]:
    is_empty = py.compare(py.load("fuel"), ast.Lt(), py.constant(0))
    return [
        ast.AugAssign(ast.Name("fuel", ast.Store()), ast.Sub(), steps),
        py.when(is_empty, py.assign("fuel", py.call("refuel", py.load("fuel")))),
    ]
