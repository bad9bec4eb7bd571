"""Programs in which very many names lean on each other."""

import pytest

from tests.support import codes, compile_text, run_of
from tests.support.extremes import copies, komet, mocca
from tests.support.sweeps import swept


# The longer chain is deeper than Python's stack.
@pytest.mark.parametrize("last", [100, *swept([21_000])])
def test_a_type_is_followed_through_a_long_chain(last):
    definitions = f"define v#{','.join(map(str, range(last + 1)))}# := true;\n"
    chain = "".join(f"v{n} := v{n + 1};" for n in range(last))
    compilation = compile_text(f"{definitions}{chain} print(v0 + 1);", "komet")
    assert codes(compilation.diagnostics) == ["wrong-type"]


def test_a_prop_has_the_members_of_all_before_it():
    chain = "".join(f"prop P{n + 1} := {{m{n}}} or P{n} or P{n};" for n in range(500))
    text = f'prop P0 := {{first}}; {chain} define v := "M_7"; print(v is P500, v is P7);'
    assert run_of(compile_text(text, "komet")).output == "true\nfalse\n"


CROWDED = {
    "komet": "define sum := 0;"
    + copies("func f@() do sum := sum + @; end ", 300)
    + komet("case do (sum > 9) nn := sum; break; anywherein f7(); f299(); f1(); end"),
    "mocca": mocca(
        "nn assignment 0 followed by call f7 followed by call f299",
        copies("function f@ begin nn assignment nn add @ end and ", 300),
    ),
}


@pytest.mark.parametrize("language", CROWDED)
def test_hundreds_of_functions_share_the_variables_of_the_top_level(language):
    assert run_of(compile_text(CROWDED[language], language)).output == "306\n"
