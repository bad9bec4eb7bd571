"""The dialog that explains the selected problem."""

import subprocess
import sys

from compiler.languages import language_named
from compiler.text.diagnostics import error
from compiler.text.source import NOWHERE
from tests.support import ROOT
from tests.tui.driving import workbench
from tui.explaining.dialog import ExplanationDialog


async def test_both_keys_explain_the_problem_in_the_users_language(tmp_path):
    path = tmp_path / "dig.komet"
    path.write_text("print(depth);\n")
    async with workbench(path) as user:
        assert "Ctrl+E  Explain" in user.screen
        await user.press("ctrl+e")
        for shown in ("error[unknown-name]", "Komet program", "- print(feul);", "+ print(fuel);"):
            assert shown in user.screen
        await user.press("escape", "f10")
        assert " e  Explain" in user.screen
        await user.press("e")
        assert "A name is not known here" in user.screen
        await user.press("e")
        assert user.app.screen is user.bench
        assert user.bench.editor.text == "print(depth);\n"


async def test_without_a_problem_the_key_says_so():
    async with workbench() as user:
        await user.press("ctrl+e")
        await user.until(lambda: "no problem to explain" in user.screen)
        assert user.app.screen is user.bench


async def test_a_long_explanation_scrolls_to_its_last_line():
    problem = error("file-limit", "[b]Too big.[/b] " * 20, NOWHERE)
    async with workbench() as user:
        await user.app.push_screen(ExplanationDialog(problem, language_named("vmp")))
        await user.until(lambda: "[b]Too big.[/b]" in user.screen)
        assert "20,000 times." not in user.screen
        await user.press("end")
        await user.until(lambda: "20,000 times." in user.screen)
        assert "Esc closes" in user.screen


def test_starting_loads_no_explanations():
    module = "compiler.teaching.explanations"
    script = f"import sys, tui.workbench.app, tui.cli; sys.exit({module!r} in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == 0
