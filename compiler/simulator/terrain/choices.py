"""Reads the name of a starting world, as `--world` and the world picker take it."""

from compiler.simulator.terrain import EMPTY, FLAT, Terrain


class UnknownWorldError(Exception):
    """The message says which worlds there are."""


def terrain_named(name: str) -> Terrain:
    for terrain in (EMPTY, FLAT):
        if name == terrain.name:
            return terrain
    raise UnknownWorldError(f"I don't know the world {name}. Choose empty or flat.")
