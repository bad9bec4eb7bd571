"""From a file name on the command line to a compilation."""

import sys
from pathlib import Path

from compiler.languages import language_named, language_of
from compiler.pipeline import Compilation
from compiler.text.folders import absolute
from compiler.text.source import Source
from compiler.text.textfile import LARGEST_FILE, decode, read_text
from tui.cli.reporting import tell


def load(file: str, language: str | None, *, optimize: bool = True) -> Compilation:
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
