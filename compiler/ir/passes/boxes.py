"""Drawings into boxes: neighbouring cells of one block become a single box.

Each box starts at the lowest cell not yet drawn and grows as far as it can. It may cover
cells that are still to come, since those are drawn over it: a wall with windows is one box
and then the windows. It never covers a cell that the drawing leaves alone.

`world/merging` does the same for a finished build, with numpy. Neither can replace the other.
Importing numpy takes several times as long as merging all the drawings of the examples here, and
numpy is no faster on so few cells. This code goes cell by cell, so on a build of 100,000 blocks
it is over forty times slower than `world/merging`.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

from compiler.ir import nodes as ir
from compiler.ir.walking import rewrite_bodies
from compiler.world.geometry import minus, plus

# The axes of an `ir.Offset`.
_RIGHT, _UP, _FORWARD = range(3)
# Both orders are tried. The first is better for floors, and the second for walls.
_GROWTH_ORDERS = ((_RIGHT, _FORWARD, _UP), (_UP, _FORWARD, _RIGHT))

# Each cell of a drawing, as a patch of size 1.
_Cells = dict[ir.Offset, ir.Patch]


def merge_drawings(program: ir.Program) -> ir.Program:
    return rewrite_bodies(
        program,
        lambda body: [_merged(each) if isinstance(each, ir.Draw) else each for each in body],
    )


def _merged(drawing: ir.Draw) -> ir.Draw:
    if not drawing.patches:
        return drawing
    # In a scaled drawing each cell is several blocks wide. The merging counts in whole cells.
    origin, cell_size = drawing.patches[0].at, drawing.patches[0].size
    cells = _as_cells(drawing, origin, cell_size)
    if cells is None:
        return drawing
    attempts = [
        _cover(cells, order, overpaint) for overpaint in (False, True) for order in _GROWTH_ORDERS
    ]
    fewest = min(attempts, key=len)
    if len(fewest) == len(cells):
        return drawing
    patches = (
        box._replace(at=plus(origin, _times(box.at, cell_size)), size=_times(box.size, cell_size))
        for box in fewest
    )
    return replace(drawing, patches=tuple(patches))


def _as_cells(drawing: ir.Draw, origin: ir.Offset, cell_size: ir.Offset) -> _Cells | None:
    """None if the patches overlap, or are not equal cells of one grid."""
    cells: _Cells = {}
    width, height, depth = cell_size
    for patch in drawing.patches:
        x, y, z = offset = minus(patch.at, origin)
        at = x // width, y // height, z // depth
        if at in cells or patch.size != cell_size or _times(at, cell_size) != offset:
            return None
        cells[at] = ir.Patch(patch.ink, at, (1, 1, 1), patch.span)
    return cells


def _cover(cells: _Cells, order: ir.Offset, overpaint: bool) -> list[ir.Patch]:
    """Cover the cells with boxes. With `overpaint`, the most common ink is drawn first."""
    commonest = Counter(patch.ink for patch in cells.values()).most_common()
    # A box may cover an ink of a higher rank. Without `overpaint`, all ranks are equal.
    rank = {ink: place if overpaint else 0 for place, (ink, _) in enumerate(commonest)}
    undrawn = set(cells)

    def drawing_order(cell: ir.Patch) -> tuple[int, ...]:
        right, up, forward = cell.at
        return rank[cell.ink], up, forward, right

    def may_cover(ink: int, cell: ir.Offset) -> bool:
        return cell in undrawn and (cells[cell].ink == ink or rank[cells[cell].ink] > rank[ink])

    boxes = []
    for ink, corner, _, _ in sorted(cells.values(), key=drawing_order):
        if corner not in undrawn:
            continue
        size = [1, 1, 1]
        for axis in order:
            while all(map(partial(may_cover, ink), _next_layer(corner, size, axis))):
                size[axis] += 1
        width, height, depth = size
        inside = (plus(corner, step) for step in product(range(width), range(height), range(depth)))
        drawn = [cells[cell] for cell in inside if cells[cell].ink == ink]
        undrawn.difference_update(patch.at for patch in drawn)
        span = min(patch.span for patch in drawn).join(max(patch.span for patch in drawn))
        boxes.append(ir.Patch(ink, corner, (width, height, depth), span))
    return boxes


def _next_layer(corner: ir.Offset, size: list[int], axis: int) -> Iterator[ir.Offset]:
    """The cells that a box would gain by growing one step along `axis`."""
    sides = [range(start, start + length) for start, length in zip(corner, size, strict=True)]
    just_outside = sides[axis].stop
    sides[axis] = range(just_outside, just_outside + 1)
    xs, ys, zs = sides
    return product(xs, ys, zs)


def _times(a: ir.Offset, b: ir.Offset) -> ir.Offset:
    return a[0] * b[0], a[1] * b[1], a[2] * b[2]
