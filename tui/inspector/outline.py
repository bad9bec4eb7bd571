"""A listing, indexed so that finding and folding its lines stays quick however long it is."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from heapq import heappop, heappush

from compiler.text.listing import Line

# Names a line in a way that outlasts most edits: its depth, its text, and which such line it is.
Landmark = tuple[int, str, int]


class Outline:
    """Slow to make for a long listing, so make it off the UI thread."""

    def __init__(self, lines: Sequence[Line] = ()) -> None:
        self.lines = lines
        self.width = max((len(str(line)) for line in lines), default=0)
        self.nested = any(line.depth for line in lines)
        self._ends, self._parents = _nesting(lines)
        self._edges, self._owners = _owners(lines)
        self._alike: dict[tuple[int, str], list[int]] = defaultdict(list)
        for index, line in enumerate(lines):
            if self.has_children(index):
                self._alike[line.depth, line.text].append(index)

    def has_children(self, index: int) -> bool:
        return self._ends[index] > index + 1

    def parent(self, index: int) -> int | None:
        return self._parents[index]

    def line_at(self, offset: int) -> int | None:
        """The line with the smallest span around a cursor.

        Where nothing begins, the cursor also counts as being in what it has just left.
        """
        places = [bisect_right(self._edges, at) - 1 for at in (offset, offset - 1)]
        owners = [owner for place in places if place >= 0 and (owner := self._owners[place])]
        if owners and (span := self.lines[owners[0][1]].span) and span.start == offset:
            return owners[0][1]
        return min(owners)[1] if owners else None

    def rows(self, folded: set[int]) -> Sequence[int]:
        """The lines that are in view."""
        if not folded:
            return range(len(self.lines))
        rows: list[int] = []
        start = 0
        for index in sorted(folded):
            if index >= start:
                rows += range(start, index + 1)
                start = self._ends[index]
        rows += range(start, len(self.lines))
        return rows

    def landmark(self, index: int) -> Landmark:
        """Only for a line that has children."""
        line = self.lines[index]
        return line.depth, line.text, bisect_left(self._alike[line.depth, line.text], index)

    def find(self, landmark: Landmark) -> int | None:
        depth, text, number = landmark
        alike = self._alike.get((depth, text), [])
        return alike[number] if number < len(alike) else None


def _nesting(lines: Sequence[Line]) -> tuple[list[int], list[int | None]]:
    """For each line, where the lines beneath it end, and the line that it is beneath."""
    ends = [len(lines)] * len(lines)
    parents: list[int | None] = []
    above: list[int] = []
    for index, line in enumerate(lines):
        while above and lines[above[-1]].depth >= line.depth:
            ends[above.pop()] = index
        parents.append(above[-1] if above else None)
        above.append(index)
    return ends, parents


def _owners(lines: Sequence[Line]) -> tuple[list[int], list[tuple[int, int] | None]]:
    """Cut the source at every span's edges. Give each piece its smallest span's size and line."""
    starting: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
    for index, (_, span, _, _) in enumerate(lines):
        if span:
            starting[span.start].append((span.end - span.start, index, span.end))
    edges = sorted({edge for line in lines for edge in line.span or ()})
    owners: list[tuple[int, int] | None] = []
    around: list[tuple[int, int, int]] = []
    for edge in edges:
        for entry in starting.get(edge, ()):
            heappush(around, entry)
        while around and around[0][2] <= edge:
            heappop(around)
        owners.append(around[0][:2] if around else None)
    return edges, owners
