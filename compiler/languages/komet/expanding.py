"""The phase before lexing: a line that holds `#a, b#` is repeated, once for each item."""

import re
from collections.abc import Iterator
from itertools import pairwise, product

from compiler import limits
from compiler.languages.komet.syntax import GRAMMAR
from compiler.parsing.expansion import LINE_BREAK, Expansion
from compiler.text.source import Source, Span

# The items of one group, with the span of the whole from # to #.
_Group = tuple[Span, list[Span]]


def expand(source: Source) -> Expansion | None:
    pieces: list[Span] = []
    all_groups: list[Span] = []
    done = 0
    size = len(source.text)
    for line, groups in _lines_with_groups(source.text):
        size += _expanded_size(line, groups) - (line.end - line.start)
        if size > limits.SOURCE_SIZE:
            return None
        pieces.append(Span(done, line.start))
        pieces += _copies(line, groups)
        all_groups += [whole for whole, _ in groups]
        done = line.end
    return Expansion(source, [*pieces, Span(done, len(source.text))], all_groups)


def _expanded_size(line: Span, groups: list[_Group]) -> int:
    copies = 1
    for _, items in groups:
        copies *= len(items)
        # An empty item makes no text, but copying it is work all the same.
        if copies * len(groups) > limits.SOURCE_SIZE:
            return copies * len(groups) + line.end - line.start
    fixed = line.end - line.start - sum(whole.end - whole.start for whole, _ in groups)
    varying = sum(
        copies // len(items) * (end - start) for _, items in groups for start, end in items
    )
    return copies * (fixed + 1) + varying


def _copies(line: Span, groups: list[_Group]) -> Iterator[Span]:
    """The pieces of the line for each combination of items, the leftmost varying slowest."""
    for number, choice in enumerate(product(*(items for _, items in groups))):
        if number:
            yield LINE_BREAK
        done = line.start
        for (whole, _), item in zip(groups, choice, strict=True):
            yield from (Span(done, whole.start), item)
            done = whole.end
        yield Span(done, line.end)


def _lines_with_groups(text: str) -> Iterator[tuple[Span, list[_Group]]]:
    if "#" not in text:
        return
    # Strings and comments are matched whole, so that what is in them is only text.
    skipped = (GRAMMAR.lark.get_terminal(kind).pattern.value for kind in ("STRING", "COMMENT"))
    landmarks = re.compile("|".join([*skipped, r"[][#,()\n]", r"\Z"]))
    line_start, depth = 0, 0
    groups: list[_Group] = []
    cuts: list[int] = []  # The opening # of a group in progress, and its commas.
    for found in landmarks.finditer(text):
        mark, at = found[0], found.start()
        if mark in ("\n", ""):
            if groups:
                yield Span(line_start, at), groups
            line_start, groups, cuts = at + 1, [], []
        elif mark == "#" and cuts:
            items = [_trimmed(text, start + 1, end) for start, end in pairwise([*cuts, at])]
            groups.append((Span(cuts[0], at + 1), items))
            cuts = []
        elif mark == "#":
            cuts, depth = [at], 0
        elif mark == "," and cuts and depth == 0:
            cuts.append(at)
        else:
            depth += (mark in "([") - (mark in ")]")


def _trimmed(text: str, start: int, end: int) -> Span:
    item = text[start:end]
    start += len(item) - len(item.lstrip())
    return Span(start, start + len(item.strip()))
