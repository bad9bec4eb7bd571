"""Writes a command's result where `-o` says."""

import os
import sys
from pathlib import Path

from compiler.languages import ENDINGS
from compiler.text.saving import write_whole
from tui.cli.reporting import UsageError


def check_destination(output: str, file: str, language: str | None = None) -> None:
    """Before any work is done. `language` is that of the result, if the result is a program."""
    if output == "-":
        return
    if not os.path.basename(output) or os.path.isdir(output):
        raise UsageError(f"-o needs the name of a file, and '{output}' is a folder's.")
    if file != "-" and all(map(os.path.exists, (file, output))) and os.path.samefile(output, file):
        raise UsageError(f"{output} is the input itself. Choose another name after -o.")
    # With Tab completion, it is easy to name a program by mistake.
    ending = Path(output).suffix.lower()
    if any(ending in endings for name, endings in ENDINGS.items() if name != language):
        raise UsageError(f"The result is no {ending} program. Choose another ending after -o.")


def write_result(output: str, content: bytes, *, is_text: bool) -> None:
    if output == "-" and not is_text and sys.stdout.isatty():
        raise UsageError("This file is not text, so it cannot be printed. Name a file after -o.")
    if output == "-":
        sys.stdout.buffer.write(content)
        return
    try:
        write_whole(Path(output), content)
    except OSError as problem:
        raise UsageError(f"I can't write {output}: {problem.strerror}.") from None
