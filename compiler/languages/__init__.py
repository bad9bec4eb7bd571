"""The registry of languages. Each is a folder here that defines `LANGUAGE`."""

from importlib import import_module
from pathlib import PurePath

from compiler.language import Language
from compiler.text.diagnostics import Fix
from compiler.text.pasting import as_plain_text, find_line_numbers
from compiler.text.source import Source

# Each language's folder, and the file endings that it claims. The first is the usual one.
ENDINGS = {
    "vmp": (".vmp", ".sa"),
    "ml8": (".ml8",),
    "komet": (".komet",),
    "mocca": (".mocca",),
    "gameparser": (".game", ".rb"),
}

_SAMPLE_SIZE = 3000


def language_named(name: str) -> Language:
    language: Language = import_module(f"{__name__}.{name}").LANGUAGE
    return language


def language_of(source: Source) -> Language:
    """Go by the file's ending, or else by which grammar makes the most sense of the text."""
    ending = PurePath(source.name).suffix.lower()
    for name, endings in ENDINGS.items():
        if ending in endings:
            return language_named(name)
    sample = Source(as_plain_text(source.text[:_SAMPLE_SIZE]))
    if (numbers := find_line_numbers(sample)) and numbers.fix:
        sample = Source(numbers.fix.applied_to(sample.text))
    return min(map(language_named, ENDINGS), key=lambda language: _misfit(sample, language))


def _misfit(sample: Source, language: Language) -> float:
    """How badly the text fits the language. 0 is a perfect fit."""
    from compiler.pipeline import Compilation  # The workbench starts without it.

    compilation = Compilation(sample, language)
    parsed, analysis = compilation.parse, compilation.analysis
    # `Repeat` for `repeat` is an error, but still a sign that this is the right language.
    recased = {each.span for each in parsed.diagnostics if _only_recases(each.fix, sample)}
    slips = [*(each.span for each in parsed.diagnostics), *(each.span for each in parsed.dropped)]
    # A grammar without separators parses almost any words, so unknown names count too.
    found = analysis.diagnostics if analysis else []
    doubts = sum(each.code in ("unknown-name", "unknown-function") for each in found)
    return sum(span not in recased for span in slips) + len(recased) / 10 + doubts


def _only_recases(fix: Fix | None, sample: Source) -> bool:
    return fix is not None and fix.replacement.lower() == sample[fix.span].lower()
