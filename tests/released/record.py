"""Records what a release says about each of its examples and test programs.

git worktree add ../release af13f70
python -m tests.released.record ../release
"""

import json
import os
import runpy
import sys
from pathlib import Path

from tests.programs.expectations import read_expectations
from tests.released.answers import FOLDER, RECORD, short_answer

# Not imported, because `tests.support` would load today's compiler in place of the release's.
WINS = runpy.run_path(FOLDER.parent / "support" / "playthroughs.py")["WINS"]


def record(release):
    os.chdir(release)
    sys.path.insert(0, str(release))
    from compiler.languages import ENDINGS
    from tui import cli

    assert Path(cli.__file__).is_relative_to(release)
    programs = [
        path
        for folder in ("examples", "tests/programs")
        for language, endings in ENDINGS.items()
        for path in sorted(Path(folder, language).rglob(f"*{endings[0]}"))
    ]
    lines = [json.dumps(_entry(cli.main, path)) + "\n" for path in programs]
    RECORD.write_text("".join(lines), "utf-8")


def _entry(main, path):
    if path.is_relative_to("examples"):
        options, typed = [], WINS.get(path.name, [""])[0].split()
    else:
        expected = read_expectations(path.read_text("utf-8"))
        options = [f"--{name}={value}" for name, value in expected.given.items()]
        typed = expected.input
    program = path.as_posix()
    return {
        "program": program,
        "options": options,
        "input": typed,
        "check": short_answer(main, ["check", program]),
        "run": short_answer(main, ["run", program, *options], typed),
    }


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
