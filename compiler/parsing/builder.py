"""Connects grammar rules to node classes."""

from collections.abc import Callable, Mapping
from typing import Any

from lark import Lark, Transformer, Tree
from lark.grammar import Rule
from lark.parse_tree_builder import ParseTreeBuilder

# For each rule's name, the function that makes its node.
Makers = Mapping[str, Callable[..., object]]
# Makes one value out of the values of all a rule's parts.
Build = Callable[[list[Any]], Any]


def tree_builder(**rules: Callable[..., object]) -> Makers:
    """Each named rule calls its function with the rule's parts. `items` makes a list of them."""
    return {"items": lambda *parts: list(parts), **rules}


def builds_for(lark: Lark, makers: Makers) -> dict[Rule, Build | None]:
    """Lark drops the punctuation, and puts None for a missing `[part]`. The makers get the rest.

    A rule has no build if it only hands on its one part.
    """
    methods: Transformer[Any, Any] = Transformer()
    for name, make in makers.items():
        setattr(methods, name, lambda parts, make=make: make(*parts))
    shaping: Any = ParseTreeBuilder
    builds = shaping(lark.rules, Tree, maybe_placeholders=True).create_callback(methods)
    return {rule: None if _hands_on(rule) else build for rule, build in builds.items()}


def needs_maker(rule: Rule) -> bool:
    """A rule such as `_name` is merged into its user, and `?name` gives way to its one part."""
    if rule.alias:
        return True
    return not (rule.origin.name.startswith("_") or rule.options.expand1)


def name_of(rule: Rule) -> str:
    """The name after `->`, or else the rule's own."""
    return str(rule.alias or rule.origin.name)


def _hands_on(rule: Rule) -> bool:
    """True for `?sum: product`: a sum without a plus sign is just that product."""
    if rule.alias or not rule.options.expand1 or rule.options.empty_indices:
        return False
    match rule.expansion:
        case [only]:
            return not (only.is_term or only.name.startswith("_"))
    return False
