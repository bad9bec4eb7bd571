"""A game's map as lines: from the start, which event loads which."""

from collections.abc import Iterator

from compiler.checking.checker import Route
from compiler.pipeline import Compilation
from compiler.text.listing import Line
from compiler.text.wording import printable

# A long corridor of events would otherwise march off to the right.
_DEEPEST_INDENT = 30


def list_map(compilation: Compilation) -> list[Line]:
    """Each event is opened up once, as near to the start as it can be reached."""
    analysis = compilation.analysis
    if analysis is None or not (analysis.places or analysis.routes):
        return []
    chart = _Chart(analysis.routes)
    lines = [Line("start", None, 0, "the top level"), *chart.below(None, "")]
    for name, span in analysis.places:
        if name not in chart.reached:
            lines.append(Line(printable(name), span, 0, "unreachable"))
            lines += chart.below(name, "unreachable")
    return lines


class _Chart:
    def __init__(self, routes: list[Route]) -> None:
        self.reached: set[str | None] = set()
        # From each origin, the first route to each destination.
        self._exits: dict[str | None, dict[str, Route]] = {}
        for route in routes:
            self._exits.setdefault(route.origin, {}).setdefault(route.destination, route)

    def below(self, root: str | None, remark: str) -> Iterator[Line]:
        opening = self._shortest_ways(root)
        # The events on the way down, each with the routes from it that are yet to be listed.
        path = {root: iter(self._from(root))}
        while path:
            route = next(path[next(reversed(path))], None)
            if route is None:
                path.popitem()
                continue
            depth = min(len(path), _DEEPEST_INDENT)
            if not route.exists:
                detail = "missing"
            elif route.destination in path:
                detail = "loops back"
            elif route not in opening:
                detail = "shown elsewhere"
            else:
                detail = remark
                path[route.destination] = iter(self._from(route.destination))
            yield Line(printable(route.destination), route.span, depth, detail)

    def _shortest_ways(self, root: str | None) -> set[Route]:
        """Breadth first, the route by which each event is first reached."""
        self.reached.add(root)
        ways, waiting = set(), [root]
        for origin in waiting:
            for route in self._from(origin):
                if route.destination not in self.reached:
                    self.reached.add(route.destination)
                    ways.add(route)
                    waiting.append(route.destination)
        return ways

    def _from(self, origin: str | None) -> list[Route]:
        return list(self._exits.get(origin, {}).values())
