"""Gets a build ready for one release of the game: its names for blocks, and the states it needs."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from compiler.blocks import block_info
from compiler.blocks.tables import id_in
from compiler.diagnostics import Diagnostic, error, warning
from compiler.geometry import Cell
from compiler.simulator.terrain import Blocks
from compiler.simulator.world import World
from compiler.source import NOWHERE, Span
from compiler.structures.structure import Structure, block_of, corner_of
from compiler.targets import Export


def prepare(export: Export) -> tuple[Structure, list[Diagnostic]]:
    """The same cells, ready for the game. After an error, nothing should be written."""
    structure, warnings = pair_doors(export.structure, export.world)
    states = [_for_the_game(state, export.minecraft) for state in structure.palette]
    lacking = {block for block in map(block_of, states[1:]) if not id_in(export.minecraft, block)}
    errors = [
        _not_in(export.minecraft, block, span) for block, span in sources_of(lacking, export.world)
    ]
    return _with_states(structure, states), [*errors, *warnings]


def sources_of(blocks: set[str], world: World) -> list[tuple[str, Span]]:
    """Each piece of source that left one of these blocks, which the finished build all holds."""
    if not blocks:
        return []
    used = np.zeros(len(world.marks), dtype=np.bool_)
    for _, marks in world.written():
        used[marks] = True
    used[0] = False
    standing = (world.marks[number] for number in np.flatnonzero(used).tolist())
    places = {(span or NOWHERE, block) for block, span, _ in standing if block in blocks}
    # The rest came with the world that the program started in.
    places |= {(NOWHERE, block) for block in blocks - {block for _, block in places}}
    return [(block, span) for span, block in sorted(places)]


def _not_in(version: str, block: str, span: Span) -> Diagnostic:
    since = block_info(block).since
    message = f"Minecraft {version} has no {block.upper()}: that block came in {since}."
    hint = f"Choose another block, or export for Minecraft {since} or later (--minecraft {since})."
    return error("block-not-in-version", message, span, hint)


def _for_the_game(state: str, version: str) -> str:
    block, properties = block_of(state), properties_of(state)
    if block.endswith("_leaves"):  # Otherwise they decay, unless a log is near.
        properties.setdefault("persistent", "true")
    listed = ",".join(f"{name}={value}" for name, value in sorted(properties.items()))
    return (id_in(version, block) or block) + (f"[{listed}]" if listed else "")


def properties_of(state: str) -> dict[str, str]:
    pairs = (each.partition("=") for each in state.partition("[")[2].rstrip("]").split(","))
    return {name: value for name, _, value in pairs if name}


def _with_states(structure: Structure, states: Sequence[str]) -> Structure:
    """Gives each palette entry a new state, and keeps the palette sorted and free of repeats."""
    if list(states) == sorted(set(structure.palette)) == list(structure.palette):
        return structure
    used = {
        new for old, new in zip(structure.palette, states, strict=True) if structure.counts[old]
    }
    numbers = {state: number for number, state in enumerate(["", *sorted(used)])}
    renumbered = np.array([numbers.get(state, 0) for state in states], dtype=np.uint16)
    chunks = {key: renumbered[blocks] for key, blocks in structure.chunks.items()}
    return Structure(list(numbers), chunks)


def pair_doors(structure: Structure, world: World) -> tuple[Structure, list[Diagnostic]]:
    """In a column of door cells that have no state, every two make a door, from the bottom."""
    palette = list(structure.palette)
    is_door = np.array([block_of(state).endswith("_door") for state in palette])
    if not is_door.any():
        return structure, []
    lower_of = np.arange(len(palette), dtype=np.uint16)
    upper_of = lower_of.copy()
    for number, state in enumerate(structure.palette):
        if is_door[number] and state == block_of(state):
            lower_of[number], upper_of[number] = len(palette), len(palette) + 1
            palette += [f"{state}[facing=north,half={half}]" for half in ("lower", "upper")]

    found = {
        key: chosen for key, blocks in structure.chunks.items() if (chosen := is_door[blocks]).any()
    }
    cells = np.concatenate([np.argwhere(chosen) + corner_of(key) for key, chosen in found.items()])
    doors = np.concatenate([structure.chunks[key][chosen] for key, chosen in found.items()])
    upwards = np.lexsort((cells[:, 1], cells[:, 2], cells[:, 0]))
    cells, stack = cells[upwards], doors[upwards]
    on_previous = (np.diff(cells, axis=0) == (0, 1, 0)).all(axis=1)

    # How many equal cells lie straight below each one.
    place = np.arange(len(stack))
    continues = np.append(False, on_previous & (stack[1:] == stack[:-1]))
    below = place - np.maximum.accumulate(np.where(continues, 0, place))
    doors[upwards] = stack = np.where(below % 2, upper_of[stack], lower_of[stack])

    chunks, done = dict(structure.chunks), 0
    for key, chosen in found.items():
        chunks[key] = chunks[key].copy()
        chunks[key][chosen] = doors[done : (done := done + int(chosen.sum()))]
    halves = cells[_is_unpaired(stack, on_previous, palette)]
    return Structure(palette, chunks), list(_half_doors(halves.tolist(), world))


def _is_unpaired(
    stack: Blocks, on_previous: NDArray[np.bool_], palette: Sequence[str]
) -> NDArray[np.bool_]:
    is_upper = np.array(["half=upper" in state for state in palette])[stack]
    kind = np.unique([block_of(state) for state in palette], return_inverse=True)[1][stack]
    whole = on_previous & ~is_upper[:-1] & is_upper[1:] & (kind[:-1] == kind[1:])
    return np.asarray(~(np.append(whole, False) | np.append(False, whole)))


def _half_doors(cells: list[Cell], world: World) -> Iterator[Diagnostic]:
    message = "This leaves half a door, which the game may break."
    hint = "A door is two blocks high. Put the same door in both, and build nothing over either."
    for span in sorted({world.placed_by(cell) or NOWHERE for cell in cells}):
        yield warning("half-door", message, span, hint)
