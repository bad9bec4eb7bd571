"""A data pack: a zip with a function that builds where the player stands, with no mods."""

import json
from collections.abc import Iterator
from dataclasses import replace
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from compiler.targets.exports.commands import boxes_to_build, safe_name, source_of, summary_of
from compiler.targets.exports.preparation import WORLD_BOTTOM, WORLD_TOP, height_warnings
from compiler.targets.interface import Export, Output
from compiler.targets.releases import RELEASES
from compiler.text.diagnostics import Diagnostic, has_errors, warning
from compiler.text.listing import Line, as_text
from compiler.text.source import NOWHERE
from compiler.world.geometry import Box, Cell
from compiler.world.merging import FILL_LIMIT, Fill, Merged
from compiler.world.merging.cutting import LOADED_DISTANCE

# The game stops a run after 65,536 operations, and a command can count as more than one.
PART_COMMANDS = 30_000
# A server shuts itself down when one tick takes a minute.
PART_CELLS = 2_000_000
# The game holds every function in memory.
MOST_COMMANDS = 1_000_000

_SEA_LEVEL = 63

# The pack formats that brought these changes.
_SINGULAR_FOLDERS = 45
_FORMAT_RANGES = 82

Functions = dict[str, list[Line]]


def export(export: Export) -> Output:
    structure = export.structure
    bounds = structure.bounds
    assert bounds is not None
    # This is an error here, because the game skips every command that leaves the world.
    found = [replace(each, severity="error") for each in height_warnings(bounds)]
    found += _check_reach(bounds)
    if has_errors(found):
        return Output([], found)
    boxes = boxes_to_build(
        structure, export, most_cells=FILL_LIMIT, most_boxes=MOST_COMMANDS, cut_far=True
    )
    if isinstance(boxes, Diagnostic):
        return Output([], [*found, boxes])

    parts = _parts(boxes, export)
    namespace = safe_name(export.file_name)
    functions = {"build": parts[0]} if len(parts) == 1 else _scheduled_functions(namespace, parts)
    return Output(
        _listing(namespace, functions),
        found,
        list(_instructions(export, namespace, bounds, len(parts))),
        _zipped(_files(export.minecraft, namespace, functions)),
        summary_of(structure, len(boxes)),
    )


def _parts(boxes: Merged, export: Export) -> list[list[Line]]:
    """The commands, in parts that the game can each do in one tick."""
    parts: list[list[Line]] = []
    cells = 0
    for done, fill in enumerate(boxes):
        if not parts or len(parts[-1]) == PART_COMMANDS or cells >= PART_CELLS:
            export.progress("Writing commands", done / len(boxes))
            parts.append([])
            cells = 0
        parts[-1].append(Line(command_for(fill), source_of(fill, export.world)))
        cells += fill.box.volume
    return parts


def command_for(fill: Fill) -> str:
    low, high = fill.box
    if low == high:
        return f"setblock {_relative(low)} minecraft:{fill.state}"
    return f"fill {_relative(low)} {_relative(high)} minecraft:{fill.state}"


def _relative(cell: Cell) -> str:
    x, y, z = cell
    return f"~{x or ''} ~{y or ''} ~{z or ''}"


def _scheduled_functions(namespace: str, parts: list[list[Line]]) -> Functions:
    """Functions that run one part in each tick of the game.

    A function that is started by `schedule` does not know where the player stood. So `build`
    puts a marker entity there, and each part runs at the marker.
    """
    tag = f"craftbench.{namespace}"
    marker = f"@e[type=minecraft:marker,tag={tag}]"
    steps = [f"step_{number}" for number in range(1, len(parts) + 1)]
    next_commands = [f"schedule function {namespace}:{step} 1t" for step in steps] + [
        f"kill {marker}"
    ]
    start = [
        # An unfinished earlier run must not carry on at the new place.
        *(f"schedule clear {namespace}:{step}" for step in steps),
        f"kill {marker}",
        f'summon minecraft:marker ~ ~ ~ {{Tags:["{tag}"]}}',
        next_commands[0],
    ]
    functions = {"build": [Line(command, None) for command in start]}
    for number, (step, part) in enumerate(zip(steps, parts, strict=True), 1):
        run = f"execute at {marker} run function {namespace}:part_{number}"
        functions[step] = [Line(run, None), Line(next_commands[number], None)]
        functions[f"part_{number}"] = part
    return functions


def _listing(namespace: str, functions: Functions) -> list[Line]:
    if len(functions) == 1:
        return functions["build"]
    return [
        line
        for name, lines in functions.items()
        for line in (Line(f"# {namespace}:{name}", None), *lines)
    ]


def _files(version: str, namespace: str, functions: Functions) -> dict[str, str]:
    major, minor = RELEASES[version].pack_format
    pack: dict[str, object] = {"description": f"Made by craftbench: /function {namespace}:build"}
    if major < _FORMAT_RANGES:
        pack["pack_format"] = major
    else:
        pack |= {"min_format": [major, minor], "max_format": [major, minor]}
    folder = f"data/{namespace}/{'functions' if major < _SINGULAR_FOLDERS else 'function'}"
    return {"pack.mcmeta": json.dumps({"pack": pack}, indent=2) + "\n"} | {
        f"{folder}/{name}.mcfunction": as_text(lines) for name, lines in functions.items()
    }


def _zipped(files: dict[str, str]) -> bytes:
    """The dates and file modes are fixed, so that the same build always gives the same bytes."""
    data = BytesIO()
    with ZipFile(data, "w") as archive:
        for path, text in files.items():
            entry = ZipInfo(path, date_time=(1980, 1, 1, 0, 0, 0))
            entry.create_system, entry.external_attr = 3, 0o100644 << 16  # A plain Unix file.
            archive.writestr(entry, text, ZIP_DEFLATED)
    return data.getvalue()


def _check_reach(bounds: Box) -> Iterator[Diagnostic]:
    (west, _, north), (east, _, south) = bounds
    reach = max(-west, east, -north, south)
    if reach > LOADED_DISTANCE:
        message = (
            f"This build reaches {reach:,} blocks from the player. The game leaves out what is "
            f"beyond the loaded area, which often ends after {LOADED_DISTANCE}."
        )
        hint = "Keep it closer to the start, or raise the render distance (at most 512 blocks)."
        yield warning("out-of-reach", message, NOWHERE, hint)


def _instructions(export: Export, namespace: str, bounds: Box, parts: int) -> Iterator[str]:
    yield (
        f"In Minecraft Java Edition {export.minecraft}, make a Creative world with commands "
        "allowed. A build cannot be undone, so use a world that you can spare."
    )
    yield "In the list of worlds, select it and choose Edit, then Open World Folder."
    yield f"Put {export.file_name} in the datapacks folder there. Do not unzip it."
    yield "Enter the world and type /reload"
    yield "Find an open place. The build starts at your feet, and its forward is always north."
    bottom, top = bounds.low[1], bounds.high[1]
    if bottom < 0 or top > WORLD_TOP - 2 * _SEA_LEVEL:
        lowest, highest = WORLD_BOTTOM - min(bottom, 0), WORLD_TOP - max(top, 0)
        yield f"Press F3 and check that your Y is from {lowest} to {highest}, or it will not fit."
    yield f"Type /function {namespace}:build"
    if parts > 1:
        yield f"Stay nearby: the build is big, so it comes in {parts} parts, one after another."
