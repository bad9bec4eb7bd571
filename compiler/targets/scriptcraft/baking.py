"""For `--bake`: one drone command that places the finished blocks, with no loops or variables."""

from collections.abc import Iterable, Iterator
from itertools import product

from compiler.blocks.states import block_of
from compiler.targets.codegen.identifiers import Scope
from compiler.targets.codegen.writer import Writer
from compiler.targets.exports.block_states import sources_of
from compiler.targets.exports.commands import boxes_to_build, safe_name, source_of, summary_of
from compiler.targets.interface import Export, Output
from compiler.targets.scriptcraft.baked_states import warnings_for_build
from compiler.targets.scriptcraft.metas import literals_by_heading, simplest_form, too_new_error
from compiler.targets.scriptcraft.palette import Palette
from compiler.targets.scriptcraft.reserved import BUILT_INS, KEYWORDS
from compiler.text.diagnostics import Diagnostic
from compiler.text.listing import Line
from compiler.world.geometry import Box, Cell, minus
from compiler.world.merging import Fill

# The biggest box that ScriptCraft accepts.
_LONGEST_SIDE = 999
_MOST_CELLS = 999_999
# Java limits the code of one method to 64 KB.
_BOXES_IN_A_FUNCTION = 200
# At ten boxes a second, these take nearly three hours.
_MOST_BOXES = 100_000

_START = (0, 0, 0)
_MOVES = (("right", "left"), ("up", "down"), ("back", "fwd"))


def export(export: Export) -> Output:
    structure = export.structure
    ids = {block_of(state) for state in structure.counts}
    if lacking := {id for id in ids if not literals_by_heading(id)}:
        return Output(
            [], [too_new_error(id, span) for id, span in sources_of(lacking, export.world)]
        )
    found = warnings_for_build(export.world)
    # Cells that differ only in what 1.12 does not store can share a box.
    structure = structure.renamed([state and simplest_form(state) for state in structure.palette])
    boxes = boxes_to_build(structure, export, most_cells=_MOST_CELLS, most_boxes=_MOST_BOXES)
    if isinstance(boxes, Diagnostic):
        return Output([], [*found, boxes])
    fills = [Fill(piece, state) for box, state in boxes for piece in _short_pieces(box)]

    name = safe_name(export.file_name)
    command = f"my_{name}" if name in BUILT_INS or name in KEYWORDS else name
    instructions = [
        "Put the file in the server's scriptcraft/plugins folder (Spigot 1.12.2, Java 8).",
        "In the game, as an operator, type /js refresh()",
        f"Aim at the block where the build should start and type /js {command}()",
    ]
    summary = summary_of(structure, len(fills))
    writer = Writer()
    comments = [f"Baked by craftbench: {summary}", *instructions]
    writer.paragraph(Line(f"// {sentence}", None) for sentence in comments)
    writer.paragraph([Line("var Drone = require('drone');", None)])
    palette = Palette((fill.state for fill in fills), Scope())
    writer.paragraph(palette.declarations())
    _write_command(writer, command, list(_statements(fills, palette, export)))
    return Output(writer.lines, found, instructions, summary=summary)


def _write_command(writer: Writer, command: str, statements: list[Line]) -> None:
    if len(statements) > _BOXES_IN_A_FUNCTION:
        calls = []
        for number, first in enumerate(range(0, len(statements), _BOXES_IN_A_FUNCTION), 1):
            writer.line("")
            with writer.block(f"function part{number}(drone) {{", "}"):
                writer.extend(statements[first : first + _BOXES_IN_A_FUNCTION])
            calls.append(Line(f"part{number}(drone);", None))
        statements = calls
    writer.line("")
    with writer.block(f"Drone.extend('{command}', function () {{", "});"):
        writer.line("var drone = this;")
        writer.extend(statements)


def _statements(fills: Iterable[Fill], palette: Palette, export: Export) -> Iterator[Line]:
    """The drone walks from box to box, and at last back to where it started."""
    here = _START
    for fill in fills:
        # A box grows right, up and forward, and forward is -z.
        (x, y, _), (_, _, z) = fill.box
        sides = map(str, fill.box.size) if fill.box.volume > 1 else ()
        arguments = ", ".join([palette.expression(fill.state), *sides])
        yield Line(
            f"drone{_walk(here, (x, y, z))}.box({arguments});", source_of(fill, export.world)
        )
        here = (x, y, z)
    if here != _START:
        yield Line(f"drone{_walk(here, _START)};", None)


def _walk(start: Cell, end: Cell) -> str:
    return "".join(
        f".{onward if distance > 0 else backward}({abs(distance)})"
        for (onward, backward), distance in zip(_MOVES, minus(end, start), strict=True)
        if distance
    )


def _short_pieces(box: Box) -> Iterator[Box]:
    starts = (range(low, high + 1, _LONGEST_SIDE) for low, high in zip(*box, strict=True))
    reach, (right, top, back) = _LONGEST_SIDE - 1, box.high
    for x, y, z in product(*starts):
        yield Box((x, y, z), (min(x + reach, right), min(y + reach, top), min(z + reach, back)))
