"""From a file name on the command line to a compilation."""

import os
import sys
from pathlib import Path

from compiler.languages import language_named, language_of
from compiler.pipeline import Compilation
from compiler.text.folders import absolute
from compiler.text.source import Source
from compiler.text.textfile import LARGEST_FILE, UnreadableError, decode, read_bytes, read_text
from compiler.world import formats
from tui.cli.reporting import tell

# How a gzip file starts, and an NBT file that is not packed.
_STARTS_OF_BUILDS = (b"\x1f\x8b", b"\x0a\x00\x00")


def is_file_of_blocks(file: str, language: str | None) -> bool:
    """By its ending, or by its first bytes if it has been renamed."""
    if file == "-" or not os.path.isfile(file):
        return False
    if file.lower().endswith(formats.ENDINGS) and not language:
        return True
    return read_bytes(Path(file), 3).startswith(_STARTS_OF_BUILDS)


def load(file: str, language: str | None, *, optimize: bool = True) -> Compilation:
    if file.lower().endswith(formats.ENDINGS) and is_file_of_blocks(file, language):
        raise UnreadableError(
            f"{file} holds a build, not a program. Look at it with craftbench {file}, "
            "convert it with craftbench build, or make a program of it with craftbench import. "
            "A program can also start in it, with --world."
        )
    if file == "-":
        text, format = decode(sys.stdin.buffer.read(LARGEST_FILE), "The input")
        source = Source(text, "<stdin>", absolute(Path()))
    else:
        text, format = read_text(Path(file))
        source = Source(text, file, Path(file).parent)
    if format.doubt:
        tell(format.doubt)
    chosen = language_named(language) if language else language_of(source)
    return Compilation(source, chosen, optimize)
