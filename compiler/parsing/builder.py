"""Connects grammar rules to node classes, by the conventions of Lark's grammar files:

- Tokens in quotes, and those whose name starts with `_`, are left out, unless the rule has `!`.
- A missing `[part]` is given as None.
- The parts of a rule whose name starts with `_` become parts of the rule that uses it.
- A rule with `?` that has one part is just that part.

Lark's own tree builder does the same, but takes a third of the parser's time to do it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from operator import itemgetter
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from lark.grammar import Rule


# For each rule's name, the function that makes its node.
Makers = Mapping[str, Callable[..., object]]
# Makes one value out of the values of all a rule's parts.
Build = Callable[[list[Any]], Any]


def tree_builder(**rules: Callable[..., object]) -> Makers:
    """Each named rule calls its function with the rule's parts. `items` makes a list of them."""
    return {"items": lambda *parts: list(parts), **rules}


def name_of(rule: Rule) -> str:
    """The name after `->`, or else the rule's own."""
    return str(rule.alias or rule.origin.name)


class _Kept(NamedTuple):
    """A part of a rule that its maker gets. `position` is None for a missing `[part]`."""

    position: int | None
    # Whether its value is a list of parts, from a rule whose name starts with `_`.
    is_spread: bool = False


class Builds:
    def __init__(self, rules: Sequence[Rule]) -> None:
        # A rule such as `!_adds: "+" | "-"` always has one part, so it needs no list.
        self._spread = {
            rule.origin.name for rule in rules if _is_inline(rule) and not _is_one_token(rule)
        }

    def needs_maker(self, rule: Rule) -> bool:
        kept = self._kept(rule)
        is_one_part = len(kept) == 1 and not kept[0].is_spread
        return not (_is_inline(rule) or (_gives_way(rule) and is_one_part))

    def build(self, rule: Rule, makers: Makers) -> Build | None:
        """None if the rule's value is that of its only part, as in `?sum: product`."""
        kept = self._kept(rule)
        if rule.origin.name in self._spread:
            return lambda parts: _gather(kept, parts)
        if not self.needs_maker(rule):
            position = kept[0].position
            if position is None:
                return lambda parts: None
            return None if len(rule.expansion) == 1 else itemgetter(position)
        return _calling(makers[name_of(rule)], kept, rule)

    def _kept(self, rule: Rule) -> list[_Kept]:
        # Lark marks each missing `[part]` with True, and each part that is there with False.
        gaps = rule.options.empty_indices or [False] * len(rule.expansion)
        parts = enumerate(rule.expansion)
        kept = []
        for is_missing in gaps:
            if is_missing:
                kept.append(_Kept(None))
                continue
            position, part = next(parts)
            if not _is_left_out(part, rule):
                kept.append(_Kept(position, part.name in self._spread))
        return kept


def _calling(make: Callable[..., object], kept: list[_Kept], rule: Rule) -> Build:
    """The three kinds of rule that are most common get a quicker function than the last."""
    positions = [part.position for part in kept if part.position is not None and not part.is_spread]
    if len(positions) == len(kept):
        if len(kept) == len(rule.expansion):
            return lambda parts: make(*parts)
        if len(kept) == 1:
            return lambda parts: make(parts[positions[0]])
        if kept:
            pick = itemgetter(*positions)
            return lambda parts: make(*pick(parts))
    gives_way = _gives_way(rule)

    def build(parts: list[Any]) -> object:
        values = _gather(kept, parts)
        return values[0] if gives_way and len(values) == 1 else make(*values)

    return build


def _gather(kept: list[_Kept], parts: list[Any]) -> list[Any]:
    values: list[Any] = []
    for position, is_spread in kept:
        if position is None:
            values.append(None)
        elif not is_spread:
            values.append(parts[position])
        elif values:
            values += parts[position]
        else:
            values = parts[position]  # A long list of statements grows without being copied.
    return values


def _is_inline(rule: Rule) -> bool:
    return rule.origin.name.startswith("_")


def _gives_way(rule: Rule) -> bool:
    return rule.options.expand1 and not rule.alias


def _is_left_out(part: object, rule: Rule) -> bool:
    return getattr(part, "filter_out", False) and not rule.options.keep_all_tokens


def _is_one_token(rule: Rule) -> bool:
    parts = rule.expansion
    is_plain = len(parts) == 1 and not rule.options.empty_indices
    return is_plain and parts[0].is_term and not _is_left_out(parts[0], rule)
