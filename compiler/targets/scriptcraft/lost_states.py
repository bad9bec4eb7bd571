"""Warnings for the states that a program gives and Minecraft 1.12 cannot hold.

1.12 has no place for some properties, such as `waterlogged`. Others, such as the `shape` of
stairs, it chooses by itself from the blocks around. Those are lost only if it chooses differently.
"""

from collections.abc import Mapping

from compiler.blocks.legacy import legacy_block
from compiler.blocks.states import block_of, default_properties, properties_in, properties_text
from compiler.blocks.turning import turned, turned_properties
from compiler.text.diagnostics import Diagnostic, warning
from compiler.text.source import Span


def lost_properties(state: str) -> dict[str, str]:
    """The given properties that 1.12 cannot hold, for at least one heading of the drone."""
    lost: dict[str, str] = {}
    for turns in range(4):
        if old := legacy_block(turned_state := turned(state, turns)):
            given = properties_in(turned_state)
            lost |= turned_properties({key: given[key] for key in old.lost}, -turns)
    return lost


def automatic_properties(state: str) -> dict[str, str]:
    """The given properties that 1.12 chooses by itself."""
    old, given = legacy_block(state), properties_in(state)
    # Nobody can see the `distance` of leaves.
    return {key: given[key] for key in old.automatic if key != "distance"} if old else {}


def warnings_before_running(state: str, span: Span) -> list[Diagnostic]:
    """The blocks around are not known yet, so a fence with `east=true` may have nothing to join."""
    block, defaults = block_of(state), default_properties(block_of(state))
    unsure = dict(automatic_properties(state).items() - defaults.items())
    lost = lost_properties(state)
    return [state_warning(block, lost, unsure, span)] if lost or unsure else []


def state_warning(
    block: str, lost: Mapping[str, str], automatic: Mapping[str, str], span: Span
) -> Diagnostic:
    reasons = []
    if lost:
        reasons.append(f"cannot hold {properties_text(lost)}")
    if automatic:
        reasons.append(
            f"decides from the blocks around whether it gets {properties_text(automatic)}"
        )
    message = (
        f"ScriptCraft can't give {block.upper()} this state: "
        f"Minecraft 1.12 {', and '.join(reasons)}."
    )
    hint = "The block is still built. A data pack or a schematic keeps every state."
    return warning("state-lost", message, span, hint)
