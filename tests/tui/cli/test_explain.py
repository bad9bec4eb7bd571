"""`craftbench explain`, and the pointer to it."""

import sys

import pytest

from compiler.teaching.explanations import explanations

COMMANDS = {
    code: example
    for code, explanation in explanations().items()
    for example in explanation.examples.values()
    if example.is_command
}


def test_every_listed_code_can_be_explained(craftbench):
    listed = [line.split()[0] for line in craftbench("explain").out.splitlines()]
    assert listed == list(explanations())
    for code in listed:
        assert craftbench("explain", code).out.startswith(f"{code}: ")


@pytest.mark.parametrize(
    "typed", ["unknown-block", "error[unknown-block]", "error[unknown-block]: I", "Unknown_Block"]
)
def test_a_code_is_found_however_it_is_pasted(craftbench, typed):
    out = craftbench("explain", typed).out
    assert "  -   block b = PLANK\n" in out
    assert "  +   block b = PLANKS\n" in out


def test_the_example_is_in_the_chosen_language_if_it_can_be(craftbench):
    assert "wrong Komet program" in craftbench("explain", "wrong-type", "--language", "komet").out
    assert "wrong VMP program" in craftbench("explain", "name-length", "--language", "komet").out


@pytest.mark.parametrize(
    ("typed", "advice"), [("unkown-blok", "Did you mean unknown-block?"), ("", "lists them all")]
)
def test_an_unknown_code_gets_advice(craftbench, typed, advice):
    result = craftbench("explain", typed)
    assert (result.status, result.out) == (2, "")
    assert advice in result.err


@pytest.mark.parametrize("code", COMMANDS)
def test_a_wrong_command_fails_and_its_correction_works(craftbench, tmp_path, code):
    example = COMMANDS[code]
    for name, text in example.files.items():
        (tmp_path / name).write_text(text)
    assert craftbench(*example.wrong.split()[1:]).status == 2
    assert craftbench(*example.corrected.split()[1:]).status == 0


def test_only_an_error_at_a_terminal_points_to_explain(craftbench, monkeypatch):
    def check(body):
        program = f"function main()\n int spare = 1\n {body}\nend function"
        return craftbench("check", "-", "--language", "vmp", stdin=program).err

    assert "explain" not in check("up(STONE)")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert check("up(STONE)").endswith("craftbench explain wrong-type\n")
    assert "explain" not in check("up(1)")
