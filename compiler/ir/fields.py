"""Which fields of each kind of node hold other nodes, read from the annotations in `nodes.py`.

`walking.py` looks these up, which is much quicker than testing every field of every node.
"""

from dataclasses import fields
from typing import get_args

from compiler.ir import nodes as ir


def _holds(annotation: object, kinds: tuple[type, ...]) -> bool:
    """Whether a type such as `tuple[Expression, ...]` mentions one of the kinds."""
    if isinstance(annotation, str):  # A class that mentions itself does so in quotes.
        annotation = getattr(ir, annotation)
    if isinstance(annotation, type):
        return issubclass(annotation, kinds)
    return any(_holds(each, kinds) for each in get_args(annotation))


def _fields_holding(*kinds: type) -> dict[type, tuple[str, ...]]:
    return {
        cls: tuple(each.name for each in fields(cls) if _holds(each.type, kinds))
        for cls in vars(ir).values()
        if isinstance(cls, type) and issubclass(cls, ir.Node | ir.Program)
    }


# For `While`, these are ("condition", "body"), ("body",) and ("body",).
CHILD_FIELDS = _fields_holding(ir.Node)
# The fields in which statements are found, directly or further down. Each holds a tuple.
NESTING_FIELDS = _fields_holding(ir.Statement, ir.Branch, ir.Function)
BODY_FIELDS = _fields_holding(ir.Statement)
