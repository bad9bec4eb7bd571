"""The files that an example needs beside it, such as pictures and libraries."""

import os
import re
from pathlib import Path

from compiler.text.saving import write_whole
from tui.workspace.document import is_program


def companions(text: str, folder: Path) -> list[Path]:
    """Those whose name, with or without its ending, stands in quotes in the text.

    Going by the text works in every language, and also while the program has errors.
    """
    return [
        path.relative_to(folder)
        for path in sorted(folder.rglob("*"))
        if path.is_file() and not is_program(path) and _is_quoted(path, text)
    ]


def copy_companions(text: str, source: Path, destination: Path) -> list[Path]:
    """Replaces nothing. Gives those for which another file was in the way. Raises `OSError`."""
    in_the_way = []
    for companion in companions(text, source):
        data, copy = (source / companion).read_bytes(), destination / companion
        if not os.path.lexists(copy):
            copy.parent.mkdir(parents=True, exist_ok=True)
            write_whole(copy, data)
        elif not copy.is_file() or copy.read_bytes() != data:
            in_the_way.append(companion)
    return in_the_way


def _is_quoted(path: Path, text: str) -> bool:
    return bool(re.search(rf"""["']{re.escape(path.stem)}({re.escape(path.suffix)})?["']""", text))
