"""Broken text: no phase may raise, and what is said about it must be plain."""

import random
import re
from dataclasses import replace

import pytest

from compiler.languages import ENDINGS
from compiler.pipeline import Compilation
from compiler.teaching.phases import LISTINGS
from tests.support import compile_file, compile_text, sample_programs
from tests.support.every_phase import through_every_phase
from tests.support.sweeps import seeds
from tui.workspace.examples import all_examples

EXAMPLES = [pytest.param(each, id=f"{each.language}/{each.path.name}") for each in all_examples()]
NUMBERS = ["0", "1", "2", "17", "29999999", "2147483647", "9007199254740991"]
# With such numbers, a build may not fit in a file.
TOO_BIG = ("too-big-for-file", "command-limit", "file-limit")
JUNK = [
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    '"',
    "@",
    "\0",
    "\n",
    "é",
    "“",
    "0",
    "-",
    ".",
    ";",
    "end",
    "#",
]


def mutate(compilation, chance):
    text, spans = compilation.source.text, [token.span for token in compilation.tokens]
    for start, end in sorted(chance.sample(spans, chance.randint(1, 4)), reverse=True):
        other = compilation.source[chance.choice(spans)]
        word = text[start:end]
        new = chance.choice(
            ["", word[:-1], word.upper(), f"{word} {word}", other, chance.choice(JUNK)]
        )
        text = text[:start] + new + text[end:]
    return text[: chance.randrange(len(text))] if chance.random() < 0.2 else text


@pytest.mark.parametrize("example", EXAMPLES)
def test_mutated_examples_get_plain_diagnostics_and_a_tree(example):
    chance = random.Random(example.path.name)
    original = compile_file(example.path)
    grammar = original.language.grammar
    internal = re.compile(r"\b(_[A-Z_]+|[LR](PAR|SQB|BRACE)|NAME|NUMBER|STRAY)\b|\$END|__ANON")
    mutants = [compile_text(mutate(original, chance), example.language) for _ in range(12)]
    assert not all(each.ok for each in mutants)
    for broken in mutants:
        text = broken.source.text
        for listing in LISTINGS.values():
            listing(broken)
        assert broken.parse.tree is not None, text
        assert "else" not in {grammar.category(token.kind) for token in broken.tokens}
        for diagnostic in broken.diagnostics:
            assert 0 <= diagnostic.span.start <= diagnostic.span.end <= len(text)
            leak = internal.search(f"{diagnostic.message} {diagnostic.hint}")
            assert not leak or leak[0] in text, diagnostic


def mutate_gently(compilation, chance):
    """Swap tokens for others of their sort, and drop or copy a line. Often it still compiles."""
    text, tokens = compilation.source.text, compilation.tokens
    category = compilation.language.grammar.category
    for token in sorted(chance.sample(tokens, chance.randint(1, 3)), key=lambda t: -t.span.start):
        alike = [each.text for each in tokens if category(each.kind) == category(token.kind)]
        new = chance.choice(NUMBERS if token.text.isdigit() else alike)
        text = text[: token.span.start] + new + text[token.span.end :]
    lines = text.split("\n")
    at = chance.randrange(len(lines))
    lines[at : at + 1] = chance.choice([[], [lines[at]], [lines[at], chance.choice(lines)]])
    return "\n".join(lines)


def compiling_mutant(original, chance):
    for _ in range(1000):
        source = replace(original.source, text=mutate_gently(original, chance))
        mutant = Compilation(source, original.language)
        if mutant.ok:
            return mutant
    pytest.fail(f"No mutant of {original.source.name} compiles.")


@pytest.mark.parametrize("seed", seeds(1, 6))
@pytest.mark.parametrize("language", ENDINGS)
def test_mutants_that_compile_can_be_run_stepped_and_exported(language, seed):
    samples = sample_programs(language)
    mutant = compiling_mutant(samples[seed % len(samples)], random.Random(seed))
    through_every_phase(mutant, max_steps=2_000, may_refuse=TOO_BIG)


@pytest.mark.parametrize("language", ENDINGS)
def test_one_token_left_out_or_doubled_nearly_always_gives_one_error(language):
    chance = random.Random(language)
    samples = sample_programs(language)
    originals = [each for each in samples if len(each.tokens) < 300] or samples
    errors = []
    while len(errors) < 40:
        original = chance.choice(originals)
        text, (start, end) = original.source.text, chance.choice(original.tokens).span
        new = chance.choice([" ", f"{text[start:end]} {text[start:end]}"])
        source = replace(original.source, text=text[:start] + new + text[end:])
        broken = Compilation(source, original.language)
        if broken.parse.diagnostics:
            errors.append(len(broken.diagnostics))
    assert errors.count(1) >= 37


def test_a_broken_program_keeps_the_functions_around_the_slip():
    broken = compile_text("function one() up(1) end function function two( @@ end function")
    assert [function.name.text for function in broken.parse.tree.functions] == ["one", "two"]


def test_a_missing_end_is_put_back_where_the_indentation_shows():
    text = "function main()\n  repeat(2)\n    up(1) // climb\n  left(1)\nend function\n"
    [diagnostic] = compile_text(text).diagnostics
    assert diagnostic.fix.applied_to(text) == text.replace("climb\n", "climb\n  end repeat\n")
    assert text[slice(*diagnostic.note.span)] == "repeat"


@pytest.mark.parametrize("language", ENDINGS)
def test_any_row_of_a_languages_words_gets_a_tree(language):
    chance = random.Random(language)
    words = [*compile_text("", language).language.grammar.fixed.values(), "name", "1"]
    for _ in range(60):
        text = " ".join(chance.choices(words, k=chance.randint(1, 25)))
        assert compile_text(text, language).parse.tree is not None, text
