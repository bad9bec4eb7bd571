"""Translates the IR to a Python syntax tree, which CPython then runs at full speed.

Each function becomes, in outline:

    def v0(v1):
        nonlocal fuel           # the steps that are left before the meter is asked again
        fuel = fuel.less        # also in each round of a loop
        if fuel is None: fuel = refuel(-1)
        ...
"""

import ast
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import count, groupby

from compiler.ir import nodes as ir
from compiler.ir.building import known_offset
from compiler.ir.walking import assigned_in
from compiler.simulator import python_ast as py
from compiler.simulator.expressions import Expressions
from compiler.simulator.object_code import Assembler, ObjectCode
from compiler.simulator.speed.cell_shortcuts import with_cell_shortcut
from compiler.simulator.speed.cursor import WAYS
from compiler.simulator.speed.outlining import Part
from compiler.text.source import Span

# CPython refuses more than 20 loops and `with` blocks inside each other in one function.
_MOST_OPEN_BLOCKS = 16
# It also sees `elif` as nesting, where the cases of a `match` lie side by side.
_MOST_ELIFS = 8

_Loop = ir.Repeat | ir.For | ir.ForEach | ir.While
_Nesting = _Loop | ir.Watch


class Hooks:
    """Where a recorded run adds code of its own. A plain run adds none."""

    def __init__(self, assembler: Assembler) -> None:
        self._assembler = assembler

    def entering(self, function: ir.Function) -> list[ast.stmt]:
        return []

    def left(self) -> None:
        pass

    def before(self, span: Span) -> list[ast.stmt]:
        return []

    def assigned(self, variable: ir.Name) -> list[ast.stmt]:
        return []


def translate(function: ir.Function, make_hooks: Callable[[Assembler], Hooks]) -> ObjectCode:
    assembler = Assembler()
    return assembler.finish(_Translator(assembler, make_hooks(assembler)).function(function))


