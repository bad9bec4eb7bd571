"""The compiler's phases, in order:

    source > expansion > tokens > parse > analysis > ir > optimized > output
                                                                   \\> simulator > world

A `Compilation` runs each phase when its product is first asked for, and keeps it. The
workbench's panes and the commands all get what they show from a `Compilation`.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from compiler import limits, on_demand
from compiler.checking.checker import Analysis
from compiler.checking.directives import check_world, find_world
from compiler.language import Language
from compiler.on_demand import phase
from compiler.parsing.expansion import Expansion, source_too_long, tidy_and_expand
from compiler.parsing.lexer import tokenize
from compiler.parsing.parser import parse
from compiler.parsing.recovery.capitals import blame_capitals
from compiler.parsing.recovery.follow_on_errors import without_follow_on_errors
from compiler.parsing.recovery.root_causes import with_root_cause
from compiler.parsing.result import Parse
from compiler.parsing.tokens import COMMENT, Token
from compiler.text.diagnostics import Diagnostic, error, has_errors, in_text_order
from compiler.text.pasting import find_line_numbers
from compiler.text.source import NOWHERE, Source, Span

if TYPE_CHECKING:
    from compiler.ir.nodes import Entry, Program


@dataclass(frozen=True, eq=False)
class Compilation:
    source: Source
    language: Language
    optimize: bool = True
    # The names of optimizer passes that are switched off.
    skipped_passes: frozenset[str] = frozenset()
    # What each phase has made so far, by the phase's name.
    products: dict[str, object] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        limits.lift_python_limits()

    # The front end: from text to IR.

    @phase
    def expansion(self) -> Expansion | None:
        """The text as the lexer gets it. None if it is past the size limit."""
        return tidy_and_expand(self.source, self.language.expand)

    @phase
    def tokens(self) -> list[Token]:
        if self.expansion is None:
            return []
        return self.expansion.tokens_as_typed(tokenize(self.expansion.text, self.language.grammar))

    @phase
    def parse(self) -> Parse:
        """The syntax tree, with the syntax errors."""
        if self.expansion is None:
            return Parse(None, [source_too_long(self.source)])
        if line_numbers := find_line_numbers(self.source):
            return Parse(None, [line_numbers])
        grammar = self.language.grammar
        parsed = parse(self.source, self.tokens, grammar)
        return with_root_cause(parsed, self.source, self.tokens, grammar, self._parse_other)

    @phase
    def analysis(self) -> Analysis | None:
        """Names and types. A repaired tree is checked too, so that one pass finds all errors."""
        tree = self.parse.tree
        return None if tree is None else self.language.check(tree, self.source)

    @phase
    def ir(self) -> Program | None:
        if not self.ok or self.analysis is None:
            return None
        return self.language.lower(self.parse.tree, self.analysis)

    @phase
    def optimized(self) -> Program | None:
        if self.ir is None or not self.optimize:
            return self.ir
        return on_demand.optimize(self.ir, self.skipped_passes)

    # The back ends: from IR to code, or to a world. All of these need `ok`.

    def entry(self, call: str | None = None) -> Entry | Diagnostic:
        """The call that starts the program, or why there is none."""
        assert self.ir
        return on_demand.choose_entry(self.ir, self.language, self._comments, call)

    def generate(self, target: str | None = None, entry: Entry | None = None) -> on_demand.Output:
        """Code for a target; by default the language's first."""
        assert self.optimized
        if not self.language.targets:
            return on_demand.Output([], [error("no-target", self.language.why_no_output, NOWHERE)])
        job = on_demand.Job(on_demand.make_shallow(self.optimized), self.source, entry)
        return on_demand.TARGETS[target or self.language.targets[0]].generate(job)

    def run(self, entry: Entry, settings: on_demand.Settings | None = None) -> on_demand.Run:
        assert self.optimized
        return on_demand.simulate(self.optimized, entry, self._with_terrain(settings))

    def record(
        self, entry: Entry, settings: on_demand.Settings | None = None, *, optimized: bool = False
    ) -> on_demand.Recording:
        """A run to step through. It follows the program as written, or what the passes left."""
        program = self.optimized if optimized else self.ir
        assert program
        return on_demand.record(program, entry, self._with_terrain(settings))

    def world_blaming(
        self, entry: Entry, settings: on_demand.Settings, statement: Span
    ) -> on_demand.World:
        """The finished world. Blocks from the calls in `statement` count as placed by it."""
        assert self.optimized
        settings = self._with_terrain(settings)
        return on_demand.world_blaming(self.optimized, entry, settings, statement)

    # What the front end found.

    @property
    def ok(self) -> bool:
        return not has_errors(self._checked)

    @phase
    def diagnostics(self) -> list[Diagnostic]:
        """All that is wrong with the program, as far as that is known without running it."""
        found = self._checked
        if self.language.can_loop_forever and self.ir:
            found = found + on_demand.warn_of_endless_loops(self.ir, self.source)
        return in_text_order(found)

    @phase
    def _checked(self) -> list[Diagnostic]:
        """What the parser and the checker said."""
        found = self.analysis.diagnostics if self.analysis else []
        found = without_follow_on_errors(found, self.source, self.tokens, self.parse)
        found = [*self.parse.diagnostics, *found, *check_world(find_world(self._comments))]
        found = blame_capitals(found, self.source, self.language.grammar)
        return self.expansion.with_safe_fixes(found) if self.expansion else found

    @property
    def world_comment(self) -> str | None:
        """The name in a comment such as `// world: mine:1`. A bad one is among the diagnostics."""
        comment = find_world(self._comments)
        return comment.value if comment else None

    def skipping(self, passes: frozenset[str]) -> Compilation:
        """The same program with other passes switched off. Earlier phases are not done again."""
        other = replace(self, skipped_passes=passes)
        other.products.update(self.products)
        other.products.pop("optimized", None)
        return other

    def free_syntax(self) -> None:
        """Free the memory of the tokens, tree and analysis. A run needs only the IR."""
        for name in ("tokens", "parse", "analysis"):
            self.products.pop(name, None)

    @phase
    def _comments(self) -> list[Token]:
        return [token for token in self.tokens if token.kind == COMMENT]

    def _parse_other(self, source: Source) -> Parse:
        return Compilation(source, self.language).parse

    def _with_terrain(self, settings: on_demand.Settings | None) -> on_demand.Settings:
        """If the settings name no world to start in, the program's comment decides."""
        settings = settings or on_demand.Settings()
        if settings.terrain is None and self.world_comment:
            return replace(settings, terrain=on_demand.terrain_named(self.world_comment))
        return settings
