"""What a step is. The screen, the text and the JSON are all made from this."""

from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeVar, overload

from compiler.simulator.settings import Settings
from compiler.text.diagnostics import Diagnostic
from compiler.text.listing import Line
from compiler.text.source import NOWHERE, Source, Span

if TYPE_CHECKING:
    from compiler.simulator.recording.recording import Moment

Item = TypeVar("Item")

# The loop rounds and calls that are recorded by default. An endless loop must not fill the memory.
RECORDED_STEPS = 100_000


class Lazy(Sequence[Item]):
    """A list whose items are made when they are asked for."""

    def __init__(self, length: int, make: Callable[[int], Item]) -> None:
        self._indexes = range(length)
        self._make = make

    def __len__(self) -> int:
        return len(self._indexes)

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> list[Item]: ...
    def __getitem__(self, index: int | slice) -> Item | list[Item]:
        if isinstance(index, slice):
            return [self._make(each) for each in self._indexes[index]]
        return self._make(self._indexes[index])


def chained(parts: Sequence[Sequence[Item]]) -> Lazy[Item]:
    """The parts, one after another, as one list. No item is copied or made."""
    starts = list(accumulate(map(len, parts), initial=0))

    def item(index: int) -> Item:
        part = bisect_right(starts, index) - 1
        return parts[part][index - starts[part]]

    return Lazy(starts[-1], item)


class Panel(NamedTuple):
    title: str
    lines: Sequence[Line]
    # The lines that the step is about.
    marked: range = range(0)
    # "bands" is code whose lines are coloured by the source line that they came from.
    kind: Literal["list", "tokens", "tree", "names", "code", "bands", "difference"] = "list"
    # The lines to print when the step is shown as text. None means the marked ones.
    excerpt: range | None = None
    # An extra panel is left out when there is little room.
    is_extra: bool = False

    @property
    def printed(self) -> range:
        return self.marked if self.excerpt is None else self.excerpt


class Step(NamedTuple):
    title: str
    sentence: str
    span: Span | None
    panels: Sequence[Panel] = ()
    # Short labelled values, such as the lookahead and the rule.
    facts: Mapping[str, str] = {}
    # A second place in the source, such as the declaration that a use has found.
    related: Span | None = None
    is_error: bool = False
    # The name of the optimizer pass that this step can switch off and on.
    switch: str | None = None
    moment: "Moment | None" = None


class Steps(Lazy[Step]):
    """Never empty: a phase with nothing to do has one step that says so."""

    def __init__(
        self,
        spans: Sequence[Span | None],
        make: Callable[[int], Step],
        *,
        first_rows: Sequence[int] = (),
        diagnostics: Sequence[Diagnostic] = (),
        first_error: int | None = None,
    ) -> None:
        super().__init__(len(spans), make)
        self.spans = spans
        # If the steps go through one listing: the row at which each step begins.
        self.first_rows = first_rows
        # What this phase found, in addition to the compilation's own diagnostics.
        self.diagnostics = diagnostics
        self.first_error = first_error

    @classmethod
    def of(cls, *steps: Step, diagnostics: Sequence[Diagnostic] = ()) -> "Steps":
        return cls([step.span for step in steps], steps.__getitem__, diagnostics=diagnostics)

    def by_line(self, source: Source) -> dict[int, int]:
        """The first step that starts on each line of the source."""
        first: dict[int, int] = {}
        for index, span in enumerate(self.spans):
            if span:
                first.setdefault(span.start, index)
        return {source.line_of(start): index for start, index in reversed(first.items())}


@dataclass(frozen=True)
class Options:
    """The choices that the last two phases depend on."""

    call: str | None = None
    target: str | None = None
    settings: Settings = field(default_factory=lambda: Settings(max_steps=RECORDED_STEPS))


def row(index: int) -> range:
    return range(index, index + 1)


def placed(span: Span | None) -> Span | None:
    """The span, or None if it is no real place in the source."""
    return None if span == NOWHERE else span


def problem_step(problem: Diagnostic, panels: Sequence[Panel] = ()) -> Step:
    return Step(
        f"{problem.severity.capitalize()}: {problem.code}",
        f"{problem.message} {problem.hint or ''}".strip(),
        placed(problem.span),
        panels,
        related=problem.note.span if problem.note else None,
        is_error=problem.severity == "error",
    )
