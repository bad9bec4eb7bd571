"""Randomness that depends only on a seed and a place.

It is all integer arithmetic, so a world is the same on every machine, in any order of chunks.
"""

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[np.int64]
# The x, y and z of a box of cells, each running along its own axis of three.
Axes = tuple[Numbers, ...]

# Both kinds of noise give numbers from 0 up to this.
SCALE = 1000


def speckle(seed: int, axes: Axes) -> Numbers:
    """A number for each cell, unrelated to its neighbours'. The mixer is SplitMix64's."""
    mixed = np.full((1, 1, 1), seed % 2**64, dtype=np.uint64)
    for axis in axes:
        mixed = (mixed ^ axis.astype(np.uint64)) + np.uint64(0x9E3779B97F4A7C15)
        mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        mixed ^= mixed >> np.uint64(31)
    return (mixed % np.uint64(SCALE)).astype(np.int64)


def clouds(seed: int, axes: Axes, spacing: tuple[int, int, int]) -> Numbers:
    """Numbers that change gradually: speckle on a coarse grid, blended in between."""
    grid = tuple(
        _along(index, axis.min() // step, axis.max() // step + 2)
        for index, (axis, step) in enumerate(zip(axes, spacing, strict=True))
    )
    values = speckle(seed, grid)
    for index, (axis, step) in enumerate(zip(axes, spacing, strict=True)):
        before = (axis // step - grid[index].min()).ravel()
        low, high = values.take(before, index), values.take(before + 1, index)
        values = low + (high - low) * (axis % step) // step
    return values


def axes_of(corner: tuple[int, int, int], size: tuple[int, int, int]) -> Axes:
    return tuple(_along(index, corner[index], corner[index] + size[index]) for index in range(3))


def _along(index: int, start: int, stop: int) -> Numbers:
    shape = [-1 if each == index else 1 for each in range(3)]
    return np.arange(start, stop, dtype=np.int64).reshape(shape)
