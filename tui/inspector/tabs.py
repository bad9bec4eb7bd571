"""The registry of the inspector's tabs. Each also gets an entry in the command palette."""

import re
from collections.abc import Callable
from typing import NamedTuple

from compiler.language import Language
from compiler.parsing.expansion import unchanged
from tui.inspector.code_pane import CodePane
from tui.inspector.listing_pane import ListingPane
from tui.inspector.pane import InspectorPane
from tui.widgets.listing_colours import CODE, FIRST_WORD, NAME, ROUTE, TOKEN


class Tab(NamedTuple):
    id: str
    title: str
    # Stands in the pane's border, so it has to be short.
    caption: str
    # Called when the tab is first shown.
    make_pane: Callable[[], InspectorPane]
    suits: Callable[[Language], bool] = lambda _: True


def _expands(language: Language) -> bool:
    return language.expand is not unchanged


def _has_map(language: Language) -> bool:
    return language.has_map


def _has_target(language: Language) -> bool:
    return bool(language.targets)


def _listing(name: str, colouring: re.Pattern[str]) -> Callable[[], InspectorPane]:
    return lambda: ListingPane(name, colouring)


TABS = (
    Tab("expand", "Expand", "The text after expansion", _listing("expand", CODE), _expands),
    Tab("map", "Map", "Which scene leads where", _listing("map", ROUTE), _has_map),
    Tab("tokens", "Tokens", "The text cut into words", _listing("tokens", TOKEN)),
    Tab("ast", "Tree", "How the words fit together", _listing("ast", FIRST_WORD)),
    Tab("symbols", "Symbols", "What each name means", _listing("symbols", NAME)),
    Tab("ir", "IR", "The program in simple steps", _listing("ir", CODE)),
    Tab("code", "Code", "The generated code", CodePane, _has_target),
)


def tabs_for(language: Language) -> list[Tab]:
    return [tab for tab in TABS if tab.suits(language)]
