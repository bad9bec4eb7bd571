"""Shortcuts that tests of every kind use."""

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from compiler.languages import ENDINGS, language_named, language_of
from compiler.pipeline import Compilation
from compiler.simulator.settings import Settings
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Source

ROOT = Path(__file__).parents[2]


def compile_text(text, language="vmp", **options):
    return Compilation(Source(text), language_named(language), **options)


def compile_file(path, **options):
    source = Source(path.read_text("utf-8"), path.name, path.parent)
    return Compilation(source, language_of(source), **options)


def run_of(compilation, call=None, **settings):
    """Run a program that must have no errors before it starts."""
    assert compilation.ok, compilation.diagnostics
    entry = compilation.entry(call)
    assert not isinstance(entry, Diagnostic), entry
    return compilation.run(entry, Settings(**settings))


def blocks_of(run):
    return {(x, y, z): block for x, y, z, block in run.world.changes()}


def codes(diagnostics):
    return [diagnostic.code for diagnostic in diagnostics]


def sample_programs(language):
    """A compilation of each example. A new language may have only its template."""
    paths = sorted((ROOT / "examples" / language).glob(f"*{ENDINGS[language][0]}"))
    return [*map(compile_file, paths)] or [
        compile_text(language_named(language).template, language)
    ]


def random_program(language, seed):
    """The text from the language's generator. Without one, the seed picks a sample."""
    generator = f"tests.random_programs.{language}"
    if find_spec(generator):
        return import_module(generator).program(seed)
    samples = sample_programs(language)
    return samples[seed % len(samples)].source.text
