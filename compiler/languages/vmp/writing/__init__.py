"""The compiler in reverse: from finished blocks to a program that draws them.

Each different layer becomes a function, and `main` stacks them. `layers.py` cuts the build into
pieces, `letters.py` chooses the letters, and `statements.py` writes the body of a layer's function.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, pairwise
from textwrap import TextWrapper
from typing import NamedTuple

from compiler.blocks.states import block_of
from compiler.languages.vmp.writing.layers import Layer, layers_of
from compiler.languages.vmp.writing.letters import usual_letters
from compiler.languages.vmp.writing.statements import START, LayerWriter, moves
from compiler.world.geometry import Box, minus
from compiler.world.structure import Structure
from compiler.world.terrain import AIR

_HOW_TO_READ = (
    "Each layer is drawn as seen from above, with north (forward) at the top.",
    "A letter is a block, and - is no block. The & is the block where the builder stands.",
)
# The dots keep a wrapped line from starting with `world:`, which would choose a world.
_COMMENT = TextWrapper(100, "// ", "// ... ", break_long_words=False, break_on_hyphens=False)
# The most layers in a pattern that `main` repeats.
_LONGEST_PATTERN = 16
_BLOCKS_IN_SUMMARY = 3


class _Step(NamedTuple):
    """What `main` does for one layer: it calls the function, and goes up to the next layer."""

    function: str
    rise: int
    # The layer's commonest blocks, so that a reader can tell the walls from the roof.
    summary: str


def write(structure: Structure, remarks: Sequence[str], most_bytes: int) -> str | None:
    """The catalogue knows all of the structure's states. Gives None if the text gets too long."""
    bounds = structure.bounds
    assert bounds
    # A structure file lists its air too. One box of air reads better than air in every drawing.
    clears = AIR in structure.counts and structure.counts.total() == bounds.volume
    if clears:
        structure = structure.renamed(["" if each == AIR else each for each in structure.palette])
    layers = layers_of(structure, bounds)
    names: dict[Layer, str] = {}
    for y, layer in layers.items():
        names.setdefault(layer, f"layer_{y}".replace("-", "minus_"))
    header = [line for remark in (*remarks, *_HOW_TO_READ) for line in _COMMENT.wrap(remark)]
    main = [*_function("main", _main(_steps(layers, names, structure.palette), bounds, clears))]
    for compact in (False, True):
        lines = chain(header, main, _layer_functions(names, structure.palette, compact))
        if text := _joined(map(str.lstrip, lines) if compact else lines, most_bytes):
            return text
    return None


def _joined(lines: Iterable[str], most_bytes: int) -> str | None:
    kept, size = [], 0
    for line in lines:
        size += len(line.encode()) + 1
        if size > most_bytes:
            return None
        kept.append(line)
    return "\n".join(kept) + "\n"


def _function(name: str, body: Iterable[str]) -> Iterator[str]:
    return chain(["", f"function {name}()"], _indented(body), ["end function"])


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return (f"  {line}" if line else "" for line in lines)


def _layer_functions(
    names: Mapping[Layer, str], palette: Sequence[str], compact: bool
) -> Iterator[str]:
    kinds = [{kind for piece in layer for kind in piece.kinds} for layer in names]
    letters = usual_letters(palette, kinds)
    for layer, name in names.items():
        yield from _function(name, LayerWriter(palette, letters, compact).lines(layer))


def _steps(
    layers: Mapping[int, Layer], names: Mapping[Layer, str], palette: Sequence[str]
) -> dict[int, _Step]:
    """By y, lowest first."""
    summaries = {layer: _summary(layer, palette) for layer in names}
    heights = [*layers, max(layers, default=0) + 1]
    return {
        y: _Step(names[layers[y]], above - y, summaries[layers[y]])
        for y, above in pairwise(heights)
    }


def _summary(layer: Layer, palette: Sequence[str]) -> str:
    blocks: Counter[str] = Counter()
    for piece in layer:
        for kind, amount in piece.counts.items():
            blocks[block_of(palette[kind])] += amount
    names = [block.replace("_", " ") for block, _ in blocks.most_common(_BLOCKS_IN_SUMMARY)]
    return ", ".join(names) + (", ..." if len(blocks) > len(names) else "")


def _main(steps: Mapping[int, _Step], bounds: Box, clears: bool) -> Iterator[str]:
    (left, bottom, far), builder = bounds.low, START
    if clears:
        builder = (left, bottom, bounds.high[2])
        yield "block a = AIR"
        yield from moves(builder)
        yield "box(a, {}, {}, {})  // Clear the space.".format(*bounds.size)
    if steps:
        for line in moves(minus((left, min(steps), far), builder)):
            yield f"{line}  // Go to the far left corner, where each layer starts and ends."
        yield from _stack(list(steps.values()))
        builder = (left, max(steps) + 1, far)
    for line in moves(minus(START, builder)):
        yield f"{line}  // Go back to the start."


def _stack(steps: Sequence[_Step]) -> Iterator[str]:
    """The steps a, b, c, b, c become: a, and then b, c in a `repeat(2)`."""
    at = 0
    while at < len(steps):
        length, times = _repetition(steps, at)
        if times > 1:
            body = _indented(_stack(steps[at : at + length]))
            yield from [f"repeat({times})", *body, "end repeat"]
        else:
            function, rise, summary = steps[at]
            yield f"{function}() up({rise})  // {summary}"
        at += length * times


def _repetition(steps: Sequence[_Step], at: int) -> tuple[int, int]:
    """The pattern that repeats over most steps from here: its length, and how often it comes."""
    best_length, best_times = 1, 1
    for length in range(1, _LONGEST_PATTERN + 1):
        pattern, end = steps[at : at + length], at + length
        while steps[end : end + length] == pattern:
            end += length
        times = (end - at) // length
        if times > 1 and length * times > best_length * best_times:
            best_length, best_times = length, times
    return best_length, best_times
