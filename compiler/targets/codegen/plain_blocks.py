"""A turtle or a robot places an item, and the game chooses the state of the block."""

from compiler.blocks.states import block_of, properties_in, properties_text
from compiler.text.diagnostics import Diagnostic, warning
from compiler.text.source import Span


def standing_form(block: str) -> str:
    """`torch` for `wall_torch`, and `oak_sign` for `oak_wall_sign`: one item places both."""
    return block.replace("wall_", "")


def is_plain(state: str) -> bool:
    """Whether it is enough to place the block's item."""
    return state == standing_form(block_of(state))


def plain_block_warning(machine: str, state: str, span: Span) -> Diagnostic:
    """For a state that is not plain. `machine` is "turtle" or "robot"."""
    block, properties = block_of(state), properties_in(state)
    asked = f"give the state {properties_text(properties)}" if properties else "choose a wall"
    result = f"a plain {standing_form(block)}"
    hint = "The game chooses how it stands. A data pack or a schematic keeps every state."
    if properties.get("type") == "double":
        result = f"a single {block}"
        hint = "That fills only half of the cell. To fill all of it, use a full block."
    return warning("state-lost", f"A {machine} can't {asked}, so it places {result}.", span, hint)
