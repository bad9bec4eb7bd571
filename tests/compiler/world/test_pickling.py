"""A world crosses from the process that made it to the one that shows it."""

import pickle

import pytest

from compiler.text.source import Span
from compiler.world.chunks import World
from compiler.world.geometry import Box
from compiler.world.starting_worlds import terrain_named, terrain_of
from compiler.world.structure import Structure


def file_terrain():
    world = World()
    world.put(0, -1, 0, world.mark("oak_log", None, "axis=x"))
    return terrain_of("log.schem", Structure.of(world))


@pytest.mark.parametrize(
    "terrain", [*map(terrain_named, ("empty", "flat", "mine:3")), file_terrain()]
)
def test_a_pickled_world_has_the_same_blocks_and_can_be_built_on(terrain):
    world = World(terrain)
    world.fill(Box((0, 0, 0), (20, 1, 1)), world.mark("glass", Span(3, 9)))
    copy = pickle.loads(pickle.dumps(world))
    assert list(copy.changes()) == list(world.changes())
    assert copy.block_at((0, -1, 0)) == world.block_at((0, -1, 0))
    assert copy.placed_by((20, 1, 1)) == Span(3, 9)
    copy.put(1, 1, 1, copy.mark("sand"))
    assert copy.materials() == {"glass": 83, "sand": 1}
