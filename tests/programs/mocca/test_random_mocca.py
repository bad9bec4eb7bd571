"""The generator's programs are valid, and mean the same with and without the optimizer."""

import pytest

from tests.random_programs.mocca import program
from tests.support import compile_text, run_of


def outcome(text, optimize):
    run = run_of(compile_text(text, "mocca", optimize=optimize))
    return run.output, run.failure


@pytest.mark.parametrize("seed", range(60))
def test_optimizing_changes_nothing(seed):
    assert outcome(program(seed), optimize=True) == outcome(program(seed), optimize=False)
