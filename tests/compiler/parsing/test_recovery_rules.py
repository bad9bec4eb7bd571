"""The examples that error recovery gives for its rules do what its comments say."""

import pytest

from compiler.parsing.recovery import follow_on_errors, repair
from compiler.parsing.recovery.edits import Slip
from tests.support import compile_text


def vmp(body):
    return f"function main()\n{body}\nend function\n", "vmp"


SLIPS = {
    Slip.MISSPELLED: vmp("repaet(3)\n  up(1)\nend repeat"),
    Slip.NESTED_DEFINITION: ("if true { def f() { 1 } }", "gameparser"),
    Slip.STRING_CUT_SHORT: ("let in begin\nprint string begin the end is near end\nend", "mocca"),
    Slip.NOTHING_TO_JOIN: ("let in begin print 1 followed by end", "mocca"),
    Slip.FIRST_WORD_LEFT_OUT: ("main()\n  up(1)\nend function", "vmp"),
    Slip.LEFT_OUT_AT_LINE_END: ("print(1)\nprint(2);", "komet"),
    Slip.DOUBLED: vmp("up(1))"),
    Slip.LEFT_OUT: vmp("up(1 left(2)"),
    Slip.RESERVED_WORD: vmp("int repeat = 3"),
    Slip.WRONG_TOKEN: ("print(1];", "komet"),
    Slip.ONE_TOO_MANY: vmp("up(2 3)"),
    Slip.SPARE_FIRST_WORD: vmp("if up(1)"),
    Slip.WRONG_FIRST_WORD: ("make main()\n  up(1)\nend function", "vmp"),
    Slip.NOT_A_VALUE: vmp("up(*)"),
    Slip.UNCLEAR: vmp("up(1 2 3 4 ,, ,)"),
}

FOLLOW_ON_ERRORS = {
    "_is_only_a_warning": vmp("int size = 3\nup(2 size)"),
    "_is_on_a_repaired_line": vmp("block b =\nrepeat(1) build b end repeat"),
    "_is_about_a_word_of_a_repaired_line": vmp("size int 3 3\nup(size)"),
    "_misses_a_return": ("function int f\n  give 1.\nendfunction", "ml8"),
    "_is_about_a_placeholder": vmp("= 3"),
    "_may_be_the_name_left_out": vmp("int = 3\nup(size)"),
    "_may_be_for_the_parameter_left_out": (
        "function wall(size, )\nend function\nfunction main()\nwall(3, STONE)\nend function",
        "vmp",
    ),
}


@pytest.mark.parametrize("slip", Slip, ids=lambda slip: slip.name)
def test_each_slip_is_recognised(slip, monkeypatch):
    found, complain = [], repair.complain
    monkeypatch.setattr(
        repair, "complain", lambda here, edit: found.append(edit.slip) or complain(here, edit)
    )
    assert len(compile_text(*SLIPS[slip]).diagnostics) == 1
    assert found[0] is slip


@pytest.mark.parametrize("rule", follow_on_errors._RULES, ids=lambda rule: rule.__name__)
def test_each_rule_hides_an_error_that_the_repair_caused(rule, monkeypatch):
    def count(rules):
        monkeypatch.setattr(follow_on_errors, "_RULES", rules)
        return len(compile_text(*FOLLOW_ON_ERRORS[rule.__name__]).diagnostics)

    assert count(follow_on_errors._RULES) == 1
    assert count([rule]) < count([])


@pytest.mark.parametrize("heading", ["function int ()", "function ()"])
def test_no_message_names_a_function_whose_name_was_made_up(heading):
    text = f"{heading}\n  if true then return. endif\n  return 1.\nendfunction"
    assert [each.code for each in compile_text(text, "ml8").diagnostics] == ["missing-value"]


def test_question_marks_in_the_text_are_not_taken_for_a_made_up_name():
    text = 'function main\n  step up\n  step up.\n  step "???" up.\nendfunction'
    assert [each.code for each in compile_text(text, "ml8").diagnostics][1:] == ["wrong-type"]
    drawing = "build(front)\n???\nend build\nup(1\nleft(size)"
    assert "unknown-name" in [each.code for each in compile_text(*vmp(drawing)).diagnostics[-1:]]


def test_only_the_tokens_that_recovery_put_in_are_marked():
    tokens = compile_text(*vmp("up(1")).parse.tokens
    assert [token.text for token in tokens if token.is_made_up] == [")"]
