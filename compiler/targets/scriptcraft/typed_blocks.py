"""The tables with which `askedBlock` reads a block that a player types in the chat."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from textwrap import wrap

from compiler.blocks import find_block, name_for, spelling_of
from compiler.blocks.legacy import legacy_block
from compiler.blocks.states import (
    block_of,
    known_properties,
    properties_in,
    properties_text,
    state_of,
)
from compiler.blocks.tables import classic_names
from compiler.targets.scriptcraft.metas import literals_by_heading, simplest_form, turns_with_drone
from compiler.text.listing import Line

# To keep the file short, a player can type only the keys that say how a block stands, and the
# other keys that the program itself gives to that block.
_USUAL_KEYS = {
    "axis",
    "face",
    "facing",
    "half",
    "hinge",
    "open",
    "part",
    "rotation",
    "shape",
    "type",
}
_WIDTH = 96

# Some properties, and the block that they give for each heading of the drone.
Row = tuple[str, tuple[str, ...]]


class TypedBlocks:
    """A player may type the classic blocks, and those that the program or its call mentions."""

    def __init__(self, mentioned: Iterable[str]) -> None:
        self._keys: dict[str, set[str]] = {id: set() for id in classic_names().values()}
        self._mentioned = {state for state in mentioned if literals_by_heading(state)}
        for state in self._mentioned:
            self._keys.setdefault(block_of(state), set()).update(
                properties_in(simplest_form(state))
            )

    def text_to_type(self, state: str) -> str:
        """JavaScript that `askedBlock` reads as this block."""
        block, literals = block_of(state), literals_by_heading(state)
        if not turns_with_drone(state):
            return literals[0] if literals else f"'{block}'"
        # The last literal is for a drone that faces north.
        found = next((text for text, row in self._rows(block) if row[-1] == literals[-1]), "")
        properties = properties_in(simplest_form(f"{block}[{found}]"))
        return f"'{state_of(name_for(block) or block, properties)}'"

    def tables(self) -> list[Line]:
        rows = {block: self._rows(block) for block in sorted(self._keys)}
        with_states = [block for block in rows if len(rows[block]) > 1]
        blocks = {*map(block_of, self._mentioned), *with_states}
        names = {"wood", *classic_names(), *(spelling_of(name_for(id) or id) for id in blocks)}
        entries = [
            f"{name}:'{id}'" if id in with_states else f"{name}:{literals_by_heading(id)[0]}"
            for name in sorted(names)
            if (id := find_block(name))
        ]
        states = [
            text
            for block in with_states
            for text in wrap(
                f"{block}:[{', '.join(map(_row_text, rows[block]))}],",
                _WIDTH,
                subsequent_indent="  ",
            )
        ]
        return [
            *_table("BLOCK_NAMES", wrap(", ".join(entries), _WIDTH)),
            Line("// Each row has some states, and then the block for each drone.dir.", None),
            *_table("BLOCK_STATES", states),
        ]

    def _rows(self, block: str) -> list[Row]:
        return _rows_of(block, frozenset(_USUAL_KEYS | self._keys[block]))


@lru_cache(maxsize=1024)
def _rows_of(block: str, wanted_keys: frozenset[str]) -> list[Row]:
    known = known_properties(block)
    # With `half` before `facing`, the top of a door needs no row for each way that it can face.
    keys = sorted(known.keys() & wanted_keys, key=lambda key: (len(known[key].values), key))
    return [(properties_text(given), row) for given, row in _branches(block, {}, keys)]


def _branches(
    block: str, chosen: dict[str, str], keys: Sequence[str]
) -> list[tuple[dict[str, str], tuple[str, ...]]]:
    """Tries each value of each key, the default first. A key that changes nothing is left out."""
    if not keys:
        old = legacy_block(state := state_of(block, chosen))
        return [({}, literals_by_heading(state))] if old and not old.lost else []
    key, (values, default) = keys[0], known_properties(block)[keys[0]]
    by_value = {
        value: _branches(block, chosen | {key: value}, keys[1:])
        for value in dict.fromkeys([default, *values])
    }
    if all(rows == by_value[default] for rows in by_value.values()):
        return by_value[default]
    return [({key: value} | rest, row) for value, rows in by_value.items() for rest, row in rows]


def _row_text(row: Row) -> str:
    properties, literals = row
    return f"['{properties}',{','.join(literals)}]"


def _table(name: str, rows: Iterable[str]) -> list[Line]:
    return [Line(f"var {name} = {{", None), *(Line(row, None, 1) for row in rows), Line("};", None)]
