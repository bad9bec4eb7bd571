import re

import pytest

from compiler.ir.passes import PASSES
from compiler.languages import ENDINGS, language_named
from compiler.teaching.phases import LISTINGS
from compiler.teaching.steps.catalogue import PHASES, statuses, steps_of
from compiler.teaching.steps.notation import Notation
from compiler.teaching.steps.printing import step_as_json, steps_as_text
from tests.support import blocks_of, compile_text, random_program, run_of

TOWER = """\
function main()
  int size = 2 * 3
  block b = STONE
  up(1) up(2)
  repeat(size) build b right(2) end repeat
end function
"""


def titles(phase, compilation):
    return [step.title for step in steps_of(phase, compilation)]


def texts(panel):
    return [line.text for line in panel.lines]


@pytest.mark.parametrize("language", ENDINGS)
@pytest.mark.parametrize("damage", ["none", "cut", "hole", "empty"])
def test_every_phase_has_steps_that_print(language, damage):
    text = random_program(language, 1)
    text = {"cut": text[:150], "hole": text[:60] + " ) $ " + text[70:], "empty": ""}.get(
        damage, text
    )
    compilation = compile_text(text, language)
    for phase in PHASES:
        steps = steps_of(phase, compilation)
        sample = [*steps[:: len(steps) // 40 + 1], steps[-1]]
        assert all(step.title and step.sentence for step in sample)
        assert all(step.span.end <= len(text) for step in sample if step.span)
        assert all(step_as_json(step, compilation.source)["title"] for step in sample)
        assert len(list(steps_as_text("", sample, compilation.source))) >= 3 * len(sample)


@pytest.mark.parametrize("language", ENDINGS)
def test_the_steps_end_in_the_products_of_the_phases(language):
    compilation = compile_text(random_program(language, 2), language)
    for phase in ("tokens", "parse", "ast", "ir"):
        assert list(steps_of(phase, compilation)[-1].panels[0].lines) == LISTINGS[phase](
            compilation
        )
    symbols = list(compilation.analysis.scopes.all_symbols())
    uses = sum(symbol.uses for symbol in symbols)
    found = [step for step in steps_of("symbols", compilation) if "has it" in step.sentence]
    assert len(found) == uses
    assert bool(uses) == bool(symbols)  # A language need not have names.


@pytest.mark.parametrize("language", ENDINGS)
def test_the_growing_tree_holds_the_tokens_shifted_so_far(language):
    compilation = compile_text(language_named(language).template, language)
    shifted, rules = [], 0
    for step in steps_of("parse", compilation):
        if step.title.startswith("Shift"):
            shifted.append(step.span)
        tree, stack = step.panels
        assert [line.span for line in tree.lines if line.text[0] == "'"] == shifted
        if "Rule" in step.facts:
            rules += 1
            assert step.facts["Rule"].startswith(f"{stack.lines[-1].text} → ")
    assert step.title == "Accept"
    assert shifted and rules


@pytest.mark.parametrize("language", ENDINGS)
def test_rules_hide_the_names_that_lark_makes_up(language):
    grammar = language_named(language).grammar
    for rule in map(Notation(grammar).rule, grammar.lark.rules):
        assert not re.search(r"\b_|ANON|_star_|_plus_|\bELSE\b", rule), rule


def test_a_token_names_its_rule_even_when_its_kind_was_changed():
    steps = steps_of("tokens", compile_text("left = 12 // hi"))
    assert [step.facts["Rule"] for step in steps] == [
        "exactly 'left'",
        "exactly '='",
        "NUMBER = /[0-9]+/",
        r"COMMENT = /\/\/[^\n]*/",
    ]
    assert steps[0].sentence.endswith("another part: a name.")


def test_a_syntax_error_says_what_could_come_and_how_it_was_mended():
    compilation = compile_text("function main()\n  up(1\nend function")
    steps = steps_of("parse", compilation)
    error, mend = steps[steps.first_error :]
    assert {"')'", "'+'"} <= set(texts(error.panels[0]))
    assert "a name" not in texts(error.panels[0])
    assert mend.facts == {"Put in": "')'"}
    assert " ".join(statuses(compilation).values()) == (
        "done unused done stopped mended mended unreached unreached unreached unreached"
    )


def test_the_table_is_shown_as_it_was_at_each_step():
    compilation = compile_text(TOWER)
    steps = {step.title: step for step in steps_of("symbols", compilation)}
    assert texts(steps["Declare size"].panels[0])[-2:] == ["function main", "size: int"]
    use = steps["Look up size"]
    assert compilation.source.line_of(use.related.start) == 2
    assert use.panels[0].lines[use.panels[0].marked[0]].detail == "variable, 1 use"
    assert steps["Type of 2 * 3"].sentence.endswith("type int.")
    assert "function main" not in texts(steps["Close program"].panels[0])


def test_an_inferred_type_appears_only_once_it_is_known():
    steps = list(steps_of("symbols", compile_text("define n := 1; n := n + 1;", "komet")))
    declared, typed = (next(s for s in steps if s.title == t) for t in ("Declare n", "Type of n"))
    assert texts(declared.panels[0])[-1] == "n"
    assert texts(typed.panels[0])[-1].startswith("n: ")


def test_a_checker_error_is_a_step():
    compilation = compile_text(TOWER.replace("repeat(size)", "repeat(sise)"))
    steps = steps_of("symbols", compilation)
    assert steps[steps.first_error - 1].title == "Look up sise"
    assert steps[steps.first_error].title == "Error: unknown-name"
    assert titles("ir", compilation) == ["Not reached"]


def test_a_pass_shows_its_difference_and_can_be_switched_off():
    compilation = compile_text(TOWER)
    fold = steps_of("optimized", compilation)[1]
    assert [text.split() for text in texts(fold.panels[1]) if text[0] in "+-"] == [
        ["-", "size", "=", "2", "*", "3"],
        ["+", "size", "=", "6"],
    ]
    assert fold.facts["Saved"].startswith("calculations 1 → 0")
    assert "size = 6" in compilation.generate().text
    without = compilation.skipping(frozenset({"fold"}))
    assert "size = 6" not in without.generate().text
    assert "switched off" in steps_of("optimized", without)[1].facts["Saved"]


@pytest.mark.parametrize("language", ["vmp", "ml8"])
def test_no_switch_changes_what_is_built(language):
    compilation = compile_text(random_program(language, 3), language)
    built = blocks_of(run_of(compilation))
    assert built
    for each in PASSES:
        assert blocks_of(run_of(compilation.skipping(frozenset({each.name})))) == built


def test_the_run_follows_the_switches():
    compilation = compile_text(TOWER)

    def moves(compilation):
        steps = [step for step in steps_of("run", compilation) if step.title == "Line 4"]
        return [compilation.source[step.span] for step in steps]

    assert moves(compilation) == ["up(1) up(2)"]
    assert moves(compilation.skipping(frozenset({"moves"}))) == ["up(1)", "up(2)"]


def test_the_run_starts_in_the_world_that_the_program_names():
    steps = steps_of("run", compile_text(f"// world: mine:3\n{TOWER}"))
    assert steps[-1].moment.world.terrain.name == "mine:3"


def test_expansion_shows_the_copies_of_a_line():
    [step] = steps_of("expand", compile_text("define #a, b# := 1;", "komet"))
    assert texts(step.panels[0]) == ["define a := 1;", "define b := 1;"]
    assert step.title == "Copy line 1"


def test_a_long_run_is_cut_short_without_being_called_an_error():
    text = "function main() repeat(200000) build STONE end repeat end function"
    steps = steps_of("run", compile_text(text))
    assert (steps[-1].title, list(steps.diagnostics)) == ("End of the recording", [])


def test_a_program_past_a_limit_stops_with_that_error():
    compilation = compile_text(f"function main() up({'(' * 99}1{')' * 99}) end function")
    assert titles("parse", compilation) == ["Error: nesting-limit"]
    assert titles("ast", compilation) == ["Not reached"]
