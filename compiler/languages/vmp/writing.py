"""The compiler in reverse: from finished blocks to a program that draws them, layer by layer."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby
from string import ascii_letters
from typing import NamedTuple

import numpy as np

from compiler.blocks import block_info, name_for
from compiler.world.geometry import Box, Cell, minus, plus
from compiler.world.structure import LEFT_ALONE, Structure, corner_of
from compiler.world.terrain import SIDE, Blocks

_START = (0, 0, 0)
# A wider build is drawn in square tiles, one after the other.
_TILE = 64
_MOVES = (("left", "right"), ("down", "up"), ("forward", "back"))


class _Drawing(NamedTuple):
    # Where its upper left cell goes.
    corner: Cell
    # Seen from above, as [z, x].
    cells: Blocks
    kinds: frozenset[int]
    # How many equal layers lie on each other.
    height: int


def write(structure: Structure, remarks: Sequence[str], most_bytes: int) -> str | None:
    """The structure has known blocks without states. Gives None if the text gets too long."""
    lines, size = [], 0
    for line in chain((f"// {remark}" for remark in remarks), _program(structure)):
        size += len(line.encode()) + 1
        if size > most_bytes:
            return None
        lines.append(line)
    return "\n".join(lines) + "\n"


def _program(structure: Structure) -> Iterator[str]:
    """A function has only so many letters, so a build of many kinds of block takes several."""
    if len(structure.counts) <= len(ascii_letters):
        kinds = [structure.palette.index(block) for block, _ in structure.counts.most_common()]
        yield from _function("main", kinds, _drawings(structure), structure.palette)
        return
    names = []
    for number, (kinds, drawings) in enumerate(_parts(_drawings(structure)), 1):
        names.append(f"part{number}")
        yield from _function(names[-1], kinds, drawings, structure.palette)
    yield from ["", "function main()", *(f"  {name}()" for name in names), "end function"]


def _function(
    name: str, kinds: list[int], drawings: Iterable[_Drawing], palette: Sequence[str]
) -> Iterator[str]:
    """It ends where it began, so that each can be read and run alone."""
    letters = _choose_letters(kinds, palette)
    yield from ["", f"function {name}()"]
    for kind, letter in letters.items():
        yield f"  block {letter} = {str(name_for(palette[kind])).upper()}"
    builder, marked = _START, None
    for drawing in drawings:
        # The & is a block like any other, so it takes the place of the first one.
        column = int(np.flatnonzero(drawing.cells[0])[0])
        anchor, kind = plus(drawing.corner, (column, 0, 0)), int(drawing.cells[0, column])
        yield ""
        bottom, top = anchor[1], anchor[1] + drawing.height - 1
        yield f"  // y = {bottom} to {top}" if top > bottom else f"  // y = {bottom}"
        yield from _moves(builder, anchor)
        if kind != marked:
            yield f"  & = {letters[kind]}" if marked else f"  block & = {letters[kind]}"
        rows = [[letters.get(cell, "-") for cell in row] for row in drawing.cells.tolist()]
        rows[0][column] = "&"
        lines = ["build(top)", *(f"  {' '.join(row).rstrip('- ') or '-'}" for row in rows)]
        lines.append("end build")
        builder, marked = anchor, kind
        if drawing.height > 1:
            body = (f"  {line}" for line in [*lines, "up(1)"])
            lines = [f"repeat({drawing.height})", *body, "end repeat"]
            builder = plus(anchor, (0, drawing.height, 0))
        yield from (f"  {line}" for line in lines)
    yield from _moves(builder, _START)
    yield "end function"


def _moves(start: Cell, end: Cell) -> Iterator[str]:
    for (less, more), distance in zip(_MOVES, minus(end, start), strict=True):
        if distance:
            yield f"  {more if distance > 0 else less}({abs(distance)})"


def _choose_letters(kinds: list[int], palette: Sequence[str]) -> dict[int, str]:
    """The letter that the viewer shows, or else one from the block's name, or else any."""
    letters: dict[int, str] = {}
    for kind in kinds:
        block = palette[kind]
        choices = block_info(block).letter + block + block.upper() + ascii_letters
        letters[kind] = next(c for c in choices if c in ascii_letters and c not in letters.values())
    return letters


def _parts(drawings: Iterable[_Drawing]) -> Iterator[tuple[list[int], list[_Drawing]]]:
    """Runs of drawings for which the letters are enough, each with its kinds of block."""
    kinds: frozenset[int] = frozenset()
    part: list[_Drawing] = []
    for drawing in drawings:
        if len(kinds | drawing.kinds) > len(ascii_letters):
            yield sorted(kinds), part
            kinds, part = frozenset(), []
        kinds |= drawing.kinds
        part.append(drawing)
    yield sorted(kinds), part


def _drawings(structure: Structure) -> Iterator[_Drawing]:
    for (x, z), floors in sorted(_tiles(structure).items()):
        layers = (
            (floor + up, layer)
            for floor in sorted(floors)
            for up, layer in enumerate(_slab(structure, (x, floor, z)))
            if layer.any()
        )
        # A layer's y less its number in the row stays the same until a layer is missing.
        runs = groupby(enumerate(layers), lambda item: (item[1][0] - item[0], item[1][1].tobytes()))
        for _, run in runs:
            _, (y, layer) = next(run)
            yield from _drawings_of(layer, (x, y, z), height=1 + sum(1 for _ in run))


def _tiles(structure: Structure) -> dict[tuple[int, int], set[int]]:
    """For the x and z of each tile, the y of each chunk that reaches into it."""
    assert structure.bounds
    left, _, far = structure.bounds.low
    tiles: dict[tuple[int, int], set[int]] = {}
    for x, y, z in map(corner_of, structure.chunks):
        for dx, dz in ((0, 0), (0, SIDE - 1), (SIDE - 1, 0), (SIDE - 1, SIDE - 1)):
            tile = x + dx - (x + dx - left) % _TILE, z + dz - (z + dz - far) % _TILE
            tiles.setdefault(tile, set()).add(y)
    return tiles


def _slab(structure: Structure, low: Cell) -> Blocks:
    """As [y, z, x]."""
    return structure.dense(Box(low, plus(low, (_TILE - 1, SIDE - 1, _TILE - 1)))).transpose(1, 2, 0)


def _drawings_of(layer: Blocks, corner: Cell, height: int) -> Iterator[_Drawing]:
    """One drawing, or several on the same spot if the layer has more kinds than letters."""
    kinds = np.unique(layer[layer != LEFT_ALONE]).tolist()
    for first in range(0, len(kinds), len(ascii_letters)):
        chosen = kinds[first : first + len(ascii_letters)]
        cells = np.where(np.isin(layer, chosen), layer, LEFT_ALONE)
        rows, columns = (np.flatnonzero(cells.any(axis=axis)).tolist() for axis in (1, 0))
        cropped = cells[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1].copy()
        yield _Drawing(plus(corner, (columns[0], 0, rows[0])), cropped, frozenset(chosen), height)
