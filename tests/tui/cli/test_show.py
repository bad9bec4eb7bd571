import pytest

from compiler.teaching.steps import catalogue
from tests.compiler.teaching.test_steps import TOWER
from tui.cli.arguments import PHASES


@pytest.fixture
def show(craftbench):
    def run(phase, *options, text=TOWER, language="vmp"):
        return craftbench("show", phase, "-", "--language", language, *options, stdin=text)

    return run


def test_the_command_knows_every_phase():
    assert tuple(catalogue.PHASES) == PHASES


@pytest.mark.parametrize("phase", PHASES)
def test_text_and_json_say_the_same(show, phase):
    product = show(phase, "--json").json
    assert (product["format"], product["ok"], product["phase"]) == (1, True, phase)
    assert any(line["text"] for line in product["lines"])
    for line, printed in zip(product["lines"], show(phase).out.splitlines(), strict=True):
        assert line["text"] in printed
    printed = show(phase, "--steps").out
    steps = show(phase, "--steps", "--json").json["steps"]
    assert steps
    for number, step in enumerate(steps, 1):
        assert f"\n{number}. {step['title']}" in printed


def test_parse_steps_read_like_a_textbook(show):
    out = show("parse", "--steps").out
    assert "Rule:      product → product '*' signed" in out
    assert "Stack:     'function' NAME '(' parameters ')'" in out


def test_a_broken_program_shows_where_it_stopped(show):
    result = show("parse", "--steps", "--json", text="function main() up(1 end function")
    assert (result.status, result.json["phases"]["parse"]) == (1, "stopped")
    assert [step["title"] for step in result.json["steps"][-2:]] == ["Syntax error", "Mend line 1"]


def test_a_failed_run_ends_on_its_error(show):
    text = "function main() int zero = 0 up(1 / zero) end function"
    result = show("run", "--steps", "--json", text=text)
    assert (result.status, result.json["phases"]["run"]) == (1, "stopped")
    assert result.json["steps"][-1]["title"] == "Error: division-by-zero"


def test_skip_changes_the_output(show):
    assert "size = 6" in show("output").out
    assert "size = 6" not in show("output", "--skip", "fold").out


@pytest.mark.parametrize("phase", ["ast", "parse"])
def test_dot_is_one_tree_with_escaped_labels(show, phase):
    out = show(phase, "--dot", text='write("a&lt;\\n")', language="gameparser").out
    assert out.startswith("digraph tree {")
    assert r"\"a&amp;lt;\\n\"" in out
    assert (
        out.count(" -> ")
        == len(show(phase, text='write("a")', language="gameparser").out.splitlines()) - 1
    )


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["ir", "--dot"], "ast or parse"),
        (["ast", "--dot", "--steps"], "cannot go together"),
        (["optimized", "--skip", "all"], "no pass called all"),
        (["run", "--world", "moon"], "moon"),
    ],
)
def test_wrong_usage(show, arguments, words):
    result = show(*arguments)
    assert (result.status, words in result.err) == (2, True)
    assert show(*arguments, "--json").json["ok"] is False
