"""Spots a run that can only end at the step limit, so that nobody has to wait for that."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from compiler.ir import nodes as ir
from compiler.ir.building import known_number
from compiler.ir.primitives import Primitive
from compiler.ir.walking import assigned_in, children, descendants, with_inner, with_nested
from compiler.simulator.sampling.call_stack import CallStack
from compiler.text.source import Span

_Loop = ir.While | ir.Repeat | ir.For | ir.ForEach
# With the same variables, a condition made of these always gives the same answer.
_PURE = (ir.Constant, ir.Load, ir.Expect, ir.Not, ir.Negate, ir.Arithmetic, ir.Compare, ir.Logic)
_PURE_PRIMITIVES = {
    Primitive.IS_TRUE,
    Primitive.LESS_ANY,
    Primitive.AT_MOST_ANY,
    Primitive.GREATER_ANY,
    Primitive.AT_LEAST_ANY,
}


class EndlessLoops:
    """It only names a loop when it is sure. A program that could still finish goes on."""

    def __init__(self, program: ir.Program, max_steps: int) -> None:
        self._program = program
        self._max_steps = max_steps
        self._verdicts: dict[Span, bool] = {}

    def find(self, stack: CallStack) -> Span | None:
        """The innermost loop in progress that cannot end within the step limit."""
        # A loop's first test may not have been made yet, so it must have finished a round.
        spans = (loop.span for loop in reversed(stack.loops) if loop.rounds)
        return next(filter(self._is_endless_at, spans), None)

    def _is_endless_at(self, span: Span) -> bool:
        if span not in self._verdicts:
            # Expansion can make several loops of one piece of text.
            loops = self._loops[span]
            self._verdicts[span] = bool(loops) and all(map(self._is_endless, loops))
        return self._verdicts[span]

    @cached_property
    def _loops(self) -> dict[Span, list[_Loop]]:
        loops = defaultdict(list)
        for node in with_nested(self._program.functions):
            if isinstance(node, _Loop):
                loops[node.span].append(node)
        return loops

    @cached_property
    def _functions(self) -> dict[ir.Name, ir.Function]:
        return {function.name: function for function in with_inner(self._program.functions)}

    def _is_endless(self, loop: _Loop) -> bool:
        if _breaks_out(loop.body) or any(isinstance(n, ir.Return) for n in descendants(loop)):
            return False
        reached = self._reached_from(loop)
        # Steps are counted afresh after a read.
        if any(_is_builtin(node, Primitive.READ) for node in reached):
            return False
        if not isinstance(loop, ir.While):
            return _known_rounds(loop) > self._max_steps
        changed = assigned_in(tuple(node for node in reached if isinstance(node, ir.Statement)))
        condition = [loop.condition, *descendants(loop.condition)]
        return all(_is_pure(node) for node in condition) and not any(
            isinstance(node, ir.Load) and node.variable in changed for node in condition
        )

    def _reached_from(self, loop: _Loop) -> list[ir.Node]:
        """All that is in the loop, and in the functions that it may call."""
        reached = [*descendants(loop)]
        called: set[ir.Name] = set()
        for node in reached:  # The list grows as we go.
            if isinstance(node, ir.Call | ir.Rule) and node.function not in called:
                called.add(node.function)
                reached += descendants(self._functions[node.function])
        return reached


def _breaks_out(nodes: Iterable[ir.Node]) -> bool:
    """A `Break` inside an inner loop only leaves that one."""
    return any(
        isinstance(node, ir.Break) or _breaks_out(children(node))
        for node in nodes
        if not isinstance(node, _Loop | ir.Expression)
    )


def _known_rounds(loop: ir.Repeat | ir.For | ir.ForEach) -> int:
    """At least this many."""
    match loop:
        case ir.Repeat(_, count):
            return known_number(count) or 0
        case ir.For(_, _, ir.Constant(_, int(first)), ir.Constant(_, int(last)), step):
            stride = known_number(step)
            return (last - first) // stride if stride else 0
        case ir.ForEach(
            items=ir.Builtin(
                _, Primitive.NUMBERS_BETWEEN, (ir.Constant(_, int(a)), ir.Constant(_, int(b)), _)
            )
        ):
            return abs(b - a)
    return 0


def _is_pure(node: ir.Node) -> bool:
    if _is_builtin(node, Primitive.SAME):
        # Two lists can become equal without an assignment, but a list never equals a constant.
        return any(isinstance(operand, ir.Constant) for operand in children(node))
    return isinstance(node, _PURE) or _is_builtin(node, *_PURE_PRIMITIVES)


def _is_builtin(node: ir.Node, *primitives: Primitive) -> bool:
    return isinstance(node, ir.Builtin) and node.primitive in primitives
