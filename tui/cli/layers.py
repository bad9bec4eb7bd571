"""A finished world as plain text: its layers from the bottom up, then its materials."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from compiler.blocks import assign_letters
from compiler.text.wording import count
from compiler.world.chunks import World
from compiler.world.geometry import Box, Cell

_WIDEST = 256
_MOST_CELLS = 2_000_000


def describe_world(world: World, position: Cell) -> Iterator[str]:
    bounds = world.bounds()
    if bounds is None:
        yield f"No blocks were changed. The builder ends at {position}."
        return
    materials = world.materials()
    letters = assign_letters([*(block for block, _ in materials.most_common()), *world.palette])
    size = "{} wide, {} high, {} deep".format(*bounds.size)
    if bounds.size[0] > _WIDEST or bounds.volume > _MOST_CELLS:
        yield f"The build is too big to print ({size}). Open it in the workbench to see it."
    else:
        (left, _, far), (right, _, near) = bounds
        yield f"Seen from above: x runs from {left} to {right}, z down from {far} to {near}."
        yield from _layers(world, bounds, [letters[block] for block in world.palette])
    yield ""
    yield f"Materials ({count(materials.total(), 'block')}; {size})"
    digits = len(f"{max(materials.values()):,}")
    for block, amount in materials.most_common():
        yield f"  {letters[block]}  {amount:>{digits},}  {block}"
    yield f"The builder ends at {position}."


def _layers(world: World, bounds: Box, letters: list[str]) -> Iterator[str]:
    """Equal layers in a row are printed once."""
    layers = world.region(bounds).transpose(1, 2, 0).tolist()
    for layer, group in groupby(enumerate(layers, bounds.low[1]), key=itemgetter(1)):
        first, *others = (y for y, _ in group)
        yield ""
        yield f"y = {first} to {others[-1]}" if others else f"y = {first}"
        yield from ("  " + " ".join(letters[block] for block in row) for row in layer)
