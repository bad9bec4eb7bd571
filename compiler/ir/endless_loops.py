"""Warns of a loop that nothing can end. It reads the IR, so it serves every language.

A loop is endless if its condition is sure to hold every time, and it has no way out. When in
doubt there is no warning: the step limit still stops the run.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property

from compiler.ir import nodes as ir
from compiler.ir.arithmetic import ON_NUMBERS, on_numbers
from compiler.ir.building import known_number
from compiler.ir.fields import BODY_FIELDS
from compiler.ir.passes.folding import fold
from compiler.ir.primitives import Primitive
from compiler.ir.walking import (
    assigned_from_outside,
    assigned_in,
    children,
    descendants,
    with_children,
    with_inner,
    with_nested,
)
from compiler.text.diagnostics import Diagnostic, warning
from compiler.text.source import Source, Span
from compiler.text.wording import listing, shorten

_FIRST_WORD = re.compile(r"\w*")
_LOOPS = (ir.While, ir.Repeat, ir.For, ir.ForEach)
# The types of constant that pass each kind of check.
_TYPES: dict[ir.Kind, tuple[type, ...]] = {
    ir.Kind.ANY: (int, bool, str),
    ir.Kind.INTEGER: (int,),
    ir.Kind.BOOLEAN: (bool,),
    ir.Kind.STRING: (str,),
    ir.Kind.TABLE: (),
}

# The variables whose values are certain at one point in a function.
Known = Mapping[ir.Name, ir.Constant]


def warn_of_endless_loops(program: ir.Program, source: Source) -> list[Diagnostic]:
    finder = _Finder(program)
    return [
        _warning(loop, source)
        for body in _bodies_with_a_while(program)
        for loop in finder.endless_loops_in(body)
    ]


def _bodies_with_a_while(program: ir.Program) -> list[ir.Body]:
    nodes = with_nested(program.functions)
    if ir.While not in set(map(type, nodes)):
        return []
    bodies = (getattr(node, field) for node in nodes for field in BODY_FIELDS[type(node)])
    return [body for body in bodies if ir.While in map(type, body)]


def _warning(loop: ir.While, source: Source) -> Diagnostic:
    word = _FIRST_WORD.match(source.text, loop.span.start)
    span = Span(*word.span()) if word and word[0] else loop.span
    read = (node.variable.text for node in _whole(loop.condition) if isinstance(node, ir.Load))
    if names := [shorten(name) for name in dict.fromkeys(read)]:
        hint = f"Its condition stays true, because the loop never changes {listing(names)}."
    else:
        hint = "It runs until the step limit stops it. Give it a way out, or count its rounds."
    return warning("endless-loop", "Nothing can end this loop.", span, hint)


class _Finder:
    def __init__(self, program: ir.Program) -> None:
        self._program = program
        self._functions = with_inner(program.functions)

    def endless_loops_in(self, body: ir.Body) -> Iterator[ir.While]:
        """Follows the values that are given, as in `i = 0` before `while i < 10 { write(i) }`."""
        known: dict[ir.Name, ir.Constant] = {}
        known_and_shared: set[ir.Name] = set()
        for statement in body:
            if isinstance(statement, ir.Assign) and (value := _value_of(statement.value, known)):
                known[statement.variable] = value
                if statement.variable in self._shared:
                    known_and_shared.add(statement.variable)
                continue
            changed = assigned_in((statement,))
            if known_and_shared and _runs_a_function(statement):
                changed, known_and_shared = changed | known_and_shared, set()
            for variable in changed:
                known.pop(variable, None)
            if isinstance(statement, ir.While) and self._is_endless(statement, known):
                yield statement

    def _is_endless(self, loop: ir.While, known: Known) -> bool:
        condition = _value_of(loop.condition, known)
        if condition is None or condition.value is not True:
            return False
        return not (
            _has_break(loop)
            or any(isinstance(node, ir.Return) for node in with_nested(loop.body))
            or any(map(_soon_meets_size_limit, loop.body))
            or any(self._may_stop(node) or self._calls_stopper(node) for node in descendants(loop))
        )

    def _may_stop(self, node: ir.Node) -> bool:
        """Whether this may end a loop, even from inside a function that the loop calls."""
        match node:
            case ir.Builtin(primitive=Primitive.READ):
                return True  # A game's loop waits for the player, and ends when the input does.
            case ir.ForeignCall():
                return True  # We cannot see what a library does.
            case ir.Fail():
                return True  # The checker has warned of this error already.
            case ir.Notify():
                return self._a_rule_can_leave_its_watch
        return False

    def _calls_stopper(self, node: ir.Node) -> bool:
        return isinstance(node, ir.Call) and node.function in self._stoppers

    @cached_property
    def _stoppers(self) -> set[ir.Name]:
        """The functions that may stop a loop, themselves or by the functions that they call."""
        callers: defaultdict[ir.Name, list[ir.Name]] = defaultdict(list)
        waiting: list[ir.Name] = []
        for function in self._functions:
            for node in (node for statement in function.body for node in _whole(statement)):
                if isinstance(node, ir.Call):
                    callers[node.function].append(function.name)
                elif self._may_stop(node):
                    waiting.append(function.name)
        stoppers = set()
        while waiting:
            stoppers.add(name := waiting.pop())
            waiting += callers.pop(name, [])
        return stoppers

    @cached_property
    def _a_rule_can_leave_its_watch(self) -> bool:
        watches = (n for n in with_nested(self._program.functions) if isinstance(n, ir.Watch))
        rules = {rule.function for watch in watches for rule in watch.rules}
        statements = with_nested(each for each in self._functions if each.name in rules)
        results = (each.value for each in statements if isinstance(each, ir.Return))
        return not all(isinstance(each, ir.Constant) and not each.value for each in results)

    @cached_property
    def _shared(self) -> set[ir.Name]:
        """The variables that a call may change. Nothing calls the top level."""
        called = (each for each in self._functions if each.name is not self._program.main)
        return assigned_from_outside(called)


def _runs_a_function(statement: ir.Statement) -> bool:
    return any(isinstance(node, ir.Call | ir.Notify | ir.Watch) for node in _whole(statement))


def _has_break(node: ir.Node) -> bool:
    """A `break` in an inner loop only leaves that one."""
    inner = (child for child in children(node) if not isinstance(child, (ir.Expression, *_LOOPS)))
    return isinstance(node, ir.Break) or any(map(_has_break, inner))


def _soon_meets_size_limit(statement: ir.Statement) -> bool:
    """`s = s + s` or `n = n * n` ends its loop within moments, by an error that says more."""
    match statement:
        case ir.Assign(variable=variable, value=ir.Builtin(arguments=(left, right)) as value):
            grows = value.primitive in (Primitive.ADD_ANY, Primitive.MULTIPLY_ANY)
            return grows and all(
                isinstance(each, ir.Load) and each.variable is variable for each in (left, right)
            )
    return False


def _value_of(expression: ir.Expression, known: Known) -> ir.Constant | None:
    """Constant folding, with the known variables filled in."""

    def simplify(part: ir.Expression) -> ir.Expression:
        part = with_children(part, simplify)
        match part:
            case ir.Load(variable=variable) if variable in known:
                return known[variable]
            case ir.Expect(kind=kind, operand=ir.Constant(value=value) as operand):
                return operand if type(value) in _TYPES[kind] else part
            case ir.Builtin(_, Primitive.SAME, (ir.Constant(_, a), ir.Constant(_, b))):
                return ir.Constant(part.span, type(a) is type(b) and a == b)
            case ir.Builtin(_, primitive, (left, right)) if primitive in ON_NUMBERS:
                if known_number(left) is not None and known_number(right) is not None:
                    return fold(on_numbers(part, left, right))
            case ir.Builtin(_, Primitive.IS_TRUE, (ir.Constant(_, value),)):
                return ir.Constant(part.span, value is not None and value is not False)
        return fold(part)

    result = simplify(expression)
    return result if isinstance(result, ir.Constant) and result.value is not None else None


def _whole(node: ir.Node) -> Iterator[ir.Node]:
    yield node
    yield from descendants(node)
