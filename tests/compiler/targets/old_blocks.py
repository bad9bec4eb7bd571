"""What a drone should leave in a Minecraft 1.12 world, for a world of the simulator."""

from compiler.blocks.legacy import legacy_block
from compiler.blocks.states import block_of, default_properties, properties_in, state_of
from compiler.blocks.turning import turned
from tests.compiler.targets.scriptcraft_server import NORTH


def turned_cell(cell, heading):
    x, y, z = cell
    for _ in range((heading - NORTH) % 4):
        x, z = -z, x
    return x, y, z


def old_block(state, heading):
    """The number and the meta."""
    defaults = default_properties(block_of(state))
    defaults.pop("persistent", None)
    whole = state_of(block_of(state), defaults | properties_in(state))
    number, meta, *_ = legacy_block(turned(whole, (heading - NORTH) % 4))
    return number, min(meta, 8) if number == 175 else meta  # Tall plants share one top.


def old_world(structure, heading=NORTH):
    """Like `Build.blocks`."""
    blocks = [state and old_block(state, heading) for state in structure.palette]
    cells = {}
    for key, chunk in structure.chunks.items():
        for inside in zip(*chunk.nonzero(), strict=True):
            cell = [int(at + low * len(chunk)) for at, low in zip(inside, key, strict=True)]
            cells[turned_cell(cell, heading)] = blocks[chunk[inside]]
    return {cell: block for cell, block in cells.items() if block != (0, 0)}
