"""Checks MOCCA's expressions: their names, their calls, and where comparisons stand."""

from collections.abc import Iterator

from compiler.checking.checker import Checker
from compiler.checking.symbols import Symbol
from compiler.ir.nodes import INTEGERS_32
from compiler.languages.mocca import tree
from compiler.languages.mocca.operators import COMPARISONS, EQUALITIES, SIGNS
from compiler.languages.mocca.syntax import GRAMMAR
from compiler.parsing.tokens import Token
from compiler.text.diagnostics import Fix, Note, change_to, change_to_word, error, warning
from compiler.text.source import Source, Span
from compiler.text.wording import shorten

# What a comparison becomes when its two sides change places.
_MIRRORED = {
    "GREATER_THAN": "LESS_THAN",
    "LESS_THAN": "GREATER_THAN",
    "GREATER_OR_EQUAL": "LESS_OR_EQUAL",
    "LESS_OR_EQUAL": "GREATER_OR_EQUAL",
}


def _meaning(operator: Token) -> str:
    """The kind of an operator, or of the word that a sign should have been."""
    return SIGNS.get(operator.text, operator.kind)


def _steps(expression: tree.Expression) -> list[tree.Binary]:
    """The operations of an expression, in the order that they are carried out."""
    steps = []
    while isinstance(expression, tree.Binary):
        steps.append(expression)
        expression = expression.left
    return steps[::-1]


class ExpressionChecker(Checker):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.functions: dict[Symbol, tree.Function] = {}

    def value(self, expression: tree.Expression) -> None:
        if comparisons := self._expression(expression):
            message = "A comparison can only stand in the condition of an if or a while."
            hint = "To keep the answer, let an if give a variable the value 1."
            self.report(error("misplaced-comparison", message, comparisons[0].operator.span, hint))

    def condition(self, condition: tree.Expression) -> None:
        match self._expression(condition):
            case []:
                written = self.source[condition.span]
                message = "A condition has to compare two values."
                hint = f"For example: {shorten(written)} is not 0"
                fix = Fix("Add is not 0", condition.span, f"{written} is not 0")
                self.report(error("not-a-condition", message, condition.span, hint, fix))
            case [only] if only is not condition:
                self._report_early_comparison(only, condition)
            case [_, second, *_]:
                message = "A condition holds just one comparison."
                hint = "To test two things, put one if inside another."
                self.report(error("chained-comparison", message, second.operator.span, hint))

    def call(self, call: tree.Call) -> None:
        name = call.name
        if not (symbol := self.find(name)):
            how = f"Declare it in a let: function {shorten(name.text)} begin ... end"
            self.report_unknown(name, "function", how, self._visible(functions=True))
        elif function := self.functions.get(symbol):
            parameters = [parameter.text for parameter in function.parameters]
            self.check_argument_count(name, parameters, len(call.arguments))
        else:
            message = f"{name.text} is a {symbol.kind}, so it cannot be called."
            hint = "To use its value, leave out the word call."
            self.report(error("not-a-function", message, name.span, hint, note=declared(symbol)))
        for argument in call.arguments:
            self._primary(argument, is_argument=True)

    def report_unknown_variable(self, name: Token) -> None:
        how = f"Declare it first, in a let around this place: let {shorten(name.text)} in ..."
        self.report_unknown(name, "variable", how, self._visible(functions=False))

    def report_sign(self, sign: Token, word: str) -> None:
        fix = change_to_word(word, sign.span, self.source)
        message = f"MOCCA has words in the place of symbols such as '{sign.text}'."
        self.report(error("symbol-for-word", message, sign.span, f"Write {word} here.", fix))

    def _expression(self, expression: tree.Expression) -> list[tree.Binary]:
        """Check all its parts, and give the comparisons among them."""
        steps = _steps(expression)
        self._primary(steps[0].left if steps else expression)
        for step in steps:
            self._primary(step.right)
            if step.operator.text in SIGNS:
                self.report_sign(step.operator, GRAMMAR.fixed[_meaning(step.operator)])
            self._warn_of_certain_failure(step)
        return [step for step in steps if _meaning(step.operator) in COMPARISONS]

    def _primary(self, primary: tree.Expression, *, is_argument: bool = False) -> None:
        match primary:
            case tree.Number(digits):
                self.whole_number(digits, INTEGERS_32.most)
            case tree.Call():
                self.call(primary)
            case tree.Variable(name):
                if not (symbol := self.find(name)):
                    self.report_unknown_variable(name)
                elif symbol in self.functions:
                    self._report_uncalled(name, symbol, is_argument)

    def _report_uncalled(self, name: Token, symbol: Symbol, is_argument: bool) -> None:
        message = f"{name.text} is a function, so it has no value until it is called."
        hint, fix = "Call it first, and keep what it gives in a variable.", None
        if not is_argument:
            hint, fix = f"Write call {name.text}", change_to(f"call {name.text}", name.span)
        self.report(error("not-a-variable", message, name.span, hint, fix, declared(symbol)))

    def _report_early_comparison(self, comparison: tree.Binary, whole: tree.Expression) -> None:
        """`x is y add 1` would add 1 to the answer of `x is y`."""
        kind = _meaning(comparison.operator)
        left = self.source[comparison.left.span]
        right = self.source[Span(comparison.right.span.start, whole.span.end)]
        hint = "MOCCA works from left to right, so it would compare before it gets to the rest. "
        if isinstance(comparison.left, tree.Binary):
            hint += f"Keep {shorten(right)} in a variable first, and compare with that."
            fix = None
        else:
            word = GRAMMAR.fixed[_MIRRORED.get(kind, kind)]
            hint += f"Write {shorten(right)} {word} {shorten(left)}"
            fix = Fix("Swap the two sides", whole.span, f"{right} {word} {left}")
        message = "The comparison has to be the last operator of a condition."
        self.report(error("misplaced-comparison", message, comparison.operator.span, hint, fix))

    def _warn_of_certain_failure(self, step: tree.Binary) -> None:
        """Only warnings, as the run may never get here."""
        kind, right = _meaning(step.operator), step.right
        by_zero = isinstance(right, tree.Number) and not right.digits.text.strip("0")
        if by_zero and kind in ("DIVIDE", "MODULO"):
            hint = "The program will stop if it gets here. Use another number."
            self.report(warning("division-by-zero", "This divides by zero.", right.span, hint))
        string = next((side for side in (step.left, right) if isinstance(side, tree.String)), None)
        if string and kind not in EQUALITIES:
            message = f"'{GRAMMAR.fixed[kind]}' works on numbers, but this is a string."
            hint = "The program will stop if it gets here."
            self.report(warning("wrong-type", message, string.span, hint))

    def _visible(self, *, functions: bool) -> Iterator[str]:
        visible = self.symbols.visible()
        return (symbol.name for symbol in visible if (symbol in self.functions) == functions)


def declared(symbol: Symbol) -> Note:
    return Note("It is declared here.", symbol.span)
