"""A check stays if an assumption about another function turns out to be wrong."""

import pytest

from tests.support import compile_text


@pytest.mark.parametrize("length", [1, 2, 4, 20])
def test_a_string_that_is_returned_through_many_functions_still_meets_its_check(length):
    # Each function is looked at before the one that it calls, so each takes one more round.
    chain = "".join(f"def f{n}() {{ f{n + 1}() }}\n" for n in range(length))
    compilation = compile_text(f'{chain}def f{length}() {{ "a" }}\nwrite(f0() / 2)', "gameparser")
    assert compilation.run(compilation.entry()).failure.code == "wrong-type"


@pytest.mark.parametrize("length", [1, 2, 4, 20])
def test_a_string_that_is_passed_through_many_functions_still_meets_its_check(length):
    chain = "".join(f"def f{n + 1}(x) {{ f{n}(x) }}\n" for n in range(length))
    compilation = compile_text(f'def f0(x) {{ x / 2 }}\n{chain}f{length}("a")', "gameparser")
    assert compilation.run(compilation.entry()).failure.code == "wrong-type"
