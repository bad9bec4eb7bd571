"""In 1.12 and in Bedrock, each half of a door or a tall plant holds only part of its state."""

from compiler.blocks.states import block_of, properties_in, state_of
from compiler.world.changes import Kind
from compiler.world.formats.palettes import Reading

_HELD_BELOW = ("facing", "open")
_HELD_ABOVE = ("hinge", "powered")
_TALL_PLANTS = ("sunflower", "lilac", "tall_grass", "large_fern", "rose_bush", "peony")


def completed(lower: Reading, upper: Reading) -> tuple[Reading, Reading]:
    """Two cells, one on top of the other. Each gets what only the other one holds."""
    block, above = block_of(lower.state), properties_in(upper.state)
    below = properties_in(lower.state)
    if below.get("half") != "lower":
        return lower, upper
    if block in _TALL_PLANTS and block_of(upper.state) in _TALL_PLANTS:
        changes = tuple(each for each in upper.changes if each[0] is not Kind.MISSING_DETAIL)
        return lower, Reading(state_of(block, above), changes)
    if not (block.endswith("_door") and block == block_of(upper.state)):
        return lower, upper
    shared = {key: below[key] for key in _HELD_BELOW if key in below}
    shared |= {key: above[key] for key in _HELD_ABOVE if key in above}
    return (
        lower._replace(state=state_of(block, below | shared)),
        upper._replace(state=state_of(block, above | shared)),
    )
