"""What the ML8 checker hands on to the lowering."""

from dataclasses import dataclass, field

from compiler.checking.checker import Analysis
from compiler.languages.ml8 import tree
from compiler.languages.ml8.values import Type

# The count, material and direction of a `place` or `step`, as far as it has them.
Roles = dict[Type, tree.Expression]


@dataclass
class Ml8Analysis(Analysis):
    # The value of each number, and the id of each material with its states.
    numbers: dict[tree.Expression, int] = field(default_factory=dict)
    materials: dict[tree.Expression, str] = field(default_factory=dict)
    # Each == or != that stands between two materials.
    block_comparisons: set[tree.Expression] = field(default_factory=set)
    roles: dict[tree.Statement, Roles] = field(default_factory=dict)
    # Calls whose last word turned out to belong to the `place` or `step` around them.
    unturned: set[tree.Call] = field(default_factory=set)

    def turn_of(self, call: tree.Call) -> tree.Expression | None:
        return None if call in self.unturned else call.turn
