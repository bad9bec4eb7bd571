"""A grammar's symbols and rules as a textbook writes them, without Lark's made-up names."""

from functools import cached_property

from lark.grammar import Rule

from compiler.parsing.grammar import Grammar
from compiler.parsing.tokens import END_OF_TEXT


class Notation:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self._names = {kind: f"'{text}'" for kind, text in grammar.fixed.items()}
        self._names[END_OF_TEXT] = "END"

    def symbol(self, name: str) -> str:
        if name not in self._names:
            self._names[name] = (
                self._generated_name(name) if name.startswith("__") else name.strip("_")
            )
        return self._names[name]

    def rule(self, rule: Rule) -> str:
        return f"{self.symbol(rule.origin.name)} → {self.parts(rule) or '(nothing)'}"

    def parts(self, rule: Rule) -> str:
        return " ".join(self.symbol(part.name) for part in rule.expansion)

    @cached_property
    def state_numbers(self) -> dict[int, int]:
        """Lark's state numbers differ from run to run. These are always the same."""
        actions, start, _ = self._grammar.table
        numbers, reached = {start: 0}, [start]
        for state in reached:
            for _, target in sorted(actions[state].items()):
                if isinstance(target, int) and target not in numbers:
                    numbers[target] = len(numbers)
                    reached.append(target)
        return numbers

    def _generated_name(self, name: str) -> str:
        """Lark turns `x*` and `x+` into a rule of their own, which is named `x+` here."""
        once = [
            rule
            for rule in self._grammar.lark.rules
            if rule.origin.name == name and rule.origin not in rule.expansion
        ]
        if not once:
            return self._grammar.category(name).upper()
        repeated = " | ".join(map(self.parts, once))
        return f"({repeated})+" if " " in repeated else f"{repeated}+"
