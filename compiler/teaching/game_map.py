"""A game's map as lines: from the start, which event loads which."""

from collections.abc import Iterator

from compiler.checking.checker import Route
from compiler.pipeline import Compilation
from compiler.text.listing import Line
from compiler.text.wording import printable

# Without a limit, a long chain of events would be indented off the screen.
_DEEPEST_INDENT = 30


def list_map(compilation: Compilation) -> list[Line]:
    """The routes from each event are listed only once, where the event is nearest to the start."""
    analysis = compilation.analysis
    if analysis is None or not (analysis.places or analysis.routes):
        return []
    graph = _RouteGraph(analysis.routes)
    lines = [Line("start", None, 0, "the top level"), *graph.lines_from(None, "")]
    for name, span in analysis.places:
        if name not in graph.reached:
            lines.append(Line(printable(name), span, 0, "unreachable"))
            lines += graph.lines_from(name, "unreachable")
    return lines


class _RouteGraph:
    def __init__(self, routes: list[Route]) -> None:
        self.reached: set[str | None] = set()
        # From each origin, the first route to each destination.
        self._exits: dict[str | None, dict[str, Route]] = {}
        for route in routes:
            self._exits.setdefault(route.origin, {}).setdefault(route.destination, route)

    def lines_from(self, root: str | None, remark: str) -> Iterator[Line]:
        shortest = self._shortest_routes(root)
        # The events from the root to here, each with its routes that are not listed yet.
        path = {root: iter(self._routes_from(root))}
        while path:
            deepest = next(reversed(path))
            route = next(path[deepest], None)
            if route is None:
                path.popitem()
                continue
            depth = min(len(path), _DEEPEST_INDENT)
            if not route.exists:
                detail = "missing"
            elif route.destination in path:
                detail = "loops back"
            elif route not in shortest:
                detail = "shown elsewhere"
            else:
                detail = remark
                path[route.destination] = iter(self._routes_from(route.destination))
            yield Line(printable(route.destination), route.span, depth, detail)

    def _shortest_routes(self, root: str | None) -> set[Route]:
        """Breadth first, the route by which each event is first reached."""
        self.reached.add(root)
        ways, waiting = set(), [root]
        for origin in waiting:
            for route in self._routes_from(origin):
                if route.destination not in self.reached:
                    self.reached.add(route.destination)
                    ways.add(route)
                    waiting.append(route.destination)
        return ways

    def _routes_from(self, origin: str | None) -> list[Route]:
        return list(self._exits.get(origin, {}).values())
