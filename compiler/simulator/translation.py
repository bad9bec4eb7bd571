"""Translates the IR to a Python syntax tree, which CPython then runs at full speed.

A program becomes, in outline:

    def program():
        fuel = 0
        def v0(v1, depth):          # one for each function
            nonlocal fuel
            if depth > 10_000: too_deep()
            fuel -= 1               # also in each round of a loop
            if fuel < 0: fuel = refuel(fuel)
            ...
        return v0(10, 1)            # the chosen call
"""

import ast
from dataclasses import dataclass, replace
from itertools import groupby
from types import CodeType, FunctionType

from compiler import limits
from compiler.ir import nodes as ir
from compiler.ir.building import known_offset
from compiler.ir.walking import assigned_in
from compiler.limits.garbage_collection import collector_paused
from compiler.simulator import python_ast as py
from compiler.simulator.expressions import Expressions
from compiler.simulator.linkage import FILE_NAME, Linkage, Scope
from compiler.text.source import Span

# CPython refuses more than 20 loops and `with` blocks inside each other in one function.
_MOST_OPEN_BLOCKS = 16
# It also sees `elif` as nesting, where the cases of a `match` lie side by side.
_MOST_ELIFS = 8
# And it copies all the names of a scope for each function in it, which is slow for thousands.
_MOST_NEIGHBOURS = 200

_Loop = ir.Repeat | ir.For | ir.ForEach | ir.While
_Nesting = _Loop | ir.Watch


class Hooks:
    """Where a recorded run adds code of its own. A plain run adds none."""

    def entering(self, function: ir.Function) -> list[ast.stmt]:
        return []

    def left(self) -> None:
        pass

    def before(self, span: Span) -> list[ast.stmt]:
        return []

    def assigned(self, variable: ir.Name) -> list[ast.stmt]:
        return []


@collector_paused()
def translate(program: ir.Program, entry: ir.Entry, linkage: Linkage, hooks: Hooks) -> CodeType:
    translator = _Translator(linkage, hooks, set(program.globals))
    arguments = [py.constant(value) for value in (*entry.arguments, 1)]
    functions = [translator.function(function) for function in program.functions]
    if len(functions) > _MOST_NEIGHBOURS:
        functions = _in_groups(functions, program, linkage)
    body = [
        py.assign("fuel", py.constant(0)),
        *functions,
        ast.Return(py.call(linkage.identifier(entry.function), *arguments)),
    ]
    module = ast.Module([py.define("program", [], body)], [])
    py.number_lines(module)
    return compile(module, FILE_NAME, "exec")


def uncrowded(program: ir.Program) -> ir.Program:
    """If the top level holds very many functions, moves them out, to be defined in groups.

    It runs only once, so its variables can follow as globals.
    """
    main = next((each for each in program.functions if each.name is program.main), None)
    if main is None or len(main.functions) <= _MOST_NEIGHBOURS:
        return program
    others = [each for each in program.functions if each is not main]
    functions = (*others, *main.functions, replace(main, variables=(), functions=()))
    return replace(program, functions=functions, globals=(*program.globals, *main.variables))


def _in_groups(functions: list[ast.stmt], program: ir.Program, linkage: Linkage) -> list[ast.stmt]:
    """Define a few at a time, each lot in its own scope. They meet again as globals."""
    names = [py.load(linkage.identifier(function.name)) for function in program.functions]
    statements = []
    for start in range(0, len(functions), _MOST_NEIGHBOURS):
        lot = slice(start, start + _MOST_NEIGHBOURS)
        publish = ast.Expr(ast.Call(linkage.share(_make_global), names[lot], []))
        statements += [py.define("group", [], [*functions[lot], publish]), py.do("group")]
    return statements


def _make_global(*functions: FunctionType) -> None:
    for function in functions:
        function.__globals__[function.__name__] = function


@dataclass(frozen=True)
class _Place:
    """Where in a Python function a statement lands."""

    open_blocks: int = 0
    in_loop: bool = False
    # In a part that had to be moved to a function of its own. That returns False to ask for
    # a break, `(value,)` to ask for a return, and None if it just came to its end.
    moved_out: bool = False

    def leave_loop(self) -> ast.stmt:
        return ast.Break() if self.in_loop else ast.Return(py.constant(False))

    def give_back(self, value: ast.expr) -> ast.stmt:
        return ast.Return(py.group(value) if self.moved_out else value)


