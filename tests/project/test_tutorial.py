"""Follows docs/internals/adding-a-language.md in a copy of the project."""

import ast
import re

import pytest

from compiler.languages import ENDINGS
from tests.project.tutorial import Checkout, commands_in, is_shown_by, steps
from tests.support import ROOT
from tests.tui.pseudo_terminal import Terminal

pytestmark = pytest.mark.skipif("snail" in ENDINGS, reason="the tutorial was followed here already")

WORKBENCH_STEP = "Open it in the workbench"


def followed(folder, last_step):
    """A checkout with the edits of the steps up to this one."""
    checkout = Checkout(folder)
    for title, blocks in steps().items():
        for block in blocks:
            checkout.edit(block)
        if title == last_step:
            return checkout
    raise LookupError(last_step)


def test_each_command_prints_what_the_page_shows(tmp_path):
    checkout, tried = Checkout(tmp_path), set()
    for title, blocks in steps().items():
        for block in blocks:
            checkout.edit(block)
            for command, shown in commands_in(block):
                status, output = checkout.run(command)
                assert is_shown_by(shown, output), f"$ {command}\n{output}"
                assert status == (1 if shown.startswith("error[") else 0), command
                tried.add(title)
    assert tried == set(steps()) - {WORKBENCH_STEP}


def test_the_workbench_takes_the_language_before_it_has_explanations(tmp_path):
    checkout = followed(tmp_path, WORKBENCH_STEP)
    status, output = checkout.run("craftbench explain unknown-block --language snail")
    assert (status, "A wrong VMP program" in output) == (0, True), output
    well, environment = "examples/snail/well.snail", {"PYTHONPATH": str(tmp_path)}
    with Terminal(well, folder=tmp_path, environment=environment, size=(120, 40)) as terminal:
        terminal.wait_for("28 blocks")
        terminal.send("to dot up 1 with stoen end ")
        terminal.wait_for("I don't know a block called stoen.")
        terminal.send("\x05")
        terminal.wait_for("There is no block with this name")


@pytest.mark.parametrize(
    ("shown", "fits"),
    [
        ("a b\nc\n", True),
        ("a ...\n...\n", True),
        ("a b\n", False),
        ("...\nd\n", False),
        ("", False),
    ],
)
def test_only_dots_stand_for_other_text(shown, fits):
    assert is_shown_by(shown, "a b\nc\n") == fits


def names_of_tests_over_all_languages():
    """`-k snail` misses these, as no language is in their names."""
    return [
        function.name
        for path in (ROOT / "tests").rglob("test_*.py")
        for function in ast.parse(path.read_text("utf-8")).body
        if getattr(function, "name", "").startswith("test_")
        and re.search(r"\b(ENDINGS|all_examples|explanations)\b", ast.unparse(function.body))
    ]


@pytest.mark.sweep
@pytest.mark.parametrize("stage", ["only its folder", "finished"])
def test_the_shared_tests_take_the_new_language(stage, tmp_path):
    checkout = followed(tmp_path, list(steps())[-1] if stage == "finished" else WORKBENCH_STEP)
    if stage == "only its folder":
        assert checkout.run("rm -r examples/snail") == (0, "")
    others = " or ".join(names_of_tests_over_all_languages())
    status, output = checkout.run(f"pytest -v -k 'snail or (not sweep and ({others}))'")
    assert status == 0, output
    assert len(re.findall(r"snail.* PASSED", output)) >= 30, output


@pytest.mark.sweep
def test_the_finished_code_passes_our_own_checks(tmp_path):
    checkout = followed(tmp_path, list(steps())[-1])
    for check in ("ruff check .", "ruff format --check .", "mypy -p compiler.languages.snail"):
        status, output = checkout.run(f'"$PYTHON" -m {check}')
        assert status == 0, output
