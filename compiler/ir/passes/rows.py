"""Loops into rows: a loop that sets a box and steps to the next place becomes one long box.

Applied from the inside out, three nested loops over a cube become a single fill.
"""

from dataclasses import replace

from compiler.ir import nodes as ir
from compiler.ir.building import known_move, known_number, known_offset, only_if
from compiler.ir.passes.folding import fold
from compiler.ir.passes.moves import merge_moves_in
from compiler.ir.walking import descendants, rewrite_bodies
from compiler.world.geometry import plus


def loops_to_rows(program: ir.Program) -> ir.Program:
    return rewrite_bodies(program, _rows_in)


def _rows_in(body: ir.Body) -> ir.Body:
    changed = tuple(row for statement in body for row in _as_row(statement) or [statement])
    return body if changed == body else tuple(merge_moves_in(changed))


def _as_row(loop: ir.Statement) -> list[ir.Statement] | None:
    if not isinstance(loop, ir.Repeat):
        return None
    fills, stride, steps = [], (0, 0, 0), 1
    for statement in loop.body:
        if isinstance(statement, ir.Fill) and stride == (0, 0, 0):
            fills.append(statement)
        elif move := known_move(statement):
            stride = plus(stride, move)
        elif isinstance(statement, ir.CountSteps) and (inner := known_number(statement.rounds)):
            steps += inner
        else:
            return None
    moving = [axis for axis in range(3) if stride[axis]]
    # The count and the block are evaluated a different number of times, so no call may be in them.
    if len(fills) != 1 or len(moving) != 1 or _calls_something(loop):
        return None
    [fill], [axis] = fills, moving
    at, size = known_offset(fill.at), known_offset(fill.size)
    if not at or not size or min(size) < 1 or size[axis] != abs(stride[axis]):
        return None

    span, count = loop.span, loop.count
    length = _times(count, size[axis])
    onward, backward = ir.AXES[axis]
    corner = list(fill.at)
    if stride[axis] < 0:
        far_side = ir.Constant(span, at[axis] + size[axis])
        corner[axis] = _calculate(ir.Operator.SUBTRACT, far_side, length)
    sides = tuple(length if n == axis else side for n, side in enumerate(fill.size))
    row: list[ir.Statement] = [
        ir.CountSteps(span, _times(count, steps)),
        replace(fill, at=tuple(corner), size=sides),
        ir.Move(span, onward if stride[axis] > 0 else backward, length),
    ]
    if (rounds := known_number(count)) is not None:
        return row if rounds > 0 else None
    runs = ir.Compare(span, ir.Relation.GREATER, count, ir.Constant(span, 0))
    return [only_if(runs, row)]


def _calls_something(loop: ir.Repeat) -> bool:
    return any(
        isinstance(node, ir.Call | ir.Builtin | ir.ForeignCall) for node in descendants(loop)
    )


def _times(count: ir.Expression, factor: int) -> ir.Expression:
    if factor == 1:
        return count
    return _calculate(ir.Operator.MULTIPLY, count, ir.Constant(count.span, factor))


def _calculate(operator: ir.Operator, left: ir.Expression, right: ir.Expression) -> ir.Expression:
    return fold(ir.Arithmetic(left.span, operator, left, right, ir.SAFE_INTEGERS))
