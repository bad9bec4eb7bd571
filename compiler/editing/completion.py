"""What the word at the cursor could become: a name in scope, a keyword, a block or its state."""

import re
from collections.abc import Iterator
from os.path import commonprefix
from typing import TYPE_CHECKING, NamedTuple

from compiler.blocks import block_names, find_block
from compiler.checking.symbols import Scope
from compiler.editing.state_completion import state_words
from compiler.language import Language
from compiler.text.source import Span

if TYPE_CHECKING:
    from compiler.pipeline import Compilation

QUOTE = '"'

_WORD_START = re.compile(r"\$|(?<![\w$])\w")
_REST_OF_WORD = re.compile(r"\w*")
_LONGEST_WORD = 100


class Completion(NamedTuple):
    """An offer to replace `span` by `text`."""

    text: str
    # "keyword", "block", "state", "value", or the kind of a symbol.
    kind: str
    span: Span
    block: str | None = None

    @property
    def is_in_brackets(self) -> bool:
        return self.kind in ("state", "value")


class Names(NamedTuple):
    """All that completion needs of a compilation. It is small enough to send to another process."""

    text: str
    scopes: Scope

    @classmethod
    def of(cls, compilation: "Compilation") -> "Names | None":
        analysis = compilation.analysis
        return cls(compilation.source.text, analysis.scopes) if analysis else None


def complete(
    text: str, cursor: int, language: Language, names: Names | None = None
) -> list[Completion]:
    """The offers at `cursor`, best first. `names` may be of an earlier version of the text."""
    if states := state_words(text, cursor, language):
        return [Completion(word, states.kind, states.span) for word in states.words]
    beginnings = _beginnings(text, cursor)
    word = beginnings[-1]
    rest = _REST_OF_WORD.match(text, cursor)
    end = rest.end() if rest and word else cursor
    # Some languages write blocks in quotes, and such an offer brings both of its own.
    opened = _opens_quote(text, cursor - len(word))
    quoted_span = Span(cursor - len(word) - opened, end + (opened and text.startswith(QUOTE, end)))
    offers: dict[str, tuple[tuple[int, ...], Completion]] = {}
    for candidate, kind, block in _candidates(text, cursor, language, names):
        is_quoted, bare = candidate.startswith(QUOTE), candidate.strip(QUOTE)
        lowered = bare.lower()
        # The longest beginning goes first, so that "end re" becomes "end repeat".
        typed = next((each for each in beginnings if lowered.startswith(each.lower())), None)
        is_inside = typed is None and f"_{word.lower()}" in lowered
        if typed is None and not is_inside:
            continue
        typed = word if typed is None else typed
        span = quoted_span if is_quoted else Span(cursor - len(typed), end)
        rank = (span.start, candidate != typed, is_inside, not bare.startswith(typed))
        offer = Completion(candidate, kind, span, block)
        offers.setdefault(candidate, (rank, offer))
    ranked = [offer for _, offer in sorted(offers.values(), key=lambda pair: pair[0])]
    return [offer for offer in ranked if offer.span == ranked[0].span]


def _opens_quote(text: str, at: int) -> bool:
    """Whether a string starts just before this place."""
    line_start = text.rfind("\n", 0, at) + 1
    return text.endswith(QUOTE, 0, at) and text.count(QUOTE, line_start, at) % 2 == 1


def _beginnings(text: str, cursor: int) -> list[str]:
    """The stretches from a word's start to the cursor, longest first. A keyword may be several."""
    line = text[max(0, cursor - _LONGEST_WORD) : cursor].rpartition("\n")[2]
    beginnings = [line[start.start() :] for start in _WORD_START.finditer(line)]
    return beginnings if _WORD_START.match(line[-1:]) else [*beginnings, ""]


def _candidates(
    text: str, cursor: int, language: Language, names: Names | None
) -> Iterator[tuple[str, str, str | None]]:
    if names:
        place = _place_in(names.text, text, cursor)
        for scope in names.scopes.innermost_at(place).outwards():
            for symbol in scope.symbols.values():
                is_declared = symbol.span.end < place or scope.parent is None
                is_being_typed = symbol.span.start < place <= symbol.span.end
                # A name that the parser made up to repair the text is not in the text.
                is_written = symbol.span.start < symbol.span.end or symbol.span.end == 0
                if symbol.name and is_written and is_declared and not is_being_typed:
                    yield symbol.name, symbol.kind, None
    for keyword in sorted({*language.grammar.keywords, *language.vocabulary}):
        yield keyword, "keyword", None
    if language.spell_block:
        for name in block_names():
            yield language.spell_block(name), "block", find_block(name)


def _place_in(earlier: str, text: str, cursor: int) -> int:
    """Where the cursor would be in an earlier version of the text."""
    if earlier.endswith(text[cursor:]) and not earlier.startswith(text[:cursor]):
        return len(earlier) - len(text[cursor:])
    return len(commonprefix([earlier, text[:cursor]]))  # noqa: RUF071 - characters are meant
