"""Writes a command's result where `-o` says."""

import sys
from pathlib import Path

from compiler.saving import write_whole
from tui.cli.reporting import UsageError


def refuse_to_overwrite(file: str, output: Path) -> None:
    if file != "-" and output.exists() and output.samefile(file):
        raise UsageError(f"{output} is the input itself. Choose another name after -o.")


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
