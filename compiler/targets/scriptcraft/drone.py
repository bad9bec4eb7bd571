"""Moving and building. The drone can only build where it stands, so it walks to each box.

After a box, it does not walk back to the builder's position at once. The way back is remembered
and added to the next move, so `drone.left(2).right(3)` is written as `drone.right(1)`.
"""

from math import prod

from compiler.ir import nodes as ir
from compiler.ir.building import constants, known_move, known_number, known_offset
from compiler.targets.codegen.writer import Writer
from compiler.targets.scriptcraft.expressions import Expressions
from compiler.text.source import NOWHERE, Span
from compiler.world.geometry import minus, plus

# ScriptCraft refuses a box with such a side or such a volume, and builds a sign instead.
_REFUSED_SIDE = 1000
_REFUSED_VOLUME = 1_000_000
# A longer drawing becomes a table, since Java limits the code of one method to 64 KB.
_MOST_BOX_CALLS = 200

_HERE = (0, 0, 0)
_OPPOSITE = dict(ir.AXES) | {negative: positive for positive, negative in ir.AXES}


class Drone:
    def __init__(self, writer: Writer, expressions: Expressions) -> None:
        self._writer = writer
        self._text = expressions.text
        self._runtime = expressions.runtime
        # The way from the drone to the builder has two parts: a constant offset, and steps such
        # as `.left(n)` whose length is known only when the script runs.
        self._offset_to_builder: ir.Offset = _HERE
        self._steps_to_builder: list[str] = []
        self._last_box = NOWHERE

    def go_to_builder(self) -> None:
        """Bring the drone to where the program's builder is."""
        self._write(self._walk_to(_HERE), self._last_box)

    def move(self, move: ir.Move) -> None:
        if (offset := known_move(move)) is None:
            step = _step(move.direction, self._text(move.distance))
            undone = _step(_OPPOSITE[move.direction], self._text(move.distance))
            if undone in self._steps_to_builder:
                self._steps_to_builder.remove(undone)
            else:
                self._write(step, move.span)
            return
        # Walk only along this move's axis. A later move may cancel the offset on the other axes.
        way = plus(self._offset_to_builder, offset)
        right, up, forward = (
            far if moves else 0 for far, moves in zip(way, ir.STEPS[move.direction], strict=True)
        )
        self._offset_to_builder = minus(way, (right, up, forward))
        self._write(_steps((right, up, forward)), move.span)

    def fill(self, fill: ir.Fill) -> None:
        parts = [_known_part(offset) for offset in fill.at]
        right, up, forward = (known for known, _, _ in parts)
        walk = self._walk_to((right, up, forward))
        for (positive, negative), (_, sign, rest) in zip(ir.AXES, parts, strict=True):
            if rest:
                there, back = (positive, negative) if sign > 0 else (negative, positive)
                walk += _step(there, self._text(rest))
                self._steps_to_builder.append(_step(back, self._text(rest)))
        self._box(walk, fill.block, fill.size, fill.span)

    def draw(self, drawing: ir.Draw) -> None:
        if len(drawing.patches) > _MOST_BOX_CALLS:
            self._draw_from_table(drawing)
            return
        for ink, at, size, span in drawing.patches:
            self._box(self._walk_to(at), drawing.inks[ink].block, constants(span, size), span)

    def _draw_from_table(self, drawing: ir.Draw) -> None:
        self.go_to_builder()
        blocks = ", ".join(self._text(ink.block) for ink in drawing.inks)
        opener = f"{self._runtime.use('drawBoxes')}(drone, [{blocks}], ["
        with self._writer.block(opener, "]);", drawing.span):
            for ink, at, size, span in drawing.patches:
                self._writer.line(f"{[ink, *at, *size]},", span)

    def _box(
        self, walk: str, block: ir.Expression, size: tuple[ir.Expression, ...], span: Span
    ) -> None:
        self._last_box = span
        arguments = [self._text(block), *map(self._text, size)]
        sides = known_offset(size)
        if (
            sides
            and all(0 < side < _REFUSED_SIDE for side in sides)
            and prod(sides) < _REFUSED_VOLUME
        ):
            written = arguments[:1] if sides == (1, 1, 1) else arguments
            self._write(f"{walk}.box({', '.join(written)})", span)
        else:
            self._writer.line(f"{self._runtime.call('bigBox', f'drone{walk}', *arguments)};", span)

    def _walk_to(self, offset: ir.Offset) -> str:
        """The calls that take the drone to an offset from the builder."""
        walk = "".join(self._steps_to_builder) + _steps(plus(self._offset_to_builder, offset))
        self._offset_to_builder, self._steps_to_builder = minus(_HERE, offset), []
        return walk

    def _write(self, calls: str, span: Span) -> None:
        if calls:
            self._writer.line(f"drone{calls};", span)


def _known_part(offset: ir.Expression) -> tuple[int, int, ir.Expression | None]:
    """Splits an offset into `known + sign * rest`: `1 - n` gives (1, -1, n)."""
    match offset:
        case ir.Arithmetic(_, ir.Operator.SUBTRACT, ir.Constant(_, int(start)), rest):
            return start, -1, rest
    known = known_number(offset)
    return (0, 1, offset) if known is None else (known, 1, None)


def _steps(way: ir.Offset) -> str:
    return "".join(
        _step(onward if distance > 0 else backward, str(abs(distance)))
        for (onward, backward), distance in zip(ir.AXES, way, strict=True)
        if distance
    )


def _step(direction: ir.Direction, distance: str) -> str:
    return f".{'fwd' if direction is ir.Direction.FORWARD else direction}({distance})"
