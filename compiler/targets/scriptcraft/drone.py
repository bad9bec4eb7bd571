"""Moving and building. The drone can only build where it stands, so it walks to each box.

It does not walk back until it must: the way back is added to the way to the next box, or to
the program's own next move.
"""

from math import prod

from compiler.ir import nodes as ir
from compiler.ir.building import constants, known_move, known_number, known_offset
from compiler.targets.scriptcraft.expressions import Expressions
from compiler.targets.writer import Writer
from compiler.text.source import NOWHERE, Span
from compiler.world.geometry import minus, plus

# ScriptCraft puts up a sign instead of a box that reaches either of these.
_REFUSED_SIDE = 1000
_REFUSED_VOLUME = 1_000_000
# A longer drawing becomes a table, since Java limits the code of one method to 64 KB.
_MOST_BOX_CALLS = 200

_HERE = (0, 0, 0)
_OPPOSITE = {one: other for pair in ir.AXES for one, other in (pair, pair[::-1])}


class Drone:
    def __init__(self, writer: Writer, expressions: Expressions) -> None:
        self._writer = writer
        self._text = expressions.text
        self._runtime = expressions.runtime
        # The way from the drone to the builder: a known part, and steps worked out in the game.
        self._behind: ir.Offset = _HERE
        self._steps_behind: list[str] = []
        self._last_box = NOWHERE

    def catch_up(self) -> None:
        """Bring the drone to where the program's builder is."""
        self._write(self._walk_to(_HERE), self._last_box)

    def move(self, move: ir.Move) -> None:
        if (offset := known_move(move)) is None:
            step = _step(move.direction, self._text(move.distance))
            undone = _step(_OPPOSITE[move.direction], self._text(move.distance))
            if undone in self._steps_behind:
                self._steps_behind.remove(undone)
            else:
                self._write(step, move.span)
            return
        # Only along this move's own axis: the next move may well undo the rest.
        way = plus(self._behind, offset)
        right, up, forward = (
            far if moves else 0 for far, moves in zip(way, ir.STEPS[move.direction], strict=True)
        )
        self._behind = minus(way, (right, up, forward))
        self._write(_steps((right, up, forward)), move.span)

    def fill(self, fill: ir.Fill) -> None:
        parts = [_known_part(offset) for offset in fill.at]
        right, up, forward = (known for known, _, _ in parts)
        walk = self._walk_to((right, up, forward))
        for directions, (_, sign, rest) in zip(ir.AXES, parts, strict=True):
            if rest:
                there, back = directions[::sign]
                walk += _step(there, self._text(rest))
                self._steps_behind.append(_step(back, self._text(rest)))
        self._box(walk, fill.block, fill.size, fill.span)

    def draw(self, drawing: ir.Draw) -> None:
        if len(drawing.patches) > _MOST_BOX_CALLS:
            self._draw_from_table(drawing)
            return
        for ink, at, size, span in drawing.patches:
            self._box(self._walk_to(at), drawing.inks[ink].block, constants(span, size), span)

    def _draw_from_table(self, drawing: ir.Draw) -> None:
        self.catch_up()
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
        walk = "".join(self._steps_behind) + _steps(plus(self._behind, offset))
        self._behind, self._steps_behind = minus(_HERE, offset), []
        return walk

    def _write(self, calls: str, span: Span) -> None:
        if calls:
            self._writer.line(f"drone{calls};", span)


def _known_part(offset: ir.Expression) -> tuple[int, int, ir.Expression | None]:
    """An offset as `known + sign * rest`."""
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
