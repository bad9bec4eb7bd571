"""What a robot has to be fitted with to run a program."""

from collections.abc import Sequence
from typing import NamedTuple

from compiler.ir import nodes as ir
from compiler.ir.primitives import Primitive


class Need(NamedTuple):
    description: str
    # Lua that tells whether the robot has it, and the helper that this relies on.
    test: str
    helper: str


_PICKAXE = Need("a pickaxe in the tool slot", "hasTool()", "hasTool")
_INVENTORY = Need("an inventory upgrade", "robot.inventorySize() > 0", "robot")
_CONTROLLER = Need(
    "an inventory controller upgrade", 'component.isAvailable("inventory_controller")', "component"
)
_GEOLYZER = Need("a geolyzer", 'component.isAvailable("geolyzer")', "component")


def needs_of(operations: Sequence[ir.Builtin]) -> list[Need]:
    used = {operation.primitive for operation in operations}
    digs, places = Primitive.ROBOT_SWING in used, Primitive.ROBOT_PLACE in used
    identifies = Primitive.ROBOT_INSPECT in used or (digs and counts_by_name(operations))
    wanted = {
        _INVENTORY: digs or places,
        _CONTROLLER: places,
        _GEOLYZER: identifies,
        _PICKAXE: digs,
    }
    return [need for need, is_wanted in wanted.items() if is_wanted]


def counts_by_name(operations: Sequence[ir.Builtin]) -> bool:
    return any(
        not (isinstance(block, ir.Constant) and block.value is None)
        for operation in operations
        if operation.primitive is Primitive.ROBOT_COUNT
        for block in operation.arguments
    )
