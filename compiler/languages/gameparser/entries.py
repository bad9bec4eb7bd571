"""Compiles the entries of a dialogue, each in the light of those before it."""

from compiler.ir import nodes as ir
from compiler.languages.gameparser import tree
from compiler.languages.gameparser.checker import check
from compiler.languages.gameparser.lowering import lower
from compiler.parsing.tokens import NAME, Token
from compiler.text.diagnostics import Diagnostic, has_errors
from compiler.text.source import Source


class Entries:
    def __init__(self) -> None:
        self._definitions: list[tree.Definition] = []
        self._variables: list[Token] = []

    def compile(
        self, entry: tree.Program, source: Source
    ) -> tuple[ir.Program | None, list[Diagnostic]]:
        replaced = {_key(each) for each in entry.body if isinstance(each, tree.Definition)}
        # These are checked again, as the entry may define a name that they were lacking.
        kept = [each for each in self._definitions if _key(each) not in replaced]
        program = tree.Program([*kept, *entry.body])
        program.span = entry.span
        analysis = check(program, source, self._variables)
        news = [each for each in analysis.diagnostics if each.span.start >= entry.span.start]
        if has_errors(news):
            return None, news
        self._definitions = list(analysis.definitions.values())
        variables = *analysis.globals, *analysis.variables[program]
        self._variables = [Token(NAME, symbol.name, *symbol.span) for symbol in variables]
        return lower(program, analysis, in_dialogue=True), news


def _key(definition: tree.Definition) -> tuple[type, str]:
    return type(definition), definition.name.text
