"""What the checker finds out about a Gameparser program."""

from dataclasses import dataclass, field

from compiler.checking.checker import Analysis
from compiler.checking.symbols import Symbol
from compiler.languages.gameparser import tree
from compiler.parsing.tree import Node
from compiler.text.diagnostics import Diagnostic

# The kinds of symbol. The first three are also namespaces; variables have the empty one.
FUNCTION = "function"
EVENT = "event"
PROP = "prop"
BUILT_IN_FUNCTION = "built-in function"
GLOBAL = "global"


@dataclass
class GameAnalysis(Analysis):
    # The definition that holds for each name: the last.
    definitions: dict[Symbol, tree.Definition] = field(default_factory=dict)
    # The variables of each definition and of the top level, without the parameters.
    variables: dict[Node, list[Symbol]] = field(default_factory=dict)
    globals: list[Symbol] = field(default_factory=list)
    # What can never work, and so ends the run if it is reached, with the warning that says why.
    doomed: dict[Node, Diagnostic] = field(default_factory=dict)
    picture_folder: str | None = None
    missing_pictures: set[tree.Expression] = field(default_factory=set)
