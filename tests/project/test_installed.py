"""A built wheel, installed elsewhere and started in another folder, has all its files."""

import os
import subprocess
import sys
import tomllib

from hatchling.builders.wheel import WheelBuilder

from tests.support import ROOT
from tui.workspace.examples import all_examples

PROBE = """
import sys
import compiler, tui
from pygments.lexers import get_lexer_by_name

site, *lexers = sys.argv[1:]
assert compiler.__file__.startswith(site) and tui.__file__.startswith(site)
print(*(get_lexer_by_name(name).aliases[0] for name in lexers))

from compiler.runner.client import Runner
from tui.workbench.app import WorkbenchApp
from tui.workspace.document import Document
from tui.workspace.examples import WELCOME

async def list_themes(pilot):
    pilot.app.exit(sorted(pilot.app.available_themes))

assert str(WELCOME).startswith(site)
print(*WorkbenchApp(Document.open(WELCOME), Runner()).run(headless=True, auto_pilot=list_themes))
"""


def test_the_wheel_is_whole(tmp_path):
    [wheel] = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    site, elsewhere = tmp_path / "site", tmp_path / "elsewhere"
    elsewhere.mkdir()

    def run(*command):
        environment = os.environ | {"PYTHONPATH": str(site)}
        done = subprocess.run(
            command, cwd=elsewhere, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    run(sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--target", site, wheel)
    themes = sorted(path.stem for path in (ROOT / "themes").glob("*.toml"))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    lexers = list(project["entry-points"]["pygments.lexers"])
    assert run(sys.executable, "-c", PROBE, site, *lexers).split() == [*lexers, *themes]
    command = site / "bin" / "craftbench"
    run(command, "examples", "--copy", ".")
    run(command, "check", *(f"{each.language}/{each.path.name}" for each in all_examples()))
    assert "stone_bricks" in run(command, "run", "vmp/castle.vmp")
