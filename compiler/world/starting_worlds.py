"""Reads the name of a starting world, as `--world`, a comment and the world picker give it."""

import os
from pathlib import Path

from compiler.blocks.states import block_of
from compiler.world.formats import ENDINGS, read_structure
from compiler.world.names import UnknownWorldError, is_built_in, kind_and_seed
from compiler.world.structure import Structure
from compiler.world.terrain import AIR, EMPTY, FLAT, SavedBlocks, Terrain
from compiler.world.terrain.mine import mine
from compiler.world.terrain.saved import saved_terrain

__all__ = ["UnknownWorldError", "terrain_named", "terrain_of", "world_choice"]


def world_choice(text: str) -> str | Path:
    """What the user means who asks for this world: a file, or one of the built-in worlds."""
    is_file = text.lower().endswith(ENDINGS) or os.path.isfile(text)
    return Path(text) if is_file and not is_built_in(text) else text


def terrain_named(name: str | Path) -> Terrain:
    """Only a `Path` opens a file, so a comment in somebody else's program never can.

    A file that cannot be used raises `UnreadableError`.
    """
    if isinstance(name, Path):
        return terrain_of(name.name, read_structure(name))
    kind, seed = kind_and_seed(name)
    return {EMPTY.name: EMPTY, FLAT.name: FLAT}.get(kind) or mine(seed)


def terrain_of(name: str, structure: Structure) -> Terrain:
    blocks = [block_of(state) if state in structure.counts else AIR for state in structure.palette]
    saved = SavedBlocks(structure.palette, structure.chunks, structure.notes())
    return saved_terrain(name, saved, blocks)
