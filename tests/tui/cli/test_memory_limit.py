"""`max-megabytes` holds from the first phase on."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT

LONG = "function main()\n" + "up(1)\n" * 300_000 + "end function"


@pytest.mark.parametrize("command", ["check --json", "run --json", "show ir", "build -o out.zip"])
def test_compiling_stops_at_the_limit(command, tmp_path):
    config = Path(os.environ["XDG_CONFIG_HOME"], "craftbench")
    config.mkdir(parents=True)
    (config / "config.toml").write_text("[limits]\nmax-megabytes = 10\n")
    (tmp_path / "long.vmp").write_text(LONG)
    done = subprocess.run(
        [sys.executable, "-m", "tui.cli", *command.split(), "long.vmp"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 1
    assert "the limit is 10 MB" in done.stdout + done.stderr
    if "--json" in command:
        [found] = json.loads(done.stdout)["diagnostics"]
        assert (found["code"], found["file"]) == ("memory-limit", "long.vmp")
    assert not (tmp_path / "out.zip").exists()
