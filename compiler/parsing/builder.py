"""Connects grammar rules to node classes."""

from collections.abc import Callable
from typing import Any

from lark import Transformer


def tree_builder(**rules: Callable[..., object]) -> Transformer[Any, Any]:
    """Each named rule calls its function with the rule's parts. `items` makes a list of them."""
    builder: Transformer[Any, Any] = Transformer()
    for rule, make in {"items": lambda *parts: list(parts), **rules}.items():
        setattr(builder, rule, lambda parts, make=make: make(*parts))
    return builder
