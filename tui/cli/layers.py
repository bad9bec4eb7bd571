"""A finished world as plain text: its layers from the bottom up, then its materials."""

from collections.abc import Iterator
from itertools import groupby, islice
from operator import itemgetter
from typing import TYPE_CHECKING

from compiler.blocks import assign_letters
from compiler.text.wording import count
from compiler.world.geometry import Box, Cell

if TYPE_CHECKING:
    from compiler.world.chunks import World

_LONGEST_SIDE = 256
_MOST_LINES = 10_000
_MOST_CELLS = 2_000_000


def describe_world(world: "World | None", position: Cell) -> Iterator[str]:
    bounds = world.bounds() if world else None
    if world is None or bounds is None:
        has_states = world is not None and next(world.states(), None) is not None
        what = "Only the states of blocks were set" if has_states else "No blocks were changed"
        yield f"{what}. The builder ends at {position}."
        return
    materials = world.materials()
    letters = assign_letters([*(block for block, _ in materials.most_common()), *world.palette])
    size = "{} wide, {} high, {} deep".format(*bounds.size)
    width, _, depth = bounds.size
    lines = []
    if max(width, depth) <= _LONGEST_SIDE and bounds.volume <= _MOST_CELLS:
        layers = _layers(world, bounds, [letters[block] for block in world.palette])
        lines = list(islice(layers, _MOST_LINES + 1))
    if not lines or len(lines) > _MOST_LINES:
        yield f"The build is too big to print ({size}). Open it in the workbench to see it."
    else:
        (left, _, far), (right, _, near) = bounds
        yield f"Seen from above: x runs from {left} to {right}, z down from {far} to {near}."
        yield from lines
    yield ""
    yield f"Materials ({count(materials.total(), 'block')}; {size})"
    digits = len(f"{max(materials.values()):,}")
    for block, amount in materials.most_common():
        yield f"  {letters[block]}  {amount:>{digits},}  {block}"
    yield f"The builder ends at {position}."


def _layers(world: "World", bounds: Box, letters: list[str]) -> Iterator[str]:
    """Equal layers in a row are printed once."""
    layers = world.region(bounds).transpose(1, 2, 0).tolist()
    for layer, group in groupby(enumerate(layers, bounds.low[1]), key=itemgetter(1)):
        first, *others = (y for y, _ in group)
        yield ""
        yield f"y = {first} to {others[-1]}" if others else f"y = {first}"
        yield from ("  " + " ".join(letters[block] for block in row) for row in layer)
