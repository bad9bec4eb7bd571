"""Every program that we show to users has to work."""

import re

import pytest
from PIL import Image

from compiler.languages import ENDINGS, language_named, language_of
from compiler.simulator.terminal import ScriptedTerminal
from compiler.text.source import Source
from tests.pictures.examples import FOLDER, pictures
from tests.support import ROOT, compile_file, compile_text, run_of
from tests.support.playthroughs import WINS
from tui.workspace.examples import all_examples

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
EXAMPLES = [pytest.param(each, id=f"{each.language}/{each.path.name}") for each in all_examples()]


@pytest.mark.parametrize("example", EXAMPLES)
def test_example_runs_cleanly(example):
    compilation = compile_file(example.path)
    answers, ending = WINS.get(example.path.name, ("", ""))
    terminal = ScriptedTerminal(answers.split())
    run = run_of(compilation, terminal=terminal)
    assert (compilation.diagnostics, run.diagnostics) == ([], [])
    assert run.world.bounds() or run.output
    assert run.output.rstrip().endswith(ending)
    assert terminal.read_line() is None


def test_the_adventure_has_a_second_ending():
    island = compile_file(FOLDER.parent / "dragon_island.game")
    run = run_of(island, terminal=ScriptedTerminal("121333123"))
    assert run.diagnostics == []
    assert "THE END: King of the Crabs" in run.output


def test_example_pictures_are_those_that_the_script_draws():
    assert {path.name: Image.open(path).tobytes() for path in FOLDER.iterdir()} == {
        name: image.tobytes() for name, image in pictures()
    }


@pytest.mark.parametrize("example", EXAMPLES)
def test_language_is_told_from_content(example):
    source = Source(example.path.read_text("utf-8"), "homework.txt")
    assert language_of(source).name == example.language


@pytest.mark.parametrize("language", ENDINGS)
def test_programs_in_the_docs_and_the_template_compile(language):
    fenced = re.compile(rf"^```{language}\n(.*?)^```", re.MULTILINE | re.DOTALL)
    programs = [program for page in PAGES for program in fenced.findall(page.read_text("utf-8"))]
    has_a_page = (ROOT / "docs" / "languages" / f"{language}.md").exists()
    assert programs or not has_a_page
    for program in [*programs, language_named(language).template]:
        assert compile_text(program, language).diagnostics == [], program
