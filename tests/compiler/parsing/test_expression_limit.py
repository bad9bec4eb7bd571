"""An expression may have exactly as many operators as the table of limits says."""

import pytest

from compiler.limits import EXPRESSION_LENGTH as LIMIT
from tests.support import compile_text
from tests.support.extremes import CHAINED, gameparser, komet, language_in, nest, vmp

SHAPES = {
    **{name: shape for name, shape in CHAINED.items() if name.endswith("/terms")},
    "vmp/signs": lambda n: vmp("nn = " + "- " * n + "nn"),
    "vmp/products": lambda n: vmp("nn = " + "-" * (n % 2) + "1" + " + 2 * nn" * (n // 2)),
    "vmp/deep": lambda n: vmp(
        nest("if (nn = 1) ", "nn = " + nest("(", "1" + "+1" * n, ")", 64), " end if", 64)
    ),
    "komet/expanded": lambda n: komet(
        "nn := 1" + " + 1" * (n - 4900) + "\n+ #{0}##{0}#\n;".format(",".join("1" * 70))
    ),
    "gameparser/indexes": lambda n: gameparser("nn = nn" + "[0]" * n),
}


@pytest.mark.parametrize("name", SHAPES)
def test_the_limit_is_exact(name):
    assert compile_text(SHAPES[name](LIMIT), language_in(name)).ok
    [refusal] = compile_text(SHAPES[name](LIMIT + 1), language_in(name)).diagnostics
    assert refusal.code == "expression-limit"


def test_each_item_of_a_list_is_an_expression_of_its_own():
    assert compile_text(gameparser("nn = [] + [" + "-1, " * LIMIT + "-1]"), "gameparser").ok


def test_a_tree_that_is_too_deep_without_operators_is_refused_too():
    text = "function go f\n return " + "call f " * 6000 + ".\nendfunction"
    assert [each.code for each in compile_text(text, "ml8").diagnostics] == ["expression-limit"]
