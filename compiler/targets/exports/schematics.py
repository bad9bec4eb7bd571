"""The exports that hold the blocks themselves: `.schem`, `.nbt` and `.litematic`."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import PurePath

from compiler import limits
from compiler.targets.exports.commands import safe_name
from compiler.targets.exports.preparation import height_warnings
from compiler.targets.interface import Export, Output
from compiler.targets.releases import RELEASES
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.source import NOWHERE
from compiler.text.wording import count, printable
from compiler.world.formats import litematic as litematica
from compiler.world.formats import sponge, vanilla
from compiler.world.formats.assembly import LONGEST_SIDE
from compiler.world.formats.states import NEW_KEYS_SINCE
from compiler.world.geometry import Box
from compiler.world.structure import Structure

_WRITING = "Writing the file"
_STRUCTURES_FOLDER_RENAMED = RELEASES["26.1"].data_version
_LAST_WITH_OLD_KEYS = max(
    release.data_version for release in RELEASES.values() if release.data_version < NEW_KEYS_SINCE
)


def schem(export: Export) -> Output:
    version = RELEASES[export.minecraft].data_version
    name, renamed = _typeable_name(export, ".schem")
    steps = [
        f"Copy {export.file_name} into config/worldedit/schematics in the game's folder, "
        f"or into plugins/WorldEdit/schematics on a server{renamed}.",
        f"In the game, type: //schem load {name}.schem",
        "Stand where the builder should start, and type: //paste -a",
        "The -a leaves out all air. Without it, the empty cells in the build's box are cleared.",
    ]
    return _output(export, partial(sponge.write, data_version=version), _check_dimensions, steps)


def nbt(export: Export) -> Output:
    version = RELEASES[export.minecraft].data_version
    folder = "structure" if version >= _STRUCTURES_FOLDER_RENAMED else "structures"
    name, renamed = _typeable_name(export, ".nbt")
    steps = [
        f"In your world's folder, make the folders generated/minecraft/{folder}.",
        f"Copy {export.file_name} there{renamed}.",
        "Open the world, with commands allowed, and stand where the builder should start.",
    ]
    if bounds := export.structure.bounds:
        corner = " ".join(f"~{distance or ''}" for distance in bounds.low)
        steps.append(f"Type: /place template minecraft:{name} {corner}")

    def write(structure: Structure, box: Box) -> bytes:
        return vanilla.write(structure, box, version, lambda done: export.progress(_WRITING, done))

    return _output(export, write, _check_block_count, steps)


def litematic(export: Export) -> Output:
    version = min(RELEASES[export.minecraft].data_version, _LAST_WITH_OLD_KEYS)
    name = printable(PurePath(export.file_name).stem)
    steps = [
        f"Copy {export.file_name} into the folder schematics in the game's folder.",
        "Start the game with the mod Litematica, and stand where the builder should start.",
        f"Press M, choose Load Schematics, pick {name} and press Load Schematic.",
        "Build along the outline that appears, or paste it with the mod's tool in creative mode.",
    ]
    write = partial(litematica.write, data_version=version, name=name)
    return _output(export, write, _check_dimensions, steps)


def _typeable_name(export: Export, ending: str) -> tuple[str, str]:
    """A name that works in a command, and ", and rename it to ..." if the file has another."""
    stem = PurePath(export.file_name).stem
    name = stem if re.fullmatch(r"[a-z0-9_][a-z0-9_.-]*", stem) else safe_name(export.file_name)
    return name, "" if export.file_name == name + ending else f", and rename it to {name}{ending}"


def _output(
    export: Export,
    write: Callable[[Structure, Box], bytes],
    check_size: Callable[[Structure, Box], Diagnostic | None],
    instructions: list[str],
) -> Output:
    structure, box = export.structure, export.structure.bounds
    assert box
    if problem := check_size(structure, box):
        return Output([], [problem])
    export.progress(_WRITING, 0)
    data = write(structure, box)
    export.progress(_WRITING, 1)
    summary = f"{count(structure.counts.total(), 'block')}; {_dimensions(box)}."
    return Output([], height_warnings(box), instructions, data, summary)


def _check_dimensions(structure: Structure, box: Box) -> Diagnostic | None:
    if max(box.size) > LONGEST_SIDE:
        most = f"{LONGEST_SIDE:,} cells along a side"
    elif box.volume > limits.WORLD_CELLS:
        most = f"{limits.WORLD_CELLS:,} cells, counting the empty ones between the blocks"
    else:
        return None
    message = f"This build is {_dimensions(box)}, but such a file can have at most {most}."
    hint = "Move its parts closer together, or export it as nbt or datapack, which skip the gaps."
    return error("too-big-for-file", message, NOWHERE, hint)


def _check_block_count(structure: Structure, box: Box) -> Diagnostic | None:
    blocks, most = structure.counts.total(), vanilla.MOST_BLOCKS
    if blocks <= most:
        return None
    message = f"This build has {blocks:,} blocks, but a structure file can have at most {most:,}."
    hint = "Export it as schem or litematic, which take far less room for each block."
    return error("too-big-for-file", message, NOWHERE, hint)


def _dimensions(box: Box) -> str:
    return "{:,} wide, {:,} high, {:,} deep".format(*box.size)
