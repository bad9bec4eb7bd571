"""Loads in the server what every job would otherwise have to load for itself."""

from functools import cache
from importlib import import_module

from compiler.language import Language
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Source


def warm_up(language: Language, module: str) -> None:
    """Import the module that holds a job's work, and all that the language needs."""
    import_module(module)
    _try_every_phase(language)


@cache
def _try_every_phase(language: Language) -> None:
    """On the language's template. It is our own text, so it is safe to run in the server."""
    from compiler.pipeline import Compilation  # The client imports this module too.

    broken = Compilation(Source(f"{language.template} ) 1"), language)
    _ = broken.diagnostics  # Error recovery has tables of its own.
    compilation = Compilation(Source(language.template), language)
    entry = compilation.entry()
    assert not isinstance(entry, Diagnostic)
    compilation.run(entry)
    compilation.record(entry)
    for target in language.targets:
        compilation.generate(target, entry)
