"""The compiler's phases, in order:

    source > expand > tokens > parse > symbols > ir > optimized > output
                                                               \\> simulator > world

A `Compilation` runs each phase when its product is first asked for, and keeps it. The panes
of the workbench and the commands are all views of one.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

from compiler import limits
from compiler.checking.checker import Analysis
from compiler.checking.directives import check_world, find_world
from compiler.language import Language
from compiler.limits.garbage_collection import collector_paused
from compiler.parsing.expansion import Expansion
from compiler.parsing.lexer import tokenize
from compiler.parsing.parser import Parse, parse
from compiler.parsing.recovery.capitals import blame_capitals, recased, recasings
from compiler.parsing.recovery.follow_on_errors import without_echoes
from compiler.parsing.tokens import COMMENT, Token
from compiler.text.diagnostics import Diagnostic, error, has_errors
from compiler.text.pasting import as_plain_text, find_line_numbers
from compiler.text.source import NOWHERE, Source, Span, fits_size_limit
from compiler.text.tidying import Tidied

# The later phases are imported as they are reached, so that checking a file starts quickly.
if TYPE_CHECKING:
    from compiler.ir.nodes import Entry, Program
    from compiler.simulator.recording.recording import Recording
    from compiler.simulator.run import Run
    from compiler.simulator.settings import Settings
    from compiler.targets import Output
    from compiler.world.chunks import World


@dataclass(frozen=True, eq=False)
class Compilation:
    source: Source
    language: Language
    optimize: bool = True
    # The names of optimizer passes that are switched off.
    skipped_passes: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        limits.lift_python_limits()

    @cached_property
    def expansion(self) -> Expansion | None:
        """None if the text is past the size limit, before or after expanding."""
        if not fits_size_limit(self.source.text):
            return None
        tidied = Tidied(self.source.text)
        expansion = self.language.expand(replace(self.source, text=tidied.text))
        if expansion is None:
            return None
        expansion = expansion.after(tidied)
        return expansion if fits_size_limit(expansion.text) else None

    @cached_property
    @collector_paused()
    def tokens(self) -> list[Token]:
        if self.expansion is None:
            return []
        return self.expansion.tokens_as_typed(tokenize(self.expansion.text, self.language.grammar))

    @cached_property
    @collector_paused()
    def parse(self) -> Parse:
        if self.expansion is None:
            message = f"This program is too long: the limit is {limits.SOURCE_SIZE >> 20} MB."
            hint = "Lines that are repeated by expansion count every time."
            typed_fits = fits_size_limit(self.source.text)
            return Parse(
                None, [error("source-limit", message, NOWHERE, hint if typed_fits else None)]
            )
        # Line numbers break every line, so all else that could be said would be an echo.
        if numbers := find_line_numbers(self.source):
            return Parse(None, [numbers])
        parsed = parse(self.source, self.tokens, self.language.grammar)
        return self._with_root_cause(parsed) if parsed.diagnostics else parsed

    def _with_root_cause(self, broken: Parse) -> Parse:
        """Some slips spoil a whole stretch of text. Name those, in place of what they led to."""
        if numbers := find_line_numbers(self.source, [each.span for each in broken.diagnostics]):
            return Parse(None, [numbers])
        if not (puzzles := _puzzles(broken)):
            return broken
        for capitals in recasings(self.source, self.tokens, self.language.grammar):
            mended = Compilation(recased(self.source, capitals), self.language).parse
            if _puzzles(mended) < puzzles:
                return mended._replace(diagnostics=[*capitals, *mended.diagnostics])
        return broken

    @cached_property
    @collector_paused()
    def analysis(self) -> Analysis | None:
        """The checker also looks at a mended tree, so that one pass finds all the errors."""
        tree = self.parse.tree
        return None if tree is None else self.language.check(tree, self.source)

    @cached_property
    def diagnostics(self) -> list[Diagnostic]:
        """All that is wrong with the text itself, in the order of the text."""
        found = self.analysis.diagnostics if self.analysis else []
        if self.parse.diagnostics:
            found = without_echoes(found, self.source, self.tokens, self.parse)
            found = [*self.parse.diagnostics, *found]
        found = [blame_capitals(each, self.source, self.language.grammar) for each in found]
        found = [*found, *check_world(find_world(self.tokens))]
        # A line that was expanded has the same mistake in each copy.
        found = [self._with_safe_fix(each) for each in dict.fromkeys(found)]
        return sorted(found, key=lambda diagnostic: diagnostic.span.start)

    @property
    def ok(self) -> bool:
        return not has_errors(self.diagnostics)

    @cached_property
    @collector_paused()
    def ir(self) -> "Program | None":
        if not self.ok or self.analysis is None:
            return None
        return self.language.lower(self.parse.tree, self.analysis)

    @cached_property
    @collector_paused()
    def optimized(self) -> "Program | None":
        from compiler.ir.passes import optimize

        return optimize(self.ir, self.skipped_passes) if self.ir and self.optimize else self.ir

    def skipping(self, passes: frozenset[str]) -> "Compilation":
        """The same program with other passes switched off. Earlier phases are not done again."""
        other = replace(self, skipped_passes=passes)
        vars(other).update({**vars(self), "skipped_passes": passes})
        vars(other).pop("optimized", None)
        return other

    @cached_property
    def world_comment(self) -> str | None:
        """The name in a comment such as `// world: mine:1`. A bad one is among the diagnostics."""
        comment = find_world(self.tokens)
        return comment.value if comment else None

    def entry(self, call: str | None = None) -> "Entry | Diagnostic":
        """The call that starts the program, or why there is none. Needs `ok`."""
        from compiler.entry import choose_entry

        assert self.ir
        comments = [
            token._replace(text=as_plain_text(token.text))
            for token in self.tokens
            if token.kind == COMMENT
        ]
        return choose_entry(self.ir, self.language, comments, call and as_plain_text(call))

    def run(self, entry: "Entry", settings: "Settings | None" = None) -> "Run":
        from compiler.simulator.run import simulate

        assert self.optimized
        return simulate(self.optimized, entry, self._completed(settings))

    def record(
        self, entry: "Entry", settings: "Settings | None" = None, *, optimized: bool = False
    ) -> "Recording":
        """A run to step through. It follows the program as written, or what the passes left."""
        from compiler.simulator.recording.recording import record

        program = self.optimized if optimized else self.ir
        assert program
        return record(program, entry, self._completed(settings))

    def world_blaming(self, entry: "Entry", settings: "Settings", statement: Span) -> "World":
        """The finished world, with whatever that statement's calls built put down to it."""
        from compiler.simulator.blaming import world_blaming

        assert self.optimized
        return world_blaming(self.optimized, entry, self._completed(settings), statement)

    def _completed(self, settings: "Settings | None") -> "Settings":
        from compiler.simulator.settings import Settings
        from compiler.world.starting_worlds import terrain_named

        settings = settings or Settings()
        if settings.terrain is None and self.world_comment:
            return replace(settings, terrain=terrain_named(self.world_comment))
        return settings

    @collector_paused()
    def generate(self, target: str | None = None, entry: "Entry | None" = None) -> "Output":
        """Code for a target; by default the language's home. Needs `ok`."""
        from compiler.ir.shallow import make_shallow
        from compiler.targets import TARGETS, Job, Output

        assert self.optimized
        if not self.language.targets:
            return Output([], [error("no-target", self.language.why_no_output, NOWHERE)])
        job = Job(make_shallow(self.optimized), self.source, entry)
        return TARGETS[target or self.language.targets[0]].generate(job)

    def _with_safe_fix(self, diagnostic: Diagnostic) -> Diagnostic:
        if diagnostic.fix and self.expansion and not self.expansion.can_edit(diagnostic.fix.span):
            return replace(diagnostic, fix=None)
        return diagnostic


def _puzzles(parsed: Parse) -> int:
    """How many syntax errors are more than a matter of spelling."""
    return sum(each.code != "misspelled-word" for each in parsed.diagnostics)
