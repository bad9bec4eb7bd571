"""The check that no file leaves with a block or a state that its version of the game lacks.

The game refuses a whole data pack function for one such line, and WorldEdit pastes air instead.
"""

from collections.abc import Callable
from typing import NamedTuple

from compiler.blocks.states import block_of, known_properties, properties_in, state_of
from compiler.blocks.tables import id_in
from compiler.targets.releases import RELEASES
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import Span
from compiler.text.wording import listing

# What different versions call the same thing. A creaking heart had `active` only in 1.21.4.
_SAME_MEANING = [
    {("active", "true"), ("creaking_heart_state", "awake")},
    {("active", "false"), ("creaking_heart_state", "uprooted")},
]


class Lack(NamedTuple):
    """Why a version cannot hold a state."""

    message: str
    hint: str

    def at(self, span: Span) -> Diagnostic:
        return error("block-not-in-version", self.message, span, self.hint)


def in_version(state: str, version: str) -> str | Lack:
    """The same block and properties, as that version spells them."""
    block = id_in(version, block_of(state))
    if block is None:
        return _lacking_block(block_of(state), version)
    properties: dict[str, str] = {}
    for name, value in properties_in(state).items():
        spelling = _property_in(version, block, name, value)
        # Two spellings of one property must agree.
        if spelling is None or properties.setdefault(*spelling) != spelling[1]:
            return _lacking_property(block, name, value, version)
    return state_of(block, properties)


def _property_in(version: str, block: str, name: str, value: str) -> tuple[str, str] | None:
    known = known_properties(block, version)
    spellings = next((each for each in _SAME_MEANING if (name, value) in each), {(name, value)})
    return next(((n, v) for n, v in spellings if n in known and v in known[n].values), None)


def _lacking_block(block: str, version: str) -> Lack:
    # The program may have asked for a plain torch, which we then hung on a wall.
    message = f"Minecraft {version} has no {block.replace('wall_torch', 'torch').upper()}"
    if since := _first_release(lambda release: id_in(release, block)):
        message += f": that block came in {since}"
    hint = f"Choose another block, or export for Minecraft {since} or later (--minecraft {since})."
    return Lack(f"{message}.", hint if since else "Choose another block.")


def _lacking_property(block: str, name: str, value: str, version: str) -> Lack:
    message = f"In Minecraft {version}, {block.upper()} cannot have {name}={value}."
    known = known_properties(block, version)
    if name in known:
        hint = f"There, {name} can be {listing(known[name].values)}."
    else:
        hint = f"There, it has {listing(list(known), 'and') if known else 'no states'}."
    other = _first_release(
        lambda release: id_in(release, block) and _property_in(release, block, name, value)
    )
    if other and other != version:
        hint += f" Or export for Minecraft {other} (--minecraft {other})."
    return Lack(message, hint)


def _first_release(has_it: Callable[[str], object]) -> str | None:
    return next(filter(has_it, RELEASES), None)
