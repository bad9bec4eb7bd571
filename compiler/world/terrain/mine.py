"""The world `mine:SEED`: flat ground with ores, gravel and caves, and a cliff to the north."""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from compiler.world.geometry import Cell
from compiler.world.terrain import FLAT, FLOOR, NOTHING, SIDE, Blocks, Terrain
from compiler.world.terrain.noise import Axes, axes_of, clouds, speckle

# The z of the cliff's face, and the y of the grass on top of it.
CLIFF_FACE = -4
CLIFF_TOP = 8
_CAVE_CEILING = -8


class _Ore(NamedTuple):
    block: str
    highest: int
    # Of a thousand cubes of 2x2x2, how many hold a vein.
    veins: int


_ORES = (
    _Ore("coal_ore", CLIFF_TOP, 55),
    _Ore("iron_ore", CLIFF_TOP, 35),
    _Ore("gold_ore", -24, 12),
    _Ore("lapis_ore", -24, 8),
    _Ore("redstone_ore", -40, 20),
    _Ore("emerald_ore", -40, 3),
    _Ore("diamond_ore", -48, 7),
)
_PALETTE = [*FLAT.palette, "gravel", *(ore.block for ore in _ORES)]
_AIR, _GRASS, _DIRT, _STONE, _BEDROCK, _GRAVEL = range(6)


def mine(seed: int) -> Terrain:
    return Terrain(f"mine:{seed}", _PALETTE, partial(_chunk, seed))


def _chunk(seed: int, key: Cell) -> Blocks:
    corner = (key[0] * SIDE, key[1] * SIDE, key[2] * SIDE)
    if not FLOOR <= corner[1] <= CLIFF_TOP:
        return NOTHING
    # One layer more, to see the gravel that rests on this chunk.
    axes = _, y, z = axes_of(corner, (SIDE, SIDE + 1, SIDE))
    depth = np.where(z <= CLIFF_FACE, CLIFF_TOP, -1) - y
    layers = np.select(
        [depth < 0, depth == 0, depth <= 3, y > FLOOR], [_AIR, _GRASS, _DIRT, _STONE], _BEDROCK
    )
    if not layers.any():
        return NOTHING
    ore_seed, gap_seed, gravel_seed, cave_seed = range(seed * 4, seed * 4 + 4)
    is_rock = layers == _STONE
    is_gravel = is_rock & (clouds(gravel_seed, axes, (4, 4, 4)) > 740)
    is_cave = is_rock & (y <= _CAVE_CEILING) & (clouds(cave_seed, axes, (12, 6, 12)) > 750)
    is_cave[:, :-1] &= ~is_gravel[:, 1:]  # No cave undermines gravel.
    rock = _rock_with_ores(ore_seed, gap_seed, axes)
    blocks = np.select([is_gravel, is_cave, is_rock], [_GRAVEL, _AIR, rock], layers)
    return blocks[:, :SIDE].astype(np.uint16)


def _rock_with_ores(ore_seed: int, gap_seed: int, axes: Axes) -> NDArray[np.int64]:
    lot = speckle(ore_seed, tuple(axis // 2 for axis in axes))
    is_filled = speckle(gap_seed, axes) < 650  # Gaps make the veins ragged.
    rock = np.full(lot.shape, _STONE, dtype=np.int64)
    first = 0
    for ore in _ORES:
        is_drawn = (first <= lot) & (lot < first + ore.veins)
        rock[is_drawn & is_filled & (axes[1] <= ore.highest)] = _PALETTE.index(ore.block)
        first += ore.veins
    return rock
