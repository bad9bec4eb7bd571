"""Drawings into boxes: neighbouring cells of one block become a single box.

Each box starts at the lowest cell not yet drawn and grows as far as it can. It may cover
cells that are still to come, since those are drawn over it: a wall with windows is one box
and then the windows. It never covers a cell that the drawing leaves alone.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from compiler.ir import nodes as ir
from compiler.ir.walking import rewrite_bodies
from compiler.world.geometry import minus, plus

# Which axis to grow along first: the flat ones, or the upright one.
_GROWTH_ORDERS = ((0, 2, 1), (1, 2, 0))


def merge_drawings(program: ir.Program) -> ir.Program:
    return rewrite_bodies(
        program,
        lambda body: [_merged(each) if isinstance(each, ir.Draw) else each for each in body],
    )


def _merged(drawing: ir.Draw) -> ir.Draw:
    """The cells of a scaled drawing may be bigger than a block, so this counts in whole cells."""
    if not drawing.patches:
        return drawing
    _, origin, unit, _ = drawing.patches[0]

    def in_blocks(box: ir.Patch) -> ir.Patch:
        return box._replace(at=plus(origin, _times(box.at, unit)), size=_times(box.size, unit))

    cells = {}
    for patch in drawing.patches:
        (x, y, z), (width, height, depth) = minus(patch.at, origin), unit
        at = x // width, y // height, z // depth
        if at in cells or patch.size != unit or _times(at, unit) != (x, y, z):
            return drawing
        cells[at] = ir.Patch(patch.ink, at, (1, 1, 1), patch.span)
    attempts = [
        _cover(cells, order, overpaint) for overpaint in (False, True) for order in _GROWTH_ORDERS
    ]
    fewest = min(attempts, key=len)
    if len(fewest) == len(cells):
        return drawing
    return replace(drawing, patches=tuple(map(in_blocks, fewest)))


def _times(a: ir.Offset, b: ir.Offset) -> ir.Offset:
    return a[0] * b[0], a[1] * b[1], a[2] * b[2]


def _cover(cells: dict[ir.Offset, ir.Patch], order: ir.Offset, overpaint: bool) -> list[ir.Patch]:
    """Cover the cells with boxes, the commonest ink first if later inks may paint over it."""
    commonest = Counter(patch.ink for patch in cells.values()).most_common()
    rank = {ink: place if overpaint else 0 for place, (ink, _) in enumerate(commonest)}
    todo = set(cells)
    boxes = []
    for first in sorted(cells.values(), key=lambda p: (rank[p.ink], p.at[1], p.at[2], p.at[0])):
        if first.at not in todo:
            continue

        def may_cover(cell: ir.Offset, ink: int = first.ink) -> bool:
            if cell not in todo:
                return False
            return cells[cell].ink == ink or rank[cells[cell].ink] > rank[ink]

        size = [1, 1, 1]
        for axis in order:
            while all(map(may_cover, _next_layer(first.at, size, axis))):
                size[axis] += 1
        inside = (plus(first.at, (x, y, z)) for x, y, z in product(*map(range, size)))
        own = [cells[cell] for cell in inside if cells[cell].ink == first.ink]
        todo.difference_update(patch.at for patch in own)
        span = min(patch.span for patch in own).join(max(patch.span for patch in own))
        boxes.append(ir.Patch(first.ink, first.at, (size[0], size[1], size[2]), span))
    return boxes


def _next_layer(corner: ir.Offset, size: list[int], axis: int) -> Iterator[ir.Offset]:
    """The cells that a box would gain by growing one step along `axis`."""
    xs, ys, zs = ([side] if n == axis else range(side) for n, side in enumerate(size))
    return (plus(corner, step) for step in product(xs, ys, zs))
