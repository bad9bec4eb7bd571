"""Reads the tutorial on adding a language, and does what it tells its reader to do.

A fenced block counts if the line before it is "Create `PATH`:", "Replace `PATH`:" or
"Change `PATH`:", or if it is a `console` block.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from tests.support import ROOT

PAGE = ROOT / "docs" / "internals" / "adding-a-language.md"

_BLOCK = re.compile(
    r"^(?:(?P<verb>Create|Replace|Change) `(?P<path>\S+)`:\n\n)?"
    r"```(?P<kind>\w+)\n(?P<text>.*?)^```",
    re.MULTILINE | re.DOTALL,
)
_COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
# `python -m` takes the code from the current folder, where the installed commands would not.
_SHELL_FUNCTIONS = """
craftbench() { "$PYTHON" -m tui.cli "$@"; }
pytest() { "$PYTHON" -m pytest "$@"; }
"""


class Block(NamedTuple):
    verb: str | None
    path: str | None
    kind: str
    text: str


def steps():
    """The blocks of each numbered step, by its title."""
    sections = re.findall(r"^## \d+\. (.*?)\n(.*?)(?=^## )", PAGE.read_text("utf-8"), re.M | re.S)
    return {
        title: [Block(**found.groupdict()) for found in _BLOCK.finditer(text)]
        for title, text in sections
    }


def commands_in(block):
    """Each command, with the output that the page shows for it."""
    return _COMMAND.findall(block.text) if block.kind == "console" else []


def is_shown_by(shown, output):
    """Whether the output is as shown. `...` stands for any lines, or for the rest of a line."""
    pattern = "".join(
        r"(?:.*\n)*" if line == "..." else re.escape(line).replace(r"\ \.\.\.", " .*") + r"\n"
        for line in shown.rstrip().splitlines()
    )
    return bool(re.fullmatch(pattern, re.sub(r" +\n", "\n", output).rstrip() + "\n"))


class Checkout:
    """A copy of the project to follow the tutorial in."""

    def __init__(self, folder: Path):
        self.folder = folder
        for name in ("compiler", "tui", "tests", "themes", "examples", "docs"):
            shutil.copytree(ROOT / name, folder / name)
        for name in ("pyproject.toml", "README.md"):
            shutil.copy(ROOT / name, folder)

    def edit(self, block):
        if block.verb is None:
            assert block.kind == "console", f"The page does not say where this goes:\n{block.text}"
            return
        path = self.folder / block.path
        assert path.exists() == (block.verb != "Create"), block.path
        path.parent.mkdir(exist_ok=True)
        is_patch = block.verb == "Change"
        text = _patched(path.read_text("utf-8"), block.text) if is_patch else block.text
        path.write_text(text, "utf-8")

    def run(self, command):
        """The exit status, and all that a terminal would show."""
        ours = {"PYTHON": sys.executable, "PYTHONPATH": str(self.folder), "COLUMNS": "80"}
        done = subprocess.run(
            ["sh", "-c", _SHELL_FUNCTIONS + command],
            cwd=self.folder,
            env=os.environ | ours | {"PYTHONUNBUFFERED": "1"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        return done.returncode, done.stdout


def _patched(text, diff):
    for hunk in diff.split("@@\n"):
        lines = hunk.splitlines()
        old, new = (
            "".join(f"{line[1:]}\n" for line in lines if not line.startswith(other))
            for other in "+-"
        )
        assert text.count(old) == 1, f"This has to be in the file exactly once:\n{old}"
        text = text.replace(old, new)
    return text
