"""A compilation does each phase once, and only when it is asked for."""

from compiler import on_demand
from compiler.ir.printer import print_program
from tests.support import compile_text

PROGRAM = "function main() up(2 * 3) end function"


def test_checking_does_not_run_the_later_phases():
    compilation = compile_text(PROGRAM)
    assert compilation.diagnostics == []
    assert {"ir", "optimized"}.isdisjoint(compilation.products)


def test_skipping_a_pass_keeps_the_earlier_phases_and_optimizes_again():
    first = compile_text(PROGRAM)
    folded = print_program(first.optimized)
    second = first.skipping(frozenset(["fold"]))
    assert second.ir is first.ir
    assert print_program(second.optimized) == print_program(first.ir) != folded
    assert print_program(first.optimized) == folded


def test_a_program_runs_without_being_parsed_again_once_its_syntax_is_freed():
    compilation = compile_text(f"// world: flat\n{PROGRAM}")
    entry = compilation.entry()
    compilation.free_syntax()
    assert compilation.run(entry).position == (0, 6, 0)
    assert compilation.diagnostics == []
    assert {"tokens", "parse", "analysis"}.isdisjoint(compilation.products)


def test_every_name_that_is_imported_on_demand_exists():
    names = [name for each in on_demand._MODULES.values() for name in each]
    assert [name for name in names if not hasattr(on_demand, name)] == []
    assert not hasattr(on_demand, "anything_else")
