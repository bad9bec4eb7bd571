"""A named constant for each block that a file builds with: `var RED_WOOL = '35:14';`."""

from collections.abc import Iterable

from compiler.blocks.states import block_of, properties_in
from compiler.targets.codegen.identifiers import Scope
from compiler.targets.scriptcraft.metas import literals_by_heading, simplest_form, turns_with_drone
from compiler.text.listing import Line

_ABOUT_LISTS = "// A list has the block for each drone.dir: facing east, south, west and north."


class Palette:
    def __init__(self, states: Iterable[str], scope: Scope) -> None:
        self._simplest = {state: simplest_form(state) for state in set(states)}
        self._constants = {
            state: scope.fresh(_name_for(state)) for state in sorted(set(self._simplest.values()))
        }

    def expression(self, state: str) -> str:
        """No program turns the drone, so a variable can keep the value of this expression."""
        constant = self._constants[self._simplest[state]]
        return f"{constant}[drone.dir]" if turns_with_drone(state) else constant

    def declarations(self) -> list[Line]:
        texts = [f"var {name} = {_value(state)};" for state, name in self._constants.items()]
        if any(map(turns_with_drone, self._constants)):
            texts.insert(0, _ABOUT_LISTS)
        return [Line(text, None) for text in texts]


def _value(state: str) -> str:
    literals = literals_by_heading(state)
    if turns_with_drone(state):
        return f"[{', '.join(literals)}]"
    return literals[0] if literals else "undefined"


def _name_for(state: str) -> str:
    """Such as OAK_STAIRS_EAST_TOP, FURNACE_LIT, REDSTONE_TORCH_NOT_LIT or WHEAT_AGE_7."""
    words = [block_of(state)]
    for key, value in properties_in(state).items():
        if value.isdecimal():
            words += [key, value]
        else:
            words.append({"true": key, "false": f"not_{key}"}.get(value, value))
    return "_".join(words).upper()