class _Translator:
    def __init__(self, linkage: Linkage, hooks: Hooks, globals_: set[ir.Name]) -> None:
        self._hooks = hooks
        self._globals = globals_
        self._linkage = linkage
        self._expression = Expressions(linkage).translate

    def function(self, function: ir.Function) -> ast.stmt:
        with self._linkage.inside(Scope(function)):
            return self._definition(function)

    def _definition(self, function: ir.Function) -> ast.stmt:
        identifier = self._linkage.identifier
        too_deep = py.compare(py.load("depth"), ast.Gt(), py.constant(limits.CALL_DEPTH))
        body = [
            *self._sharing(
                assigned_in(function.body) - {*function.parameters, *function.variables}
            ),
            *(py.declare(identifier(variable)) for variable in function.variables),
            py.when(too_deep, py.do("too_deep")),
            *_spend(py.constant(1)),
            *self._hooks.entering(function),
            *self._hooks.before(function.name.span),
            *(self.function(inner) for inner in function.functions),
            *self._body(function.body, _Place()),
        ]
        self._hooks.left()
        parameters = [*map(identifier, function.parameters), "depth"]
        definition = py.define(identifier(function.name), parameters, body)
        return self._linkage.located(definition, function.name.span)

    def _sharing(self, outer_variables: set[ir.Name]) -> list[ast.stmt]:
        identifier = self._linkage.identifier
        enclosing = ast.Nonlocal(["fuel", *map(identifier, outer_variables - self._globals)])
        globals_ = [*map(identifier, outer_variables & self._globals)]
        return [enclosing, ast.Global(globals_)] if globals_ else [enclosing]

    def _body(self, body: ir.Body, place: _Place) -> list[ast.stmt]:
        translated: list[ast.stmt] = []
        # What one statement of the source became is still one step.
        for span, statements in groupby(body, lambda statement: statement.span):
            lines = self._hooks.before(span)
            for statement in statements:
                lines += self._statement(statement, place)
            translated += [self._linkage.located(line, span) for line in lines]
        return translated or [ast.Pass()]

    def _statement(self, statement: ir.Statement, place: _Place) -> list[ast.stmt]:
        match statement:
            case ir.Assign(_, variable, value):
                store = py.assign(self._linkage.identifier(variable), self._expression(value))
                return [store, *self._hooks.assigned(variable)]
            case ir.Evaluate(_, expression):
                return [ast.Expr(self._expression(expression))]
            case ir.If():
                return self._if(statement, place)
            case ir.Break():
                return [place.leave_loop()]
            case ir.Return(_, value):
                return [place.give_back(self._expression(value))]
            case ir.Notify(_, tags, after_call):
                arguments = self._group(tags), py.constant(after_call), py.plus_one("depth")
                return [py.do("notify", *arguments)]
            case ir.CountSteps(_, rounds):
                return _spend(self._expression(rounds))
            case ir.Move():
                return [self._move(statement)]
            case ir.Fill():
                return [self._fill(statement)]
            case ir.Draw(_, inks):
                blocks = self._group(tuple(ink.block for ink in inks))
                return [py.do("draw", self._linkage.share(statement), blocks)]
        assert isinstance(statement, _Nesting)
        if place.open_blocks == _MOST_OPEN_BLOCKS:
            return self._moved_out(statement, place)
        if isinstance(statement, ir.Watch):
            return [self._watch(statement, place)]
        return [self._loop(statement, place)]

    def _if(self, statement: ir.If, place: _Place) -> list[ast.stmt]:
        branches = [
            (self._expression(branch.condition), self._body(branch.body, place))
            for branch in statement.branches
        ]
        rest = self._body(statement.otherwise, place) if statement.otherwise else []
        if len(branches) > _MOST_ELIFS:
            cases = [ast.match_case(ast.MatchAs(), test, body) for test, body in branches]
            cases.append(ast.match_case(ast.MatchAs(), None, rest or [ast.Pass()]))
            return [ast.Match(py.constant(None), cases)]
        for test, body in reversed(branches):
            rest = [ast.If(test, body, rest)]
        return rest

    def _loop(self, loop: _Loop, place: _Place) -> ast.stmt:
        """Every loop becomes a `for` that counts its rounds, so that a long run can show them."""
        counter = f"round{place.open_blocks}"
        target, items = self._heading(loop, counter)
        function, loops = self._linkage.scope
        with self._linkage.inside(Scope(function, (*loops, (loop, counter)))):
            start = _spend(py.constant(1))
            if isinstance(loop, ir.While):
                start.insert(0, py.unless(self._expression(loop.condition), ast.Break()))
            elif not isinstance(loop, ir.Repeat):
                start += self._hooks.assigned(loop.variable)
            body = [
                *(self._linkage.located(line, loop.span) for line in start),
                *self._body(loop.body, _Place(place.open_blocks + 1, True, place.moved_out)),
                # Each round ends back at the heading, which decides whether there is another.
                *(self._linkage.located(line, loop.span) for line in self._hooks.before(loop.span)),
            ]
        return ast.For(target, items, body, [])

    def _heading(self, loop: _Loop, counter: str) -> tuple[ast.expr, ast.expr]:
        """What stands before and after the `in` of Python's `for`."""
        match loop:
            case ir.While():
                return py.store(counter), py.call("count")
            case ir.Repeat(_, count):
                return py.store(counter), py.call("range", self._expression(count))
            case ir.For(_, variable, first, last, step):
                items = py.call("counting", *map(self._expression, (first, last, step)))
            case ir.ForEach(_, variable, each):
                items = self._expression(each)
        targets = [py.store(counter), py.store(self._linkage.identifier(variable))]
        return ast.Tuple(targets, ast.Store()), py.call("enumerate", items)

    def _watch(self, watch: ir.Watch, place: _Place) -> ast.stmt:
        rules = (
            py.group(
                py.load(self._linkage.identifier(rule.function)),
                self._group(rule.tags),
                py.constant(rule.after_calls),
            )
            for rule in watch.rules
        )
        inside = _Place(place.open_blocks + 1, place.in_loop, place.moved_out)
        return ast.With([ast.withitem(py.call("watch", *rules))], self._body(watch.body, inside))

    def _moved_out(self, statement: ir.Statement, place: _Place) -> list[ast.stmt]:
        with self._linkage.inside(Scope()):
            body = self._statement(statement, _Place(moved_out=True))
            body = [self._linkage.located(line, statement.span) for line in body]
        wish = py.load("wish")
        return [
            py.define("inner", [], [*self._sharing(assigned_in((statement,))), *body]),
            py.assign("wish", py.call("inner")),
            py.when(wish, place.give_back(ast.Subscript(wish, py.constant(0), ast.Load()))),
            py.when(py.compare(wish, ast.Is(), py.constant(False)), place.leave_loop()),
        ]

    def _move(self, move: ir.Move) -> ast.stmt:
        distance = self._expression(move.distance)
        axis = next(n for n, directions in enumerate(ir.AXES) if move.direction in directions)
        if ir.STEPS[move.direction][axis] < 0:
            distance = ast.UnaryOp(ast.USub(), distance)
        return py.do("move", py.constant(axis), distance)

    def _fill(self, fill: ir.Fill) -> ast.stmt:
        block, at = self._expression(fill.block), self._group(fill.at)
        span = self._linkage.share(fill.span)
        if known_offset(fill.size) != (1, 1, 1):
            return py.do("fill", block, at, self._group(fill.size), span)
        if known_offset(fill.at) == (0, 0, 0):
            return py.do("set_here", block, span)
        return py.do("set", block, at, span)

    def _group(self, expressions: tuple[ir.Expression, ...]) -> ast.expr:
        return py.group(*map(self._expression, expressions))


def _spend(steps: ast.expr) -> list[ast.stmt]:
    is_empty = py.compare(py.load("fuel"), ast.Lt(), py.constant(0))
    return [
        ast.AugAssign(ast.Name("fuel", ast.Store()), ast.Sub(), steps),
        py.when(is_empty, py.assign("fuel", py.call("refuel", py.load("fuel")))),
    ]