@dataclass(frozen=True)
class _Place:
    """Where in a Python function a statement is put."""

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
    def __init__(self, assembler: Assembler, hooks: Hooks) -> None:
        self._hooks = hooks
        self._assembler = assembler
        self._expression = Expressions(assembler).translate
        self._part_numbers = count()

    def function(self, function: ir.Function) -> ast.stmt:
        identifier = self._assembler.identifier
        body = [
            self._sharing(assigned_in(function.body) - {*function.parameters, *function.variables}),
            *self._assembler.declare(function.variables),
            *_spend_one_step(),
            *self._hooks.entering(function),
            *self._hooks.before(function.name.span),
            *(self.function(inner) for inner in function.functions),
            *self._body(function.body, _Place()),
        ]
        self._hooks.left()
        parameters = [identifier(parameter) for parameter in function.parameters]
        definition = py.define(identifier(function.name), parameters, body)
        return self._assembler.located(definition, function.name.span)

    def _sharing(self, outer_variables: set[ir.Name]) -> ast.stmt:
        return ast.Nonlocal(["fuel", *map(self._assembler.identifier, outer_variables)])

    def _body(self, body: ir.Body, place: _Place) -> list[ast.stmt]:
        translated: list[ast.stmt] = []
        # What one statement of the source became is still one step.
        for span, statements in groupby(body, lambda statement: statement.span):
            lines = self._hooks.before(span)
            for statement in statements:
                lines += self._statement(statement, place)
                if place.in_loop:
                    lines[-1] = with_cell_shortcut(statement, lines[-1], self._assembler)
            translated += self._located(lines, span)
        return translated or [ast.Pass()]

    def _statement(self, statement: ir.Statement, place: _Place) -> list[ast.stmt]:
        match statement:
            case ir.Assign(_, variable, value):
                store = py.assign(self._assembler.identifier(variable), self._expression(value))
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
                return [py.do("notify", self._group(tags), py.constant(after_call))]
            case ir.CountSteps(_, rounds):
                left = py.call("take", py.load("fuel"), self._expression(rounds))
                return [py.assign("fuel", left)]
            case ir.Move():
                return [self._move(statement)]
            case ir.Fill():
                return [self._fill(statement)]
            case Part(span, body):
                name = f"part{next(self._part_numbers)}"
                definition = self._assembler.apart(partial(self._part, name, span, body))
                return [py.do("poll"), definition, *_call_part(name, place)]
            case ir.Draw(_, inks):
                blocks = self._group(tuple(ink.block for ink in inks))
                return [py.do("draw", self._assembler.share(statement), blocks)]
        assert isinstance(statement, _Nesting)
        if place.open_blocks == _MOST_OPEN_BLOCKS:
            return [self._part("inner", statement.span, (statement,)), *_call_part("inner", place)]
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
            cases = [py.case(test, body) for test, body in branches]
            cases.append(py.case(None, rest or [ast.Pass()]))
            return [ast.Match(py.constant(None), cases)]
        for test, body in reversed(branches):
            rest = [ast.If(test, body, rest)]
        return rest

    def _loop(self, loop: _Loop, place: _Place) -> ast.stmt:
        """Every loop becomes a `for` that counts its rounds, so that a long run can show them."""
        items = self._items(loop)
        with self._assembler.loop(loop.span) as counter:
            target, start = py.store(counter), _spend_one_step()
            if isinstance(loop, ir.While):
                start.insert(0, py.unless(self._expression(loop.condition), ast.Break()))
            elif not isinstance(loop, ir.Repeat):
                variable = py.store(self._assembler.identifier(loop.variable))
                target = ast.Tuple([target, variable], ast.Store())
                start += self._hooks.assigned(loop.variable)
            body = [
                *self._located(start, loop.span),
                *self._body(loop.body, _Place(place.open_blocks + 1, True, place.moved_out)),
                # Each round ends back at the heading, which decides whether there is another.
                *self._located(self._hooks.before(loop.span), loop.span),
            ]
        return ast.For(target, items, body, [])

    def _items(self, loop: _Loop) -> ast.expr:
        """The numbers of the rounds. Each comes with a value, if the loop has a variable."""
        match loop:
            case ir.While():
                return py.call("count")
            case ir.Repeat(_, rounds):
                return py.call("range", self._expression(rounds))
            case ir.For(_, _, first, last, step):
                values = py.call("counting", *map(self._expression, (first, last, step)))
            case ir.ForEach(_, _, each):
                values = self._expression(each)
        return py.call("enumerate", values)

    def _watch(self, watch: ir.Watch, place: _Place) -> ast.stmt:
        rules = (
            py.group(
                py.load(self._assembler.identifier(rule.function)),
                self._group(rule.tags),
                py.constant(rule.after_calls),
            )
            for rule in watch.rules
        )
        inside = _Place(place.open_blocks + 1, place.in_loop, place.moved_out)
        return ast.With([ast.withitem(py.call("watch", *rules))], self._body(watch.body, inside))

    def _part(self, name: str, span: Span, body: ir.Body) -> ast.stmt:
        """A Python function for these statements. Any hook before them has been run already."""
        place = _Place(moved_out=True)
        lines = [self._sharing(assigned_in(body))]
        for statement in body:
            lines += self._located(self._statement(statement, place), statement.span)
        return self._assembler.located(py.define(name, [], lines), span)

    def _move(self, move: ir.Move) -> ast.stmt:
        axis, sign = WAYS[move.direction]
        distance = self._expression(move.distance)
        if sign < 0:
            distance = ast.UnaryOp(ast.USub(), distance)
        return py.do("move", py.constant(axis), distance)

    def _fill(self, fill: ir.Fill) -> ast.stmt:
        block, span = self._expression(fill.block), self._assembler.share(fill.span)
        if known_offset(fill.size) != (1, 1, 1):
            return py.do("fill", block, self._group(fill.at), self._group(fill.size), span)
        if known_offset(fill.at) == (0, 0, 0):
            return py.do("set_here", block, span)
        return py.do("set", block, self._group(fill.at), span)

    def _group(self, expressions: tuple[ir.Expression, ...]) -> ast.expr:
        return py.group(*map(self._expression, expressions))

    def _located(self, lines: list[ast.stmt], span: Span) -> list[ast.stmt]:
        return [self._assembler.located(line, span) for line in lines]


def _call_part(name: str, place: _Place) -> list[ast.stmt]:
    """Call a part that was moved out, and then return or break if it asks for that."""
    outcome = py.load("outcome")
    return [
        py.assign("outcome", py.call(name)),
        py.when(outcome, place.give_back(py.item(outcome, py.constant(0)))),
        py.when(py.compare(outcome, ast.Is(), py.constant(False)), place.leave_loop()),
    ]


def _spend_one_step() -> list[ast.stmt]:
    is_empty = py.compare(py.load("fuel"), ast.Is(), py.constant(None))
    return [
        py.assign("fuel", ast.Attribute(py.load("fuel"), "less", ast.Load())),
        py.when(is_empty, py.assign("fuel", py.call("refuel", py.constant(-1)))),
    ]
