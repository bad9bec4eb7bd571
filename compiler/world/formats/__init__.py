"""The files that hold a build. Each format is a module with a `read`, and most have a `write`."""

from pathlib import Path
from typing import TYPE_CHECKING

from compiler.text.textfile import UnreadableError, read_bytes

if TYPE_CHECKING:
    from compiler.world.structure import Structure

ENDINGS = (".schem", ".nbt", ".litematic", ".schematic", ".mcstructure")


def read_structure(path: Path) -> "Structure":
    """The format is told by the content. Raises `UnreadableError`, and nothing else."""
    # Imported late: they bring in numpy, which a look at `ENDINGS` does without.
    from compiler.world.formats import litematic, mcedit, mcstructure, sponge, vanilla
    from compiler.world.formats.refusals import MOST_BYTES, RefusedError
    from compiler.world.formats.tags import unpack

    try:
        root = unpack(read_bytes(path, MOST_BYTES + 1))
        for module in (litematic, mcedit, sponge, vanilla, mcstructure):
            if module.recognises(root):
                structure: Structure = module.read(root)
                return structure
        raise RefusedError("it holds Minecraft data, but no schematic or structure")
    except RefusedError as problem:
        raise UnreadableError(f"I can't use {path}: {problem}.") from None
