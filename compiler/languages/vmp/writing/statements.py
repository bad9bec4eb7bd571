"""Writes the statements that draw a layer: its legend, its moves and its drawings."""

import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from compiler.blocks import name_for
from compiler.blocks.states import block_of, properties_in
from compiler.languages.vmp.writing.layers import Layer, Piece
from compiler.languages.vmp.writing.letters import letters_for_drawing
from compiler.world.geometry import Cell, minus

START = (0, 0, 0)
_MOVES = (("left", "right"), ("down", "up"), ("forward", "back"))
# A larger rectangle of one block is written as a box.
_LARGEST_PLAIN_DRAWING = 400
# Without spaces, a row could spell a word that ends the drawing.
_KEYWORD = re.compile("end|function", re.IGNORECASE)


class LayerWriter:
    """Writes the body of one function. The builder starts and ends at the build's corner."""

    def __init__(self, palette: Sequence[str], letters: Mapping[int, str], compact: bool) -> None:
        self._palette = palette
        self._letters = dict(letters)
        self._compact = compact
        self._builder: Cell = START
        # The kind of block that each variable holds by now.
        self._holds: dict[str, int] = {}

    def lines(self, layer: Layer) -> Iterator[str]:
        for number, piece in enumerate(layer):
            if number and not self._compact:
                yield ""
            yield from self._piece(piece)
        yield from self._move_to(START)

    def _piece(self, piece: Piece) -> Iterator[str]:
        letters = letters_for_drawing(self._palette, piece.kinds, self._letters)
        self._letters.update(letters)
        for kind in piece.kinds:
            yield from self._assign(letters[kind], kind, block_text(self._palette[kind]))
        cells = piece.cells
        is_one_kind = len(piece.kinds) == 1 and cells.all()
        if is_one_kind and not 1 < cells.size <= _LARGEST_PLAIN_DRAWING:
            letter, depth = letters[piece.kinds[0]], len(cells)
            yield from self._move_to((piece.column, 0, piece.row + depth - 1))
            yield (
                f"box({letter}, {piece.width}, 1, {depth})" if cells.size > 1 else f"build {letter}"
            )
        else:
            yield from self._drawing(piece, letters)

    def _drawing(self, piece: Piece, letters: Mapping[int, str]) -> Iterator[str]:
        rows = [[letters.get(kind, "-") for kind in row] for row in piece.cells.tolist()]
        # The & is a block like any other, so it takes the place of the first one.
        first = int(np.flatnonzero(piece.cells[0])[0])
        yield from self._assign("&", int(piece.cells[0, first]), rows[0][first])
        rows[0][first] = "&"
        yield from self._move_to((piece.column + first, 0, piece.row))
        yield "build(top)"
        yield from (f"  {self._row(row)}" for row in rows)
        yield "end build"

    def _row(self, cells: list[str]) -> str:
        row = "".join(cells).rstrip("-") or "-"
        return row if self._compact and not _KEYWORD.search(row) else " ".join(row)

    def _assign(self, variable: str, kind: int, value: str) -> Iterator[str]:
        if variable not in self._holds:
            yield f"block {variable} = {value}"
        elif self._holds[variable] != kind:
            yield f"{variable} = {value}"
        self._holds[variable] = kind

    def _move_to(self, cell: Cell) -> Iterator[str]:
        yield from moves(minus(cell, self._builder))
        self._builder = cell


def moves(offset: Cell) -> list[str]:
    """One line such as `right(3) back(2)`, or no line if there is nowhere to go."""
    steps = [
        f"{more if distance > 0 else less}({abs(distance)})"
        for (less, more), distance in zip(_MOVES, offset, strict=True)
        if distance
    ]
    return [" ".join(steps)] if steps else []


def block_text(state: str) -> str:
    """`OAK_STAIRS[facing=east, half=top]`."""
    name = str(name_for(block_of(state))).upper()
    properties = ", ".join(f"{key}={value}" for key, value in properties_in(state).items())
    return f"{name}[{properties}]" if properties else name
